"""The monotone lattice: node (i, j) says that i source and j target sentences are used up, and a link is an edge."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from enface.alignment.arrays import Doubles, Flags, Ints, Longs, ints, offsets
from enface.alignment.compiled import kernel

WIDEST = 8
"""The most sentences on one side of a link; the other side then has one."""
LARGEST = 6
"""The most sentences in a link that has several on both sides."""


class Edges(NamedTuple):
    """Links, each as its first sentence and its number of sentences on both sides."""

    source: Ints
    source_count: Ints
    target: Ints
    target_count: Ints

    @classmethod
    def of(cls, rows: object) -> "Edges":
        return cls(*ints(np.asarray(rows).reshape(-1, 4).T))

    @property
    def size(self) -> int:
        return len(self.source)

    @property
    def source_end(self) -> Ints:
        return self.source + self.source_count

    @property
    def target_end(self) -> Ints:
        return self.target + self.target_count

    @property
    def linked(self) -> Flags:
        """Which have both sides. Only a path holds null links; in the lattice they are implied."""
        return (self.source_count > 0) & (self.target_count > 0)

    @property
    def keys(self) -> Longs:
        """A number for each link, ascending in the order in which the lattice lists them."""
        node = self.source.astype(np.int64) << 28 | self.target
        return node << 8 | self.source_count << 4 | self.target_count

    def select(self, which: Flags | NDArray[np.integer] | slice) -> "Edges":
        return Edges(*(column[which] for column in self))

    def mirrored(self) -> "Edges":
        return Edges(self.target, self.target_count, self.source, self.source_count)

    def reach(self, sentences: int) -> tuple[Ints, Ints]:
        """For each source sentence, the range of target sentences that it shares a link with."""
        low, high = np.full(sentences, np.iinfo(np.int32).max, np.int32), np.zeros(sentences, np.int32)
        _reach(self, low, high)
        return np.minimum(low, high), high


class Band(NamedTuple):
    """The nodes (i, j) with j from `low[i]` to `high[i]`, both included. Node number = `first[i] + j`."""

    low: Ints
    high: Ints
    first: Longs

    @classmethod
    def between(cls, low: NDArray[np.integer], high: NDArray[np.integer]) -> "Band":
        return cls(ints(low), ints(high), offsets(high - low + 1)[:-1] - low)

    @classmethod
    def around(cls, rows: NDArray[np.integer], columns: NDArray[np.integer], radius: int) -> "Band":
        """The rectangles between ascending nodes, from (0, 0) to the last, with a margin on every side."""
        every = np.arange(rows[-1] + 1)
        low = columns[np.maximum(np.searchsorted(rows, every, "left") - 1, 0)]
        high = columns[np.minimum(np.searchsorted(rows, every, "right"), len(rows) - 1)]
        low = np.minimum(low - radius, low[np.maximum(every - radius, 0)])
        high = np.maximum(high + radius, high[np.minimum(every + radius, rows[-1])])
        return cls.between(np.maximum(low, 0), np.minimum(high, columns[-1]))

    @classmethod
    def along(cls, path: Edges, radius: int) -> "Band":
        return cls.around(np.append(0, path.source_end), np.append(0, path.target_end), radius)

    @property
    def size(self) -> int:
        return int(self.first[-1] + self.high[-1] + 1)

    def union(self, other: "Band") -> "Band":
        return Band.between(np.minimum(self.low, other.low), np.maximum(self.high, other.high))

    def holds(self, edges: Edges) -> Flags:
        return (
            (self.low[edges.source] <= edges.target)
            & (edges.target <= self.high[edges.source])
            & (self.low[edges.source_end] <= edges.target_end)
            & (edges.target_end <= self.high[edges.source_end])
        )

    def hems_in(self, path: Edges) -> Flags:
        """Which links of a path end on the band's edge, where that is not the edge of the text."""
        rows, columns = path.source_end, path.target_end
        before, after = np.maximum(rows - 1, 0), np.minimum(rows + 1, len(self.low) - 1)
        left = (np.maximum(columns - 1, 0) < self.low[rows]) | (columns < self.low[after])
        right = (np.minimum(columns + 1, self.high[-1]) > self.high[rows]) | (columns > self.high[before])
        return np.asarray(left | right)

    def widened(self, path: Edges, where: Flags, radius: int) -> "Band":
        """The band with a wider margin round the path, near the given links."""
        wide, rows = Band.along(path, radius), np.arange(len(self.low))
        spots = path.source_end[where]
        near = np.searchsorted(spots, rows + 2 * radius, "right") > np.searchsorted(spots, rows - 2 * radius)
        low = np.minimum.accumulate(np.where(near, wide.low, self.low)[::-1])[::-1]
        return self.union(Band.between(low, np.maximum.accumulate(np.where(near, wide.high, self.high))))


def candidates(band: Band, source_lengths: Doubles, target_lengths: Doubles) -> Edges:
    """All links within the band whose lengths could match, given as running totals in one unit."""
    columns = np.empty((4, 0), np.int32)
    columns = np.empty((4, _enumerate(band, source_lengths, target_lengths, columns)), np.int32)
    _enumerate(band, source_lengths, target_lengths, columns)
    return Edges(*columns)


@kernel
def _enumerate(band: Band, source: Doubles, target: Doubles, columns: Ints) -> int:
    """Count the links, and write them down if there is room."""
    count, last, writing = 0, len(band.low) - 1, columns.shape[1] > 0
    for i in range(last):
        for j in range(band.low[i], band.high[i] + 1):
            for m in range(1, min(WIDEST, last - i) + 1):
                widest = WIDEST if m == 1 else max(LARGEST - m, 1)
                a = source[i + m] - source[i]
                for n in range(max(1, band.low[i + m] - j), min(widest, band.high[i + m] - j) + 1):
                    b = target[j + n] - target[j]
                    if m + n == 2 or max(a, b) < (2.6 if m + n == 3 else 1.6) * min(a, b) + 40:
                        if writing:
                            columns[0, count], columns[1, count], columns[2, count], columns[3, count] = i, m, j, n
                        count += 1
    return count


@kernel
def _reach(edges: Edges, low: Ints, high: Ints) -> None:
    for edge in range(len(edges.source)):
        for i in range(edges.source[edge], edges.source[edge] + edges.source_count[edge]):
            low[i] = min(low[i], edges.target[edge])
            high[i] = max(high[i], edges.target[edge] + edges.target_count[edge])
