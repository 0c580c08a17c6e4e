"""The segments of one unit of XLIFF, in either version."""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from enface.documents.entries import SideBuilder
from enface.documents.formats import _xliff_states as states
from enface.documents.formats._inline import PHRASE_PAIRS, PHRASE_TAGS, Inline, Markup, is_deleted
from enface.documents.xml import Element, Text


class Segment(NamedTuple):
    number: str
    """What its tool shows, in the whole file; empty if there is no such number."""
    source: SideBuilder
    target: SideBuilder
    starts: tuple[int, int]
    state: states.State
    is_locked: bool


class Segments(NamedTuple):
    segments: list[Segment]
    between: str = ""
    """The text of the target that is in no segment."""


def of_version_1(unit: Element, trados_tags: Markup) -> Segments:
    source, target = unit.find("source"), unit.find("target")
    state, (is_locked, is_free) = states.of_unit(unit, target), _access(unit)
    is_phrase = bool(unit.get("confirmed") or unit.get("para-id"))
    markup = _phrase_tags(unit) if is_phrase else trados_tags
    notation = PHRASE_TAGS if is_phrase else PHRASE_PAIRS
    readers = Inline(markup, notation, is_free), Inline(markup, notation, is_free)
    segmented = unit.find("seg-source")
    if not (segmented and (marks := _marks(segmented, target))):
        return Segments([_segment(_number(unit, is_phrase), readers, source, target, unit.start, state, is_locked)])
    sources, targets, between = marks
    trados = unit.find("seg-defs")
    definitions = {one.get("id").replace("_x0020_", " "): one for one in trados.elements("seg")} if trados else {}
    found = []
    for mid, mark in sources.items():
        number = mid.replace("_x0020_", " ")  # of the parts of a split segment, such as "3 a"
        own, locked = state, is_locked
        if definition := definitions.get(number):
            own, locked = states.of_trados(definition, state), locked or states.is_locked(definition)
        number = number.replace(" ", "") if trados else ""
        found.append(_segment(number, readers, mark, targets.get(mid), mark.start, own, locked))
    return Segments(found, between)


def _access(unit: Element) -> tuple[bool, bool]:
    """Whether it is locked as a whole, and whether its text may be translated where no mark says otherwise."""
    if states.is_translatable(unit):
        return states.is_locked(unit), True
    has_exceptions = any(mark.get("translate") == "yes" for mark in unit.descendants("mrk", "sm"))
    return not has_exceptions, not has_exceptions


def _number(unit: Element, is_phrase: bool) -> str:
    """Phrase counts from 0, after the id of the job, and shows the numbers from 1."""
    if is_phrase and (found := re.search(r":(\d{1,9})$", unit.get("id"))):
        return str(int(found[1]) + 1)
    return unit.get("id") if is_phrase or "mq:status" in unit.attributes or unit.get("segmentguid") else ""


def _phrase_tags(unit: Element) -> Markup:
    marks = (
        mark for data in unit.elements("tunit-target-metadata", "tunit-metadata") for mark in data.elements("mark")
    )
    return {(mark.get("id"), "data"): html.unescape(one.text()) for mark in marks for one in mark.elements("content")}


def _marks(source: Element, target: Element | None) -> tuple[dict[str, Element], dict[str, Element], str] | None:
    """The segments of each side, unless the target does not keep to those of the source."""
    sides = list(_parts(source)), list(_parts(target)) if target else []
    marks = [[part for part in parts if isinstance(part, Element)] for parts in sides]
    outside, between = ("".join([part.text for part in parts if isinstance(part, Text)]) for parts in sides)
    sources, targets = ({mark.get("mid"): mark for mark in side} for side in marks)
    is_kept = [len(sources), len(targets)] == list(map(len, marks)) and targets.keys() <= sources.keys()
    is_kept &= not between.strip() or between.split() == outside.split()
    return (sources, targets, between) if sources and is_kept else None


def _parts(element: Element) -> Iterator[Element | Text]:
    for child in element.children:
        if isinstance(child, Text) or child.get("mtype") == "seg":
            yield child
        elif child.name in ("g", "mrk") and not is_deleted(child):
            yield from _parts(child)


def of_version_2(unit: Element) -> Segments:
    data = unit.find("originalData")
    markup = {(one.get("id"), "data"): Inline().read(one).stored for one in data.elements("data")} if data else {}
    is_unit_locked, is_free = _access(unit)
    readers = Inline(markup, PHRASE_PAIRS, is_free), Inline(markup, PHRASE_PAIRS, is_free)
    found, between = [], []
    for part in unit.elements("segment", "ignorable"):
        state, is_locked = states.named(part.get("state")), states.is_locked(part) or is_unit_locked
        segment = _segment("", readers, part.find("source"), part.find("target"), part.start, state, is_locked)
        if part.name == "segment":
            found.append(segment)
        else:
            between.append(segment.target.stored or segment.source.stored)
    return Segments(found, "".join(between))


def _segment(
    number: str,
    readers: tuple[Inline, Inline],
    source: Element | None,
    target: Element | None,
    start: int,
    state: states.State,
    is_locked: bool,
) -> Segment:
    ours, theirs = readers[0].read(source), readers[1].read(target)
    if not readers[0].is_free and ours.stored.strip():
        # Where a mark protects all of it, `tag` must still see that it is kept.
        is_marked = any(tag.is_protection for tag in ours.tags)
        is_locked |= not is_marked or theirs.stored.strip() in ("", ours.stored.strip())
    return Segment(
        number, ours, theirs, (source.start if source else start, target.start if target else start), state, is_locked
    )
