"""`omission` and `addition`: sentences with no counterpart.

They rest on each sentence's probability of being unlinked, so a dropped sentence is found even where the best
alignment merges it into its neighbour's link.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby

from enface.alignment import Side
from enface.alignment.sides import SIDES, other_side, sentences_of
from enface.checks import thresholds
from enface.checks.codes._excuses import is_excused
from enface.checks.codes.uncertain import NOT_A_TRANSLATION
from enface.checks.context import Context
from enface.checks.descriptor import Check, Stage, Step
from enface.checks.finding import Finding
from enface.checks.text import has_words, is_short_label

_CODES = {"source": "omission", "target": "addition"}
_LACKS = {"source": "no translation", "target": "no counterpart in the source"}
_OF = {"source": "the source", "target": "the translation"}
_ALIKE = 0.8
"""The two sides of a doubtful pair are about equally likely to be unlinked. A fault stands out from its neighbour."""
_DWARFED, _DWARFED_HEADING = 0.2, 0.5
"""A linked sentence with less than this share of its neighbour's probability only catches some of that one's doubt."""


def check(context: Context) -> Iterator[Finding]:
    position = context.places.position
    omissions, additions = (list(_on_side(context, side)) for side in SIDES)
    starting = {position("target", found.target.sentences[0]): found for found in additions if found.fails}
    ending = {position("target", found.target.sentences[-1]): found for found in additions if found.fails}
    for omission in omissions:
        first, last = (position("source", omission.source.sentences[end]) for end in (0, -1))
        facing = starting.get(last + 1) or ending.get(first - 1) or starting.get(first)
        if facing and _is_one_pair(omission, facing) and facing in additions:
            additions.remove(facing)
            confidence = max(omission.confidence, facing.confidence)
            severity = thresholds.UNLINKED.close.severity(confidence) or "info"
            yield Finding("uncertain", severity, NOT_A_TRANSLATION, confidence, omission.source, facing.target)
        else:
            yield omission
    yield from additions


def _is_one_pair(omission: Finding, addition: Finding) -> bool:
    """Whether a few sentences that face each other are likelier a free rendering than two faults."""
    few = max(len(omission.source.sentences), len(addition.target.sentences)) <= 2
    weaker, stronger = sorted((omission.confidence, addition.confidence))
    return omission.fails and few and _ALIKE * stronger < weaker < thresholds.FACING


def _on_side(context: Context, side: Side) -> Iterator[Finding]:
    probabilities = context.alignment.unlinked_source if side == "source" else context.alignment.unlinked_target
    levels = thresholds.UNLINKED.at(context.freedom)
    for run, confirmed in _runs(context, side, probabilities, levels.info):
        confidence = float(max(probabilities[number] for number in run))
        partial = 0.0 if context.units else max(context.places.link(side, number).partial for number in run)
        weight = max(confidence, partial) if partial >= thresholds.BACKING else confidence
        if severity := "info" if confirmed else levels.severity(weight):
            severity = "info" if is_excused(context, side, run, weight) else severity
            here, there = context.places.whole(side, run), context.places.opposite(side, run[0])
            source, target = (here, there) if side == "source" else (there, here)
            message = _message(side, len(run), confidence >= 0.5 or confirmed)
            yield Finding(_CODES[side], severity, message + " (confirmed)" * confirmed, weight, source, target)


def _runs(
    context: Context, side: Side, probabilities: Sequence[float], least: float
) -> Iterator[tuple[list[int], bool]]:
    """Neighbouring sentences that may be unlinked, and whether the user has confirmed that they are."""
    document = context.places.documents[side]

    def counts(number: int) -> bool:
        sentence = document.sentences[number]
        return has_words(sentence.text) and not (is_short_label(sentence) or document.is_aside(sentence))

    def is_dwarfed(number: int) -> bool:
        share = _DWARFED_HEADING if document.sentences[number].kind == "heading" else _DWARFED
        return probabilities[number] < share * max(probabilities[max(number - 1, 0) : number + 2])

    links = context.scope.links
    nulls = (
        [link for link in links if not link.target] if side == "source" else [link for link in links if not link.source]
    )
    suspects = {n for n in context.scope.numbers[side] if probabilities[n] >= least and not is_dwarfed(n)}
    suspects.update(number for link in nulls for number in sentences_of(link, side))
    confirmed = {number for link in nulls if link.confirmed for number in sentences_of(link, side)} | _once_confirmed(
        context, side
    )
    members = sorted(filter(counts, suspects - context.explained[side] - context.vouched[side]))
    run: list[int] = []
    for number in members:
        link = context.places.link(side, number)
        if link.confirmed and sentences_of(link, other_side(side)):
            continue
        if run and any(map(counts, range(run[-1] + 1, number))):
            yield from _split(run, confirmed)
            run = []
        run.append(number)
    yield from _split(run, confirmed)


def _split(run: list[int], confirmed: set[int]) -> Iterator[tuple[list[int], bool]]:
    return ((list(part), is_confirmed) for is_confirmed, part in groupby(run, confirmed.__contains__))


def _once_confirmed(context: Context, side: Side) -> set[int]:
    """A confirmed null link is released when text appears opposite it. If it stays null, the user's word stands."""
    return {
        number
        for decision, source, target, state in context.decisions
        if state == "lapsed" and decision.action == "confirm" and not (decision.source.texts and decision.target.texts)
        for number in (source if side == "source" else target)
    }


def _message(side: Side, count: int, sure: bool) -> str:
    subject = "a sentence" if count == 1 else f"{count:,} sentences"
    verb = "may have" if not sure else "has" if count == 1 else "have"
    return f"{subject} of {_OF[side]} {verb} {_LACKS[side]}"


CHECK = Check(
    meaning="A sentence or passage of the source has no counterpart in the translation",
    explanation="Enface weighed all the ways to align the two texts, and found nothing in the translation for this "
    "part of the source.",
    advice="Translate it. If it was left out on purpose, dismiss the finding.",
    its_type="omission",
    steps=(Step(check, Stage.LINKS, 20, is_local=True),),
)
