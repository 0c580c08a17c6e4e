"""`tag`: an inline tag is lost, added, changed or badly nested, or protected text has not been kept."""

from collections.abc import Iterator
from itertools import groupby

from enface.checks import markup, stored, wording
from enface.checks.codes._tag_faults import Fault, faults
from enface.checks.context import Context
from enface.checks.descriptor import Check, Step
from enface.checks.finding import Finding
from enface.documents import tag_effects
from enface.documents.details import Tag, Written
from enface.documents.model import Unit
from enface.documents.prose import without_spaces

_WITHOUT_ITALICS = frozenset({"ar", "fa", "he", "ja", "ko", "th", "ur", "zh"})
_MOST_TOLD = 3


def check(context: Context) -> Iterator[Finding]:
    lacks_italics = context.languages["target"] in _WITHOUT_ITALICS
    tagged = (unit for unit in stored.translated(context) if any(map(_has_tags, stored.sides(context, unit))))
    for _, segments in groupby(tagged, lambda unit: unit.id.partition(", segment ")[0]):
        found = [(unit, own) for unit in segments if (own := list(_faults(context, unit, lacks_italics)))]
        moved = _moved([fault for _, own in found for fault in own]) if found[1:] else set()
        for unit, own in found:
            left = [fault for fault in own if not any(tag and tag.key in moved for tag in fault[2:])]
            if left and not stored.is_explained(context, unit):
                yield _finding(context, unit, sorted(left, key=lambda fault: not fault.is_grave))


def _has_tags(side: Written) -> bool:
    return bool(side.tags) or "<" in side.text


def _faults(context: Context, unit: Unit, lacks_italics: bool) -> Iterator[Fault]:
    source, target = stored.sides(context, unit)
    if source.tags or target.tags:
        ours, theirs = ([tag for tag in side.tags if not tag.is_protection] for side in (source, target))
        if [tag[:3] for tag in ours] != [tag[:3] for tag in theirs] or any(tag.type for tag in ours):
            yield from faults(ours, theirs, lacks_italics)
        yield from _unprotected(source, target)
    if "<" in source.text or "<" in target.text:
        ours, theirs = markup.written_tags(source), markup.written_tags(target)
        if [tag.markup for tag in ours] != [tag.markup for tag in theirs]:
            names = markup.sure_names(ours + theirs)
            yield from faults(markup.among(ours, names), markup.among(theirs, names), lacks_italics)


def _unprotected(source: Written, target: Written) -> Iterator[Fault]:
    """The text counts, and not the marks around it."""
    for first, last in tag_effects.pairs([tag for tag in source.tags if tag.is_protection]):
        text = source.text[first.at : last.at]
        if without_spaces(text) not in without_spaces(target.text):
            yield Fault(f"the protected text {wording.quoted(text)} is missing or changed", True, first, None)


def _moved(found: list[Fault]) -> set[str]:
    """The keys of the tags that one segment of a unit lacks and another has gained."""
    lost = {fault.source.key for fault in found if fault.source and fault.source.name and not fault.target}
    return lost & {fault.target.key for fault in found if fault.target and not fault.source}


def _finding(context: Context, unit: Unit, found: list[Fault]) -> Finding:
    told = list(dict.fromkeys(fault.message for fault in found if fault.is_grave == found[0].is_grave))
    more = [f"and {len(told) - _MOST_TOLD} more"] if told[_MOST_TOLD:] else []
    _, is_grave, ours, theirs = found[0]
    source, target = stored.sides(context, unit)
    subject = next(tag.name or tag.markup for tag in (ours, theirs) if tag)
    message = "; ".join(told[:_MOST_TOLD] + more)
    places = _stretch(source, ours), _stretch(target, theirs)
    return stored.finding(context, unit, ("tag", "warning" if is_grave else "info", message), places, subject)


def _stretch(side: Written, tag: Tag | None) -> stored.Stretch | None:
    """An element of the file is in no sentence, so there is nothing to underline."""
    return stored.stretch(side, tag.at, tag.at + len(tag.markup)) if tag and not tag.name else None


CHECK = Check(
    meaning="An inline tag is lost, added, changed or badly nested",
    explanation="Tags stand for formatting, links and variables. Without the same ones, the translated file may look "
    "wrong or fail to open.",
    advice="Use the tags of the source, in any order that keeps each pair whole.",
    its_type="markup",
    steps=(Step(check),),
)
