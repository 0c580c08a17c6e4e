"""A table, whichever format it came from. Only the cells that hold something are kept."""

from dataclasses import dataclass, field
from typing import NamedTuple


class Cell(NamedTuple):
    text: str
    """Empty for a number or date that is shown otherwise than it is stored."""
    start: int = -1
    """Its offset, if the file is text."""
    is_quoted: bool = False
    """Whether the file doubles its quotation marks."""
    is_number: bool = False


class Row(NamedTuple):
    number: int
    """As the user's program shows it, from 1."""
    cells: dict[int, Cell]
    """By their column, from 0."""

    def text(self, column: int | None) -> str:
        return self.cells[column].text.strip() if column is not None and column in self.cells else ""


class Merge(NamedTuple):
    """Cells that are shown as one: the numbers of their rows, and their columns."""

    rows: range
    columns: range


@dataclass
class Table:
    name: str = ""
    """Of a sheet, or such as "Table 2"."""
    rows: list[Row] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)
    is_in_document: bool = False
    continues: bool = False
    """Whether it has the shape of the table before it in a document, whose headings may then be its own."""

    @property
    def size(self) -> int:
        return sum(len(cell.text) for row in self.rows for cell in row.cells.values())


def letters(column: int) -> str:
    """The name that a spreadsheet gives a column."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def lines_of(text: str) -> list[str]:
    """The paragraphs of a cell, with their line ends. A line that starts in lower case goes on with the one before."""
    found: list[list[str]] = []
    for line in text.splitlines(keepends=True):
        if found and line.lstrip()[:1].islower() and not found[-1][-1].isspace():
            found[-1].append(line)
        else:
            found.append([line])
    return ["".join(lines) for lines in found]
