"""What every format starts from: the links to write, with their texts and findings."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import PurePath

from enface.alignment import Alignment, Link
from enface.checks.finding import Finding
from enface.documents.model import Document
from enface.exports.characters import NOT_XML, for_xml
from enface.exports.descriptor import FORMATS


@dataclass(slots=True)
class Row:
    number: int
    """The link's place in the alignment, from 1. It is the id in every format, whatever else is left out."""
    link: Link
    source: str
    target: str
    findings: list[Finding] = field(default_factory=list)
    """Those that start at this link."""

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
    doubtful: int
    """The number of links left out for their confidence."""
    unpaired: int
    """The number of null links left out because the format has no place for them."""
    dropped: dict[str, str]
    """For `source` and `target`, the characters that the format cannot hold."""
    width: int = 120
    """The columns that text for a terminal may fill."""


def select(alignment: Alignment, format: str, findings: Sequence[Finding] = (), min_confidence: float = 0.0) -> Bitext:
    rows = [
        Row(number, link, alignment.source.prose(link.source), alignment.target.prose(link.target))
        for number, link in enumerate(alignment.links, 1)
    ]
    _attach(findings, rows, alignment)
    dropped = {"source": "", "target": ""}
    if FORMATS[format].xml:
        dropped["source"] = "".join(NOT_XML.findall("".join(row.source for row in rows)))
        dropped["target"] = "".join(NOT_XML.findall("".join(row.target for row in rows)))
        if any(dropped.values()):
            for row in rows:
                row.source, row.target = for_xml(row.source), for_xml(row.target)
    fitting = [row for row in rows if row.is_pair] if FORMATS[format].pairs_only else rows
    kept = [row for row in fitting if row.link.confirmed or row.link.confidence >= min_confidence]
    return Bitext(alignment, kept, findings, len(fitting) - len(kept), len(rows) - len(fitting), dropped)


def _attach(findings: Sequence[Finding], rows: list[Row], alignment: Alignment) -> None:
    if not findings or not rows:
        return
    of_source = {number: row for row in rows for number in row.link.source}
    of_target = {number: row for row in rows for number in row.link.target}
    for finding in findings:
        if finding.source.sentences:
            row = of_source[finding.source.sentences[0]]
        elif finding.target.sentences:
            row = of_target[finding.target.sentences[0]]
        else:  # about a listing or the whole file: it goes with the prose before it
            before = bisect_right(alignment.source.sentences, finding.source.start, key=lambda sentence: sentence.start)
            row = of_source.get(before - 1, rows[0])
        row.findings.append(finding)


def file_name(document: Document) -> str:
    """A document's name without its folders, which are no business of those who get the export."""
    return for_xml(PurePath(document.name).name)
