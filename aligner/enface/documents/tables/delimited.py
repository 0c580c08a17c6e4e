"""CSV and TSV as spreadsheets save them, with any delimiter."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from enface.documents.faults import Unreadable
from enface.documents.tables.model import Cell, Row, Table

_DELIMITERS = "\t;,|"
_ANNOUNCED = re.compile(r'\s*"?sep=(.)"?[\t;,]*(?:\r\n?|\n)', re.IGNORECASE)
_GUARDED = re.compile(r"""="(.*)"|'([=+@-].*)""", re.DOTALL)
_LEAD = re.compile(r"\W*")

_Row = list[str]


def rows(text: str) -> list[_Row]:
    """The rows that hold anything, without the white space around their cells."""
    return [cells for _, row in _records(text) if any(cells := [_unguarded(cell.strip()) for cell in row])]


def table(text: str) -> Table:
    """The same rows, with their numbers and the places of their cells."""
    found, starts = Table(), [0, *(end.end() for end in re.finditer(r"\r\n?|\n", text))]
    for number, (line, row) in enumerate(_records(text), 0 if _ANNOUNCED.match(text) else 1):
        at, cells = starts[min(line, len(starts)) - 1], {}
        for column, cell in enumerate(row):
            if content := _unguarded(cell.strip()):
                cells[column], at = _placed(content, text, at)
        if cells:
            found.rows.append(Row(number, cells))
    return found


def _placed(content: str, text: str, at: int) -> tuple[Cell, int]:
    """A cell, which is the next text after `at` but for delimiters and quotation marks, and where it ends."""
    doubled = content.replace('"', '""')
    lead = _LEAD.match(text, at)
    end = (lead.end() if lead else at) + len(doubled) + 2
    for written in (doubled, content):
        if (start := text.find(written, at, end)) >= 0:
            return Cell(content, start, written != content), start + len(written)
    return Cell(content, at), min(end - 2, len(text))


def _records(text: str) -> list[tuple[int, _Row]]:
    """Each row, with the line in which it starts."""
    announced = _ANNOUNCED.match(text)
    # A blank line takes the announcement's place, so that the lines keep their numbers.
    text = "\n" + text[announced.end() :] if announced else text
    delimiter = announced[1] if announced else max(_DELIMITERS, key=lambda delimiter: _fitness(text, delimiter))
    if delimiter in '"\r ':
        raise Unreadable(f"line 1: {delimiter!r} cannot be the delimiter")
    try:
        return list(_split(text, delimiter, strict=True))
    except Unreadable:
        if delimiter != "\t":
            raise
        # It was written by a tool that quotes nothing.
        return list(enumerate((line.split("\t") for line in re.split(r"\r\n?|\n", text)), 1))


def _split(text: str, delimiter: str, strict: bool) -> Iterator[tuple[int, _Row]]:
    text = re.sub(rf'"[ \xa0]++(?={re.escape(delimiter)}|\r|$)', '"', text, flags=re.MULTILINE)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for row in reader:
            yield line, row
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise Unreadable(f"line {line}: a quotation mark is not closed, or not doubled within a cell") from error


def _unguarded(cell: str) -> str:
    """Without the marks that keep a spreadsheet from taking text for a formula."""
    guarded = _GUARDED.fullmatch(cell)
    return guarded[1] or guarded[2] or "" if guarded else cell


def _fitness(text: str, delimiter: str) -> int:
    """How many of the first rows the delimiter gives two filled cells."""
    rows = islice(_split(text[:100_000], delimiter, strict=False), 200)
    return sum(sum(bool(cell.strip()) for cell in row) > 1 for _, row in rows)
