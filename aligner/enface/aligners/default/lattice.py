"""The monotone lattice: node (i, j) says that i source and j target sentences are used up, and a link is an edge."""

from typing import NamedTuple

import numpy as np

from enface.alignment.arrays import Doubles, Flags, Integers, Ints, Longs, ints
from enface.alignment.band import Band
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

    def select(self, which: Flags | Integers | slice) -> "Edges":
        return Edges(*(column[which] for column in self))

    def mirrored(self) -> "Edges":
        return Edges(self.target, self.target_count, self.source, self.source_count)

    def within(self, source: Integers, target: Integers) -> Flags:
        """Which links lie in one section, given the section of each source and each target sentence."""
        own = source[self.source]
        ends = source[self.source_end - 1], target[self.target], target[self.target_end - 1]
        return np.asarray((own == ends).all(axis=0))

    def reach(self, sentences: int) -> tuple[Ints, Ints]:
        """For each source sentence, the range of target sentences that it shares a link with."""
        low, high = np.full(sentences, np.iinfo(np.int32).max, np.int32), np.zeros(sentences, np.int32)
        _reach(self, low, high)
        return np.minimum(low, high), high


def band_round(path: Edges, radius: int) -> Band:
    return Band.around(np.append(0, path.source_end), np.append(0, path.target_end), radius)


def candidates(band: Band, source_lengths: Doubles, target_lengths: Doubles) -> Edges:
    """All links within the band whose lengths could match (a bound on work), given as running totals in one unit."""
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
