"""The tables of a Word document, with the text of each cell as the document's reader gives it."""

from collections.abc import Iterator

from enface.documents.containers import Container
from enface.documents.formats._docx_styles import Styles, value
from enface.documents.formats._docx_text import BLOCKS, Reader
from enface.documents.formats._writer import Writer
from enface.documents.formats.docx import main_part, parts_of
from enface.documents.tables.model import Cell, Merge, Row, Table
from enface.documents.xml import Element

_WIDEST = 1000


def tables(container: Container) -> tuple[list[Table], int]:
    """With the number of characters outside them. A table within a cell is part of that cell's text."""
    archive, main = container.archive, main_part(container.archive)
    part = parts_of(archive, main).get("styles")
    cells = _Cells(container, Styles(archive.elements(part, "style", "rPrDefault") if part else ()))
    found: list[Table] = []
    outside, number, width, grid = 0, 0, 0, None
    for element in archive.elements(main, "tr", "p"):
        if element.name == "p":
            outside += sum(len(run.text()) for run in element.descendants("t"))
            continue
        own = next((outer for outer in element.ancestors() if outer.name == "tbl"), None)
        places = list(_places(element))
        before, width = width, places[-1][1].stop if places else 0
        if not found or own is not grid:
            found.append(Table(f"Table {len(found) + 1}", is_in_document=True, continues=width == before))
            grid, number = own, 0
        if element.find("trPr", "del"):
            continue
        number += 1
        row = Row(number, {})
        for cell, columns in places:
            if cell.find("tcPr", "vMerge") and value(cell, "tcPr", "vMerge") != "restart":
                found[-1].merges.append(Merge(range(number - 1, number + 1), columns))
                continue
            if len(columns) > 1:
                found[-1].merges.append(Merge(range(number, number + 1), columns))
            if text := cells.text(cell):
                row.cells[columns.start] = Cell(text)
        if row.cells:
            found[-1].rows.append(row)
    return found, outside


def _places(row: Element) -> Iterator[tuple[Element, range]]:
    """Each cell with its columns."""
    column = _count(value(row, "trPr", "gridBefore"))
    for cell in _outermost(row, ("tc",)):
        span = _count(value(cell, "tcPr", "gridSpan")) or 1
        yield cell, range(column, column + span)
        column += span


def _count(digits: str) -> int:
    return min(int(digits[:9]), _WIDEST) if digits.isdecimal() else 0


def _outermost(element: Element, names: tuple[str, ...]) -> Iterator[Element]:
    for child in element.children:
        if isinstance(child, Element):
            if child.name in names:
                yield child
            else:
                yield from _outermost(child, names)


class _Cells:
    def __init__(self, container: Container, styles: Styles) -> None:
        self._left_out, self._styles = container.left_out, styles

    def text(self, cell: Element) -> str:
        writer = Writer()
        reader = Reader(writer, self._styles, self._embed)
        for element in _outermost(cell, BLOCKS):
            reader.block(element)
        if reader.cited:
            self._left_out.add("footnotes and endnotes")
        layout = writer.finish()
        placed = [(origin + block.start, block.text) for origin, block in layout.blocks]
        placed += [(listing.start, listing.text) for listing in layout.listings]
        return "\n".join([text for _, text in sorted(placed)])

    def _embed(self, element: Element) -> None:
        if element.name not in ("pic", "imagedata"):
            self._left_out.add("objects within cells")
