"""Findings as a compiler prints them: the place and the message, then the translation and the source."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from enface.checks.finding import Finding, Place
from enface.documents.model import Document
from enface.exports.characters import display_width, for_terminal
from enface.exports.findings.report import Checked, Report, ReportFormat, location, position

_COLOURS = {"error": "1;31", "warning": "1;33", "info": "1;36", "hint": "1;32"}
_BOLD, _GUTTER = "1", "34"
_MOST_ROWS = 4
_MOST_LINES = 3
"""Of a long passage, so many lines of the file are shown, each wrapped into so many on the screen."""
_NEIGHBOUR = 40
"""The characters shown on each side of a place where text is missing."""


class _Row(NamedTuple):
    label: str
    text: str
    mark: tuple[int, int] | None = None
    """The characters of `text` to underline."""


def render(report: Report) -> bytes:
    printer = _Printer(report.width, report.colour)
    blocks = ["".join(f"{line}\n" for line in printer.finding(pair, finding)) + "\n" for pair, finding in report]
    notes = [
        f"{printer.paint(for_terminal(file), _BOLD)}: {for_terminal(message)}\n" for file, message in report.unpaired
    ]
    notes += [f"{for_terminal(line)}\n" for line in report.lacking()]
    return "".join(blocks + notes).encode()


class _Printer:
    def __init__(self, width: int, colour: bool) -> None:
        self._width, self._colour = width, colour

    def paint(self, text: str, style: str) -> str:
        return f"\x1b[{style}m{text}\x1b[0m" if self._colour and text else text

    def finding(self, pair: Checked, finding: Finding) -> Iterator[str]:
        style = _COLOURS[finding.severity]
        target, source = _rows(pair.target, finding.target), _rows(pair.source, finding.source)
        margin = max((len(row.label) for row in target + source), default=1) + 1
        place = self.paint(for_terminal(location(pair.target, finding.target)), _BOLD)
        yield f"{place}: {self.paint(finding.severity, style)}: {for_terminal(finding.message)} [{finding.code}]"
        for row in target:
            yield from self._row(row, margin, style)
        yield f"{self.paint('source'.rjust(margin + 2), _GUTTER)} {for_terminal(location(pair.source, finding.source))}"
        for row in source:
            yield from self._row(row, margin, style)

    def _row(self, row: _Row, margin: int, style: str) -> Iterator[str]:
        margin = max(margin, 4)
        room = max(self._width - margin - 4, 20)
        text, (low, high) = _window(row.text, row.mark or (0, 0), room * _MOST_LINES)
        label = row.label
        for start, end in _wrapped(text, room):
            first, last = min(max(low, start), end), max(min(high, end), start)
            before, marked, after = (
                for_terminal(part) for part in (text[start:first], text[first:last], text[last:end])
            )
            gutter = self.paint(f"{label:>{margin}} |", _GUTTER)
            yield f"{gutter} {before}{self.paint(marked, style)}{after}".rstrip()
            if marked:
                carets = self.paint("^" * max(display_width(marked.rstrip()), 1), style)
                yield f"{self.paint(' ' * margin + ' |', _GUTTER)} {' ' * display_width(before)}{carets}"
            label = ""


def _rows(document: Document, place: Place) -> list[_Row]:
    if place.sentences:
        rows = _prose(document, place)
    elif place.start < place.end:
        lines = enumerate(document.text[place.start : place.end].splitlines(), position(document, place.start)[0])
        rows = [_Row(str(number) if document.has_lines else "", line.expandtabs(4)) for number, line in lines]
    else:
        rows = _gap(document, place.start)
    if len(rows) > _MOST_ROWS:
        rows[_MOST_ROWS - 2 : -1] = [_Row("…", f"({len(rows) - _MOST_ROWS + 1:,} more)")]
    return rows


def _prose(document: Document, place: Place) -> list[_Row]:
    """A row for each line of the file on which sentences start."""
    sentences = document.sentences
    is_part = (place.start, place.end) != (sentences[place.sentences[0]].start, sentences[place.sentences[-1]].end)
    rows = []
    for line, numbers in groupby(place.sentences, lambda number: position(document, sentences[number].start)[0]):
        text, mark = "", None
        for number in numbers:
            sentence = sentences[number]
            text += " " * bool(text)
            if is_part and sentence.start <= place.start < sentence.end:
                mark = len(text) + sentence.index(place.start), len(text) + sentence.index(place.end)
            text += sentence.text
        rows.append(_Row(str(line), text, mark))
    return rows


def _gap(document: Document, offset: int) -> list[_Row]:
    """The words around the place where text would go."""
    before = next((one for one in reversed(document.sentences) if one.text and one.end <= offset), None)
    after = next((one for one in document.sentences if one.text and one.start >= offset), None)
    left = "" if not before else before.text if len(before.text) <= _NEIGHBOUR else f"…{before.text[-_NEIGHBOUR:]}"
    right = "" if not after else after.text if len(after.text) <= _NEIGHBOUR else f"{after.text[:_NEIGHBOUR]}…"
    line = position(document, offset)[0]
    if before and position(document, max(before.end - 1, 0))[0] != line:
        left = ""
    if after and position(document, after.start)[0] != line and document.has_lines:
        right = ""
    text = f"{left} […] {right}".strip()
    at = len(left) + bool(left)
    return [_Row(str(line), text, (at, at + 3))] if before or after else []


def _window(text: str, mark: tuple[int, int], room: int) -> tuple[str, tuple[int, int]]:
    """As much of a long text as fits, with the mark in it."""
    size = room * len(text) // max(display_width(text), 1) * 9 // 10
    if len(text) <= size or display_width(text) <= room * 9 // 10:
        return text, mark
    start = max(0, min(mark[0] - size // 4, len(text) - size))
    shown = "…" * bool(start) + text[start : start + size] + "…" * (start + size < len(text))
    low, high = (min(at - start + bool(start), len(shown)) for at in mark)
    return shown, (low, high)


def _wrapped(text: str, room: int) -> Iterator[tuple[int, int]]:
    """Where each line starts and ends. It breaks at a space, unless that would leave it half empty."""
    start = 0
    while display_width(text[start:]) > room:
        end, used = start, 0
        while (used := used + display_width(text[end])) <= room:
            end += 1
        space = text.rfind(" ", (start + end) // 2, end + 1)
        yield start, space if space > 0 else end
        start = space + 1 if space > 0 else end
    yield start, len(text)


FORMAT = ReportFormat(render, (".txt",), ends_with_count=True)
