"""CSV and TSV as spreadsheets save them, with any delimiter."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from enface.documents.faults import Unreadable

_DELIMITERS = "\t;,|"
_ANNOUNCED = re.compile(r'\s*"?sep=(.)"?[\t;,]*(?:\r\n?|\n)', re.IGNORECASE)
_GUARDED = re.compile(r"""="(.*)"|'([=+@-].*)""", re.DOTALL)

_Row = list[str]


def rows(text: str) -> list[_Row]:
    announced = _ANNOUNCED.match(text)
    # Blank lines take the announcement's place, so that errors name the right line.
    text = "\n" + text[announced.end() :] if announced else text
    delimiter = announced[1] if announced else max(_DELIMITERS, key=lambda delimiter: _fitness(text, delimiter))
    if delimiter in '"\r ':
        raise Unreadable(f"line 1: {delimiter!r} cannot be the delimiter")
    try:
        rows = list(_split(text, delimiter, strict=True))
    except Unreadable:
        if delimiter != "\t":
            raise
        rows = [line.split("\t") for line in re.split(r"\r\n?|\n", text)]  # written by a tool that quotes nothing
    return [cells for row in rows if any(cells := [_unguarded(cell.strip()) for cell in row])]


def _split(text: str, delimiter: str, strict: bool) -> Iterator[_Row]:
    text = re.sub(rf'"[ \xa0]++(?={re.escape(delimiter)}|\r|$)', '"', text, flags=re.MULTILINE)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for row in reader:
            yield row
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
    return sum(sum(bool(cell.strip()) for cell in row) > 1 for row in rows)
