"""The part of the plane of source and target positions that a search visits."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from enface.aligners.published.bitext import Spans
from enface.alignment.arrays import Longs, offsets, spread

_BATCH = 250_000


@dataclass(frozen=True, eq=False)
class Band:
    """Cell (i, j) stands after i source and j target sentences. Row i holds the cells `low[i]` to `high[i]`."""

    low: Longs
    high: Longs

    @classmethod
    def holding(cls, rows: Longs, columns: Longs, shape: tuple[int, int]) -> "Band":
        """The narrowest band with these cells in which null links alone lead from corner to corner."""
        low, high = np.full(shape[0] + 1, shape[1]), np.zeros(shape[0] + 1, np.int64)
        np.minimum.at(low, rows, columns)
        np.maximum.at(high, rows, columns)
        low[0], high[-1] = 0, shape[1]
        low = np.minimum.accumulate(low[::-1])[::-1].copy()
        high[:-1] = np.maximum(high[:-1], low[1:])
        return cls(low, np.maximum.accumulate(high))

    @classmethod
    def along(cls, rows: Longs, columns: Longs, shape: tuple[int, int], radius: int) -> "Band":
        """The cells within `radius` sentences, across or down, of the line through some ascending cells."""
        rows, columns = np.concatenate(([0], rows, [shape[0]])), np.concatenate(([0], columns, [shape[1]]))
        steps = np.arange(sum(shape) + 1)
        down = np.interp(steps, rows + columns, rows).round().astype(np.int64)
        line = cls.holding(down, steps - down, shape)
        every = np.arange(shape[0] + 1)
        low = np.minimum(line.low - radius, line.low[np.maximum(every - radius, 0)])
        high = np.maximum(line.high + radius, line.high[np.minimum(every + radius, shape[0])])
        return cls(np.maximum(low, 0), np.minimum(high, shape[1]))

    @classmethod
    def diagonal(cls, shape: tuple[int, int], radius: int) -> "Band":
        return cls.along(np.empty(0, np.int64), np.empty(0, np.int64), shape, radius)

    @cached_property
    def starts(self) -> Longs:
        """The number of each row's first cell, and then the number of cells."""
        return offsets(self.high - self.low + 1)

    def __len__(self) -> int:
        return int(self.starts[-1])

    def number(self, rows: Longs, columns: Longs) -> Longs:
        return self.starts[rows] + columns - self.low[rows]

    def place(self, cells: Longs) -> tuple[Longs, Longs]:
        rows = np.searchsorted(self.starts, cells, side="right") - 1
        return rows, cells - self.starts[rows] + self.low[rows]

    def contains(self, other: "Band") -> bool:
        return bool((self.low <= other.low).all() and (other.high <= self.high).all())

    def links(self, shapes: Longs) -> Iterator[tuple[Spans, Longs]]:
        """All links of these shapes that start and end in the band, each with its shape's number, in batches."""
        step = max(1, _BATCH * len(self.low) // (len(self) * len(shapes)))
        for start in range(0, len(self.low), step):
            ends = np.arange(start, min(start + step, len(self.low)))
            rows, kinds = np.repeat(ends, len(shapes)), np.tile(np.arange(len(shapes)), len(ends))
            before, across = rows - shapes[kinds, 0], shapes[kinds, 1]
            first = np.maximum(self.low[rows], self.low[np.maximum(before, 0)] + across)
            last = np.minimum(self.high[rows], self.high[np.maximum(before, 0)] + across)
            counts = np.where(before >= 0, np.maximum(last - first + 1, 0), 0)
            before, rows, across, kinds = (np.repeat(values, counts) for values in (before, rows, across, kinds))
            columns = spread(first, counts)
            yield np.column_stack((before, rows, columns - across, columns)), kinds
