"""What every format starts from."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from enface.checks.finding import SEVERITIES, Finding, Place
from enface.checks.wording import counted, listed, quoted
from enface.documents.model import Document

_MOST_NAMED = 3


@dataclass(frozen=True)
class Checked:
    source: Document
    target: Document
    findings: Sequence[Finding]


@dataclass(frozen=True)
class Report:
    pairs: Sequence[Checked]
    unpaired: Sequence[tuple[str, str]] = ()
    """The translations that lack a source, each with a message."""
    untranslated: Sequence[tuple[str, Sequence[str]]] = ()
    """Sources, each with the languages that it lacks; with none if no language is known."""
    since: str | None = None
    """The revision whose findings are left out."""
    width: int = 120
    colour: bool = False
    """These two describe the terminal, for the formats that are read on one."""

    def __iter__(self) -> Iterator[tuple[Checked, Finding]]:
        return ((pair, finding) for pair in self.pairs for finding in pair.findings)

    def lone_files(self) -> list[tuple[str, str]]:
        """Each file that lacks its other half, with a message."""
        sources = [
            (file, "has no translation" + (f" into {', '.join(languages)}" if languages else ""))
            for file, languages in self.untranslated
        ]
        return [*sources, *self.unpaired]

    def lacking(self) -> list[str]:
        """The sources without a translation, in a line for each language."""
        by_language: dict[str, list[str]] = {}
        for file, languages in self.untranslated:
            for language in languages or [""]:
                by_language.setdefault(language, []).append(file)
        return [
            f"{counted(len(files), 'page')} {'has' if len(files) == 1 else 'have'} no translation"
            + f" into {language}" * bool(language)
            + (f": {listed(files)}" if len(files) <= _MOST_NAMED else " (`enface status --pages` lists them)")
            for language, files in sorted(by_language.items())
        ]

    def summary(self) -> str:
        counts = Counter(finding.severity for _, finding in self)
        new = "new " if self.since else ""
        parts = [
            f"{counts[name]:,} {new}info" if name == "info" else counted(counts[name], new + name)
            for name in SEVERITIES
            if counts[name]
        ]
        scope = self.pairs[0].target.name if len(self.pairs) == 1 else counted(len(self.pairs), "translation")
        if self.since and not self.pairs:
            return f"No new findings: no translation or source has changed since {self.since}."
        since = f" since {self.since}" if self.since else ""
        return f"{', '.join(parts) or f'No {new}findings'} in {scope}{since}."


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
