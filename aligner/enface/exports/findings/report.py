"""What every format starts from."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from enface.alignment import Pair
from enface.checks.finding import SEVERITIES, Finding, Place
from enface.checks.wording import counted, listed, quoted
from enface.documents.model import Document, Unit

_MOST_NAMED = 3


class Scored(NamedTuple):
    """A link with how far its sides differ. It stands alone, since its documents may not be kept."""

    difference: float
    sentences: Pair
    lines: tuple[int | None, int | None]
    texts: tuple[str, str]
    unit: str | None
    is_confirmed: bool


@dataclass(frozen=True)
class Checked:
    source: Document
    target: Document
    findings: Sequence[Finding]
    units: Sequence[Unit] = ()
    """The units of a bilingual file or the keys of two message files: at least those that have findings."""
    links: Sequence[Scored] = ()
    """For the formats that show them."""

    def units_of(self, finding: Finding) -> list[Unit]:
        """In the order of the file. Plural forms may share a source, so the target decides where it can."""
        of_source, of_target = self._holders
        found = {of_target[number] for number in finding.target.sentences if number in of_target}
        covered = {number for at in found for number in self.units[at].source}
        found |= {of_source[number] for number in set(finding.source.sentences) - covered if number in of_source}
        if not found and self.units and self.units[0].written:  # a segment may hold nothing but tags
            found = {max(bisect_right(self.units, finding.target.start, key=lambda unit: unit.target_offset) - 1, 0)}
        return [self.units[at] for at in sorted(found)]

    @cached_property
    def _holders(self) -> tuple[dict[int, int], dict[int, int]]:
        numbered = [*enumerate(self.units)]
        return (
            {number: at for at, unit in reversed(numbered) for number in unit.source},
            {number: at for at, unit in numbered for number in unit.target},
        )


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
    unread: Sequence[tuple[str, str]] = ()
    """The translations that could not be checked, each with its error."""
    files: Sequence[Path] = ()
    """For a report that is sent, every file that a message may name."""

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
    extensions: tuple[str, ...] = ()
    binary: bool = False
    is_sent: bool = False
    """Whether it is for someone else, who has no business with the folders of this machine."""
    with_links: bool = False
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
