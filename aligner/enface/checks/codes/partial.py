"""`partial`: a linked pair in which a clause has no counterpart. The step of `meaning` finds shorter stretches."""

from collections.abc import Iterator

from enface.alignment import Link, Side
from enface.alignment.sides import other_side, sentences_of
from enface.checks import thresholds, wording
from enface.checks.codes.uncertain import is_title
from enface.checks.context import Context
from enface.checks.descriptor import Check, Stage, Step
from enface.checks.finding import Finding
from enface.checks.messages import is_scripted


def check(context: Context) -> Iterator[Finding]:
    levels = thresholds.PARTIAL.at(context.freedom)
    evidence, places = context.alignment.evidence, context.places
    for link in filter(context.is_open, [link for link in context.scope.links if link.partial >= levels.info]):
        is_free = context.is_interface and link.partial < thresholds.PARTIAL_MESSAGE
        severity = "info" if is_free else levels.severity(link.partial) or "info"
        if not (unmatched := evidence and evidence.unmatched(link)):
            yield context.on_link(
                link, "partial", severity, "a part of this pair seems to have no counterpart", link.partial
            )
            continue
        side, span = unmatched
        if (
            _may_be_next_door(context, link, side)
            or is_title(context, link)
            or is_scripted(context.texts[side][span.sentence])
        ):
            severity = "info"
        words = wording.quoted(context.texts[side][span.sentence][span.start : span.end])
        yield Finding(
            "partial",
            severity,
            f"{words} seems to have no {'translation' if side == 'source' else 'counterpart in the source'}",
            float(link.partial),
            places.within("source", link.source, span if side == "source" else None),
            places.within("target", link.target, span if side == "target" else None),
        )


def _may_be_next_door(context: Context, link: Link, side: Side) -> bool:
    """Whether the other side goes on, in the same paragraph, with a sentence that may hold the clause."""
    if context.units:
        return _is_elsewhere_in_unit(context, link, side)
    theirs, sentences = sentences_of(link, other_side(side)), context.places.documents[other_side(side)].sentences
    return any(
        sentences[near].block == sentences[theirs[0]].block
        and not sentences_of(context.places.link(other_side(side), near), side)
        for near in (theirs[0] - 2, theirs[0] - 1, theirs[-1] + 1, theirs[-1] + 2)
        if 0 <= near < len(sentences)
    )


def _is_elsewhere_in_unit(context: Context, link: Link, side: Side) -> bool:
    """Words move freely among the sentences of a unit, so the unit as a whole must be short of them too."""
    unit = context.places.unit("source", link.source[0])
    whole = Link(tuple(unit.source), tuple(unit.target), 1.0)
    if (link.source, link.target) == (whole.source, whole.target):
        return False
    ours, theirs = (
        [sum(len(context.texts[one][number]) for number in sentences_of(part, one)) for part in (link, whole)]
        for one in (side, other_side(side))
    )
    ratio = context.length_ratios[side]
    return ours[1] - ratio * theirs[1] < (ours[0] - ratio * theirs[0]) / 2


CHECK = Check(
    meaning="Some words of a linked pair have no counterpart",
    explanation="The sentences belong together, but one side has a stretch of words for which the other offers "
    "nothing.",
    advice="Compare the marked words with the other side. If the rendering is free but whole, confirm the link.",
    its_type="mistranslation",
    steps=(Step(check, Stage.LINKS, 40, is_local=True),),
)
