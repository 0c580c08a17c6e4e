"""Jupyter notebooks: Markdown cells are prose, and code cells are listings."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise

from enface.documents.blocks import Block, Builder, Layout
from enface.documents.descriptor import TextFormat
from enface.documents.formats import markdown
from enface.documents.formats._notebook import notebook
from enface.documents.model import Sentence
from enface.documents.prose import Trace
from enface.documents.rereading import Rereader

_CELLS_KEPT = 2048
_FORMULA = re.compile(r"\\begin\{([\w*]+)\}.*\\end\{\1\}")
_PICTURE = re.compile(r"data:|attachment:")


def layout(text: str, rereader: Rereader) -> Layout:
    builder = Builder()
    cells, language = notebook(text)
    read = rereader.memo.of(_markdown, _CELLS_KEPT)
    for number, (kind, source) in enumerate(cells):
        written = "".join(source.pieces)
        if kind == "code" and written:
            builder.listing(written, source.start(0), source.end(source.length), language)
        elif kind == "markdown" and written:
            part = read(written, number == 0)
            builder.layout.blocks += [(0, _Escaped(block, origin, source)) for origin, block in part.blocks]
            for listing in part.listings:
                start, end = _span(source, listing.start, listing.end)
                builder.layout.listings.append(replace(listing, start=start, end=end))
    return builder.finish()


def _markdown(cell: str, is_first: bool) -> Layout:
    """Only the first cell can have front matter. In the others, a line put before it makes `---` a rule."""
    lead = "" if is_first else "\n"
    found = Layout.joined([-len(lead)], [markdown.layout(lead + cell, Rereader())])
    return Layout([placed for placed in found.blocks if not _FORMULA.fullmatch(placed[1].text)], found.listings)


def _span(source: Trace, first: int, last: int) -> tuple[int, int]:
    start = source.start(first)
    return start, source.end(last) if last > first else start


class _Escaped(Block):
    """A block of a cell, with offsets into the JSON in which that cell is written."""

    __slots__ = ("_block", "_origin", "_source")

    def __init__(self, block: Block, origin: int, source: Trace) -> None:
        self._block, self._origin, self._source = block, origin, source
        self.text, self.kind = block.text, block.kind

    @property
    def start(self) -> int:
        return self._source.start(self._origin + self._block.start)

    @property
    def note(self) -> str:
        return self._block.note

    def reread(self, notes: Collection[str] | None) -> Block:
        return _Escaped(self._block.reread(notes), self._origin, self._source)

    def sentences(self, language: str, origin: int, number: int) -> list[Sentence]:
        return [self._moved(one, origin) for one in self._block.sentences(language, self._origin, number)]

    def _moved(self, sentence: Sentence, origin: int) -> Sentence:
        source = self._source
        start, end = _span(source, sentence.start, sentence.end)
        # The text and the file get out of step after markup, as in the cell, and also after each escape and line.
        runs = [(0, 0), *sentence.shifts, (len(sentence.text), 0)]
        shifts, lead = [], 0
        for (first, offset), (last, _) in pairwise(runs):
            at = sentence.start + offset
            breaks = source.indexes[bisect_right(source.indexes, at) : bisect_left(source.indexes, at + last - first)]
            for place in (at, *breaks):
                index, shift = first + place - at, source.start(place) - start
                if shift - index != lead:
                    shifts.append((index, shift))
                    lead = shift - index
        # A picture that is kept in the notebook has no address to carry over.
        urls = tuple(url for url in sentence.urls if not _PICTURE.match(url))
        return replace(sentence, start=origin + start, end=origin + end, urls=urls, shifts=tuple(shifts))


FORMAT = TextFormat("Jupyter notebook", (".ipynb",), layout, has_links=True)
