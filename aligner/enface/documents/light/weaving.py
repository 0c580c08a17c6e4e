"""The cells of a drawn table, whose lines alternate in the file although sentences must follow one another."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from enface.documents.blocks import Block, _Part
from enface.documents.model import Style
from enface.documents.prose import Trace

T = TypeVar("T")


def overlapping(items: Iterable[tuple[int, int, T]]) -> list[list[T]]:
    """Runs of items, each given with its start and end, such that every run ends before the next starts."""
    runs: list[tuple[int, int, int]] = []
    values: list[T] = []
    for start, end, value in items:
        first = len(values)
        values.append(value)
        while runs and start < runs[-1][1]:
            earlier_start, earlier_end, first = runs.pop()
            start, end = min(start, earlier_start), max(end, earlier_end)
        runs.append((start, end, first))
    edges = [first for _, _, first in runs]
    return [values[first:last] for first, last in zip(edges, [*edges[1:], len(values)], strict=False)]


class Woven(Block):
    """Blocks that stand side by side. Sentences that share lines become one."""

    __slots__ = ("_strands",)

    def __init__(self, strands: Sequence[Block]) -> None:
        trace = Trace()
        text, start = " ".join([strand.text for strand in strands]), min(strand.start for strand in strands)
        trace.add(text, start, start + len(text))
        super().__init__(trace, "cell")
        self._strands = strands

    def _parts(self, language: str) -> list[_Part]:
        parts = ((part[1], part[2], part) for strand in self._strands for part in strand._parts(language))
        return list(map(_joined, overlapping(parts)))


def _joined(parts: Sequence[_Part]) -> _Part:
    texts, starts, ends, urls, code, own_shifts, own_styles = zip(*parts, strict=True)
    origin, index = min(starts), 0
    shifts: list[tuple[int, int]] = []
    styles: list[Style] = []
    for text, start, own, marked in zip(texts, starts, own_shifts, own_styles, strict=True):
        styles += [style._replace(start=index + style.start, end=index + style.end) for style in marked]
        shifts += [(index + at, start - origin + offset) for at, offset in ((0, 0), *own)]
        index += len(text) + 1
    links, spans = (tuple(one for each in all_of for one in each) for all_of in (urls, code))
    return " ".join(texts), origin, max(ends), links, spans, tuple(shifts), tuple(styles)
