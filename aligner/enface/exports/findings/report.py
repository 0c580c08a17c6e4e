"""What every format starts from."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from enface.checks.finding import SEVERITIES, Finding, Place
from enface.checks.wording import counted, quoted
from enface.documents.model import Document


@dataclass(frozen=True)
class Checked:
    source: Document
    target: Document
    findings: Sequence[Finding]


@dataclass(frozen=True)
class Report:
    pairs: Sequence[Checked]
    unpaired: Sequence[tuple[str, str]] = ()
    """The files that lack a translation or a source, each with a message."""
    width: int = 120
    colour: bool = False
    """These two describe the terminal, for the formats that are read on one."""

    def __iter__(self) -> Iterator[tuple[Checked, Finding]]:
        return ((pair, finding) for pair in self.pairs for finding in pair.findings)

    def summary(self) -> str:
        counts = Counter(finding.severity for _, finding in self)
        parts = [
            f"{counts[name]:,} info" if name == "info" else counted(counts[name], name)
            for name in SEVERITIES
            if counts[name]
        ]
        scope = self.pairs[0].target.name if len(self.pairs) == 1 else counted(len(self.pairs), "translation")
        return f"{', '.join(parts) or 'No findings'} in {scope}."


@dataclass(frozen=True)
class ReportFormat:
    render: Callable[[Report], bytes]
    ends_with_count: bool = False
    """Whether people read it, so that `Report.summary` should follow on standard error."""
    publish: Callable[[Report], None] = lambda report: None
    """What else the command does with the report, once it is printed."""


def position(document: Document, offset: int) -> tuple[int, ...]:
    """Line and column from 1 or, where the format has no lines, the sentence number from 0."""
    if document.has_lines:
        return document.position(offset)
    return (max(bisect_right(document.sentences, offset, key=lambda sentence: sentence.start) - 1, 0),)


def location(document: Document, place: Place) -> str:
    numbers = ":".join(map(str, position(document, place.start)))
    return f"{document.name}:{numbers}" if document.has_lines else f"{document.name}:sentence {numbers}"


def excerpt(document: Document, place: Place) -> str:
    """The prose of a place, or the part of a listing that it points at."""
    return document.prose(place.sentences) if place.sentences else document.text[place.start : place.end]


def source_line(pair: Checked, finding: Finding) -> str:
    """For the formats that show a finding in the translation only."""
    text = excerpt(pair.source, finding.source)
    return f"Source ({location(pair.source, finding.source)}): {quoted(text, 500)}" if text else ""
