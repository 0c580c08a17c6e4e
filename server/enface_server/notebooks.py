"""A notebook that the editor holds cell by cell. The engine reads it as the JSON that saving it would write."""

import json
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from lsprotocol import types

from enface.documents.formats._notebook import unescape
from enface.documents.prose import Trace
from enface_server.positions import Place, Text

_OPENING, _CLOSING = '{"cells": [', '"}'


@dataclass(frozen=True)
class Cell:
    """One version of a cell, which to the editor is a document."""

    uri: str
    text: Text
    version: int
    language_id: str
    is_markup: bool

    @property
    def kind(self) -> str:
        """LSP knows no raw cells. VS Code makes them code in the language `raw`."""
        return "markdown" if self.is_markup else "raw" if self.language_id == "raw" else "code"

    @cached_property
    def escaped(self) -> str:
        return json.dumps(self.text.string, ensure_ascii=False)[1:-1]

    @cached_property
    def _trace(self) -> Trace:
        trace = Trace()
        unescape(self.escaped, 0, len(self.escaped), trace)
        return trace

    def inward(self, offset: int) -> int:
        """From an offset of the escaped text, or the nearest that it has, to one of the editor's text."""
        return self._trace.index(offset)

    def outward(self, offset: int) -> int:
        return self._trace.start(offset) if offset < self._trace.length else len(self.escaped)


class Notebook(Text):
    """Its offsets are in the JSON, and its positions in the cell that holds the offset."""

    def __init__(self, cells: Sequence[Cell], encoding: str) -> None:
        self.cells = cells
        self.numbers = {cell.uri: number for number, cell in enumerate(cells)}
        entries = [
            f'{_CLOSING + ", " if number else _OPENING}{{"cell_type": "{cell.kind}", "source": "{cell.escaped}'
            for number, cell in enumerate(cells)
        ]
        self._ends = list(accumulate(map(len, entries)))
        kernel = {"language_info": {"name": next((cell.language_id for cell in cells if cell.kind == "code"), "")}}
        rest = f'{_CLOSING}], "metadata": {json.dumps(kernel)}}}'
        super().__init__("".join(entries) + rest if cells else "", encoding)

    def number_at(self, offset: int) -> int:
        """Of the cell that holds an offset, or else follows it. There must be a cell."""
        return min(bisect_left(self._ends, offset), len(self.cells) - 1)

    def bounds(self, number: int) -> tuple[int, int]:
        return self._ends[number] - len(self.cells[number].escaped), self._ends[number]

    def places(self, start: int, end: int) -> tuple[Place, Place]:
        """As far as the stretch lies in the cell in which it starts."""
        if not self.cells:
            return super().places(0, 0)
        number = self.number_at(start)
        cell, origin = self.cells[number], self.bounds(number)[0]
        return cell.text.places(cell.inward(start - origin), cell.inward(end - origin))

    def parts(self, start: int, end: int) -> list[tuple[int, int]]:
        first, last = self.number_at(start), self.number_at(end)
        later = (number for number in range(first + 1, last + 1) if self.cells[number].is_markup)
        return [(start, end), *((at, end) for number in later if (at := self.bounds(number)[0]) < end)]

    def line_around(self, offset: int) -> tuple[int, int]:
        if not self.cells:
            return 0, 0
        number = self.number_at(offset)
        cell, origin = self.cells[number], self.bounds(number)[0]
        start, end = cell.text.line_around(cell.inward(offset - origin))
        return origin + cell.outward(start), origin + cell.outward(end)


def cell_at(text: Text, offset: int) -> Cell | None:
    return text.cells[text.number_at(offset)] if isinstance(text, Notebook) and text.cells else None


def offsets(text: Text, uri: str | None, extent: types.Range) -> tuple[int, int] | None:
    """Those of a range in the editor's document `uri`. None if the text is a notebook, and has no such cell."""
    start, end = sorted((extent.start, extent.end))
    if not isinstance(text, Notebook):
        return text.offset(start), text.offset(end)
    if (number := text.numbers.get(uri or "")) is None:
        return None
    cell, origin = text.cells[number], text.bounds(number)[0]
    return origin + cell.outward(cell.text.offset(start)), origin + cell.outward(cell.text.offset(end))
