"""The part of the lattice that a search visits. Node (i, j) stands after i source and j target sentences."""

from typing import NamedTuple

import numpy as np

from enface.alignment.arrays import Flags, Integers, Ints, Longs, ints, offsets


class Band(NamedTuple):
    """The nodes (i, j) with j from `low[i]` to `high[i]`, both included. A node's number is `first[i] + j`."""

    low: Ints
    high: Ints
    first: Longs

    @classmethod
    def between(cls, low: Integers, high: Integers) -> "Band":
        return cls(ints(low), ints(high), offsets(high - low + 1)[:-1] - low)

    @classmethod
    def holding(cls, rows: Integers, columns: Integers, shape: tuple[int, int]) -> "Band":
        """The narrowest band with these nodes in which null links alone lead from corner to corner."""
        low, high = np.full(shape[0] + 1, shape[1]), np.zeros(shape[0] + 1, np.int64)
        np.minimum.at(low, rows, columns)
        np.maximum.at(high, rows, columns)
        low[0], high[-1] = 0, shape[1]
        low = np.minimum.accumulate(low[::-1])[::-1]
        high[:-1] = np.maximum(high[:-1], low[1:])
        return cls.between(low, np.maximum.accumulate(high))

    @classmethod
    def around(cls, rows: Integers, columns: Integers, radius: int) -> "Band":
        """Within `radius` of the rectangles between ascending nodes, from (0, 0) to the last."""
        every = np.arange(rows[-1] + 1)
        low = columns[np.maximum(np.searchsorted(rows, every, "left") - 1, 0)]
        high = columns[np.minimum(np.searchsorted(rows, every, "right"), len(rows) - 1)]
        return cls._padded(low, high, radius)

    @classmethod
    def along(cls, rows: Integers, columns: Integers, shape: tuple[int, int], radius: int) -> "Band":
        """Within `radius` of the straight lines from corner to corner through ascending nodes."""
        rows, columns, steps = np.r_[0, rows, shape[0]], np.r_[0, columns, shape[1]], np.arange(sum(shape) + 1)
        down = np.interp(steps, rows + columns, rows).round().astype(np.int64)
        return cls._padded(*cls.holding(down, steps - down, shape)[:2], radius)

    @classmethod
    def diagonal(cls, shape: tuple[int, int], radius: int) -> "Band":
        return cls.along(ints([]), ints([]), shape, radius)

    @classmethod
    def _padded(cls, low: Integers, high: Integers, radius: int) -> "Band":
        """With a margin both across and down."""
        every, last = np.arange(len(low)), high[-1]
        low = np.minimum(low - radius, low[np.maximum(every - radius, 0)])
        high = np.maximum(high + radius, high[np.minimum(every + radius, len(every) - 1)])
        return cls.between(np.maximum(low, 0), np.minimum(high, last))

    @property
    def size(self) -> int:
        return int(self.first[-1] + self.high[-1] + 1)

    def place(self, nodes: Longs) -> tuple[Longs, Longs]:
        """The rows and columns of the nodes with these numbers."""
        rows = np.searchsorted(self.first + self.low, nodes, side="right") - 1
        return rows, nodes - self.first[rows]

    def holds(self, rows: Integers, columns: Integers) -> Flags:
        return (self.low[rows] <= columns) & (columns <= self.high[rows])

    def contains(self, other: "Band") -> bool:
        return bool((self.low <= other.low).all() and (other.high <= self.high).all())
