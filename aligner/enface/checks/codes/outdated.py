"""`outdated`: the source of a confirmed link has changed since. A run of such links is one finding."""

from collections.abc import Iterator
from typing import NamedTuple

from enface.alignment import Span
from enface.checks import wording
from enface.checks.codes import _fuzzy
from enface.checks.context import Context
from enface.checks.descriptor import Check, Stage, Step
from enface.checks.finding import Finding
from enface.checks.word_diff import changed_span, word_diff
from enface.languages import language
from enface.review.decision import FindingKey


class _Stale(NamedTuple):
    old: tuple[str, ...]
    source: list[int]
    target: tuple[int, ...]


def check(context: Context) -> Iterator[Finding]:
    stale = list(_stale_links(context))
    if not stale or not context.review:
        return
    is_dismissed = context.review.dismissed(context.source, context.target)
    runs: list[list[_Stale]] = []
    for link in stale:
        if is_dismissed(FindingKey("outdated", tuple(link.source), link.target)):
            yield _finding(context, [link])  # it is not shown, but it keeps the other checks off its sentences
        elif runs and _follows(context, runs[-1][-1], link):
            runs[-1].append(link)
        else:
            runs.append([link])
    yield from (_finding(context, run) for run in runs)


def _stale_links(context: Context) -> Iterator[_Stale]:
    stale = [one for one in context.decisions if one.state == "outdated"]
    if not stale or context.is_off("outdated"):  # then the other checks must show what the change has broken
        return
    taken: set[int] = set()
    linked = {n for one in stale for target in one.target for n in context.places.link("target", target).source}
    for decision, _, target, _ in sorted(stale, key=lambda one: one.target):
        if not context.explained["target"].isdisjoint(target):
            continue
        old = decision.source.texts
        source = _present_source(context, target, old, taken, linked)
        taken.update(source)
        # The same text is one of several copies of a sentence, which cannot be told apart.
        if "".join("".join(old).split()) != "".join(context.source.prose(source).split()):
            yield _Stale(old, source, target)


def _follows(context: Context, first: _Stale, second: _Stale) -> bool:
    """Each unit or key stands alone."""
    last, following = first.target[-1], second.target[0]
    units = context.places.unit_of["target"]
    return following <= last + 1 and units.get(last) == units.get(following)


def _finding(context: Context, run: list[_Stale]) -> Finding:
    places = context.places
    source, target = _sources(context, run), sorted({number for link in run for number in link.target})
    old = language(context.source.language).space.join(text for link in run for text in link.old)
    new = context.source.prose(source)
    subject = f"the source of these {wording.counted(len(target), 'sentence')}" if run[1:] else "the source"
    if source:
        span = changed_span(old, new) if len(source) == 1 else None
        place = places.within("source", source, Span(source[0], *span) if span else None)
    else:
        place = places.opposite("target", target[0])
    message = f"{subject} has {'changed' if source else 'been removed'}: {word_diff(old, new)}"
    return Finding("outdated", "warning", message, 1.0, place, places.whole("target", target))


def _sources(context: Context, run: list[_Stale]) -> list[int]:
    """With the new sentences that stand among them."""
    source = {number for link in run for number in link.source}
    for number in range(min(source), max(source)) if source and run[1:] else ():
        link = context.places.link("source", number)
        if number - 1 in source and not link.target and not link.confirmed:
            source.add(number)
    return sorted(source)


def _present_source(
    context: Context, target: tuple[int, ...], old: tuple[str, ...], taken: set[int], linked: set[int]
) -> list[int]:
    """What the target is linked to now or, if the source was rewritten past recognition, what took its place."""
    places, texts = context.places, context.texts["source"]
    source = sorted({number for one in target for number in places.link("target", one).source})
    if source:
        return source
    if context.keys:
        own = [number for number in places.unit("target", target[0]).source if number not in taken]
        return [n for n in own if not (link := places.link("source", n)).target and not link.confirmed][: len(old)]
    spot = places.following("target", target[0])
    free = [
        number
        for number in range(max(spot - len(old) - len(taken) - 1, 0), min(spot + len(old) + len(taken), len(texts)))
        if number not in taken and number not in linked
        if not (link := places.link("source", number)).target and not link.confirmed
        if _only_nulls_between(context, places.position("source", number), places.position("target", target[0]))
    ]
    return free[: len(old)]


def _only_nulls_between(context: Context, first: int, second: int) -> bool:
    low, high = sorted((first, second))
    return not any(link.source and link.target for link in context.alignment.links[low:high])


CHECK = Check(
    meaning="The source of a confirmed link has changed since",
    explanation="The source was edited or removed after the link was confirmed, and the translation has stayed as it "
    "was. In a bilingual file, the unit is marked as fuzzy, as a draft or for review.",
    advice="Update the translation. If it still fits, confirm the link again or run `enface accept`; in a "
    "bilingual file, remove the mark or confirm the segment.",
    its_type="mistranslation",
    steps=(Step(_fuzzy.check, Stage.PASSAGES, 5), Step(check, Stage.PASSAGES, 10), Step(_fuzzy.check_drafts)),
)
