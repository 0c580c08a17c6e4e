"""`outdated`: the source of a confirmed link has changed since."""

import re
from collections.abc import Iterator

from enface.alignment import Span
from enface.checks import wording
from enface.checks.context import Context
from enface.checks.descriptor import Check, Stage, Step
from enface.checks.finding import Finding
from enface.sequences import common_ends

_LONGEST = 400


def check(context: Context) -> Iterator[Finding]:
    stale = [one for one in context.decisions if one.state == "outdated"]
    if not stale or context.is_off("outdated"):  # then the other checks must show what the change has broken
        return
    places = context.places
    taken: set[int] = set()
    linked = {number for one in stale for target in one.target for number in places.link("target", target).source}
    for decision, _, target, _ in sorted(stale, key=lambda one: one.target):
        source = _present_source(context, target, decision.source.texts, taken, linked)
        taken.update(source)
        old, new = " ".join(decision.source.texts), context.source.prose(source)
        if "".join(old.split()) == "".join(new.split()):
            continue  # one of several copies of a sentence, which cannot be told apart
        if source:
            message = f"the source was {wording.quoted(old, _LONGEST)} and is now {wording.quoted(new, _LONGEST)}"
            place = places.within("source", source, _change(source[0], old, new) if len(source) == 1 else None)
        else:
            message = f"the source was {wording.quoted(old, _LONGEST)} and has been removed"
            place = places.opposite("target", target[0])
        yield Finding("outdated", "warning", message, 1.0, place, places.whole("target", target))


def _present_source(
    context: Context, target: tuple[int, ...], old: tuple[str, ...], taken: set[int], linked: set[int]
) -> list[int]:
    """What the target is linked to now or, if the source was rewritten past recognition, what took its place."""
    places, texts = context.places, context.texts["source"]
    source = sorted({number for one in target for number in places.link("target", one).source})
    if source:
        return source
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


def _change(sentence: int, old: str, new: str) -> Span | None:
    """The words of the new text from the first difference to the last."""
    before, after = (re.findall(r"[A-Za-z0-9À-ž]+|.", text) for text in (old, new))
    head, tail = common_ends(before, after)
    start, changed = len("".join(after[:head])), "".join(after[head : len(after) - tail])
    start += len(changed) - len(changed.lstrip())
    return Span(sentence, start, start + len(changed.strip())) if changed.strip() else None


CHECK = Check(
    meaning="The source of a confirmed link has changed since",
    explanation="The source was edited or removed after the link was confirmed, and the translation has stayed as it "
    "was.",
    advice="Update the translation. If it still fits, confirm the link again or run `enface accept`.",
    its_type="mistranslation",
    steps=(Step(check, Stage.PASSAGES, 10),),
)
