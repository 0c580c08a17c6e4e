"""What every format starts from: the links to write, with their texts and findings."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import TYPE_CHECKING, Literal

from enface.alignment import Alignment, Link
from enface.checks.comparison import estimates
from enface.checks.finding import Finding
from enface.documents.model import Document, Unit
from enface.exports.characters import NOT_XML, for_xml
from enface.exports.descriptor import FORMATS
from enface.exports.inline import Content, as_typed, coded, plain
from enface.exports.segments import by_segment, differences_by_segment, segment_ids
from enface.exports.styles import styled

if TYPE_CHECKING:
    from enface.review import Review

Reason = Literal["unpaired", "original", "empty", "fuzzy", "untranslated", "unconfirmed", "doubtful"]


@dataclass(slots=True)
class Row:
    number: int
    """The link's place in the alignment, from 1. It is the same in every format, whatever else is left out."""
    id: str
    """That number, or the id of a bilingual file's segment."""
    link: Link
    source: str
    target: str
    content: tuple[Content, Content] | None = None
    """The two texts with their inline tags, if those are wanted."""
    findings: list[Finding] = field(default_factory=list)
    """Those that start at this link."""
    difference: float = 0.0

    @property
    def is_pair(self) -> bool:
        return bool(self.source.strip() and self.target.strip())

    @property
    def confidence(self) -> str:
        return f"{self.link.confidence:.2f}"


@dataclass(frozen=True)
class Bitext:
    alignment: Alignment
    rows: list[Row]
    findings: Sequence[Finding]
    left_out: Counter[Reason]
    """The number of links that are not among the rows, for each reason."""
    dropped: dict[str, str]
    """For `source` and `target`, the characters that the format cannot hold."""
    shortened: int = 0
    """The number of rows from whose target a copy of the source was cut."""
    width: int = 120
    """The columns that text for a terminal may fill."""


def select(
    alignment: Alignment,
    format: str,
    findings: Sequence[Finding] = (),
    min_confidence: float = 0.0,
    *,
    tags: bool = False,
    confirmed: bool = False,
    units: Sequence[Unit] = (),
    review: Review | None = None,
    differences: Sequence[float] = (),
) -> Bitext:
    """The `units` of a bilingual file take the place of the links. `review` has the dismissals that count.

    `differences` has one for each link. Without them, the aligner's estimates are given.
    """
    export = FORMATS[format]
    differences = differences or (estimates(alignment) if export.with_differences else ())
    if units and differences:
        differences = differences_by_segment(alignment, units, differences)
    copied, cut = set[int](), set[int]()
    if export.pairs_only and not units:
        from enface.exports.doubled import undoubled

        target, cut, copied = undoubled(alignment)
        alignment = replace(alignment, target=target)
    if export.pairs_only or units:
        from enface.exports.untranslated import left_untranslated

        copied |= left_untranslated(alignment, units, review)
    if units:
        alignment = by_segment(alignment, units)
    rows = list(_segments(alignment, units, tags) if units else _links(alignment, tags))
    _attach(findings, rows, alignment)
    for row, difference in zip(rows, differences, strict=False):
        row.difference = difference
    dropped = {"source": "", "target": ""}
    if export.xml:
        dropped["source"] = "".join(NOT_XML.findall("".join(row.source for row in rows)))
        dropped["target"] = "".join(NOT_XML.findall("".join(row.target for row in rows)))
        if any(dropped.values()):
            for row in rows:
                row.source, row.target = for_xml(row.source), for_xml(row.target)
    originals = alignment.originals.of.keys() if alignment.originals else set[int]()

    def reason(row: Row) -> Reason | None:
        if not row.is_pair and units:
            return "empty"
        if not row.is_pair and export.pairs_only:
            return "unpaired" if originals.isdisjoint(row.link.target) else "original"
        if units and units[row.number - 1].fuzzy is not None:
            return "fuzzy"
        if not copied.isdisjoint(row.link.target):
            return "untranslated"
        if row.link.confirmed:
            return None
        return "unconfirmed" if confirmed else "doubtful" if row.link.confidence < min_confidence else None

    reasons = list(map(reason, rows))
    kept = [row for row, why in zip(rows, reasons, strict=True) if not why]
    shortened = sum(not cut.isdisjoint(row.link.target) for row in kept)
    return Bitext(alignment, kept, findings, Counter(why for why in reasons if why), dropped, shortened)


def _links(alignment: Alignment, tags: bool) -> Iterator[Row]:
    for number, link in enumerate(alignment.links, 1):
        yield _row(number, str(number), link, alignment, tags)


def _segments(alignment: Alignment, units: Sequence[Unit], tags: bool) -> Iterator[Row]:
    for number, (unit, name, link) in enumerate(zip(units, segment_ids(units), alignment.links, strict=True), 1):
        if unit.written:
            source, target = unit.written
            yield Row(number, name, link, plain(source), plain(target), coded(source, target) if tags else None)
        else:
            yield _row(number, name, link, alignment, tags)


def _row(number: int, name: str, link: Link, alignment: Alignment, tags: bool) -> Row:
    source, target = alignment.source, alignment.target
    row = Row(number, name, link, source.prose(link.source), target.prose(link.target))
    if tags:
        ours, theirs = coded(*styled(source, link.source, target, link.target))
        row.content = as_typed(ours), as_typed(theirs)
    return row


def _attach(findings: Sequence[Finding], rows: list[Row], alignment: Alignment) -> None:
    if not findings or not rows:
        return
    of_source = {number: row for row in rows for number in row.link.source}
    of_target = {number: row for row in rows for number in row.link.target}
    for finding in findings:
        if finding.source.sentences:
            row = of_source[finding.source.sentences[0]]
            own = of_target[finding.target.sentences[0]] if finding.target.sentences else row
            row = own if own.link.source == row.link.source else row  # plural forms share a source
        elif finding.target.sentences:
            row = of_target[finding.target.sentences[0]]
        else:  # about a listing or the whole file: it goes with the prose before it
            before = bisect_right(alignment.source.sentences, finding.source.start, key=lambda sentence: sentence.start)
            row = of_source.get(before - 1, rows[0])
        row.findings.append(finding)


def file_name(document: Document) -> str:
    """A document's name without its folders, which are no business of those who get the export."""
    return for_xml(PurePath(document.name).name)
