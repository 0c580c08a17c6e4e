"""Which tokens of one side stand for which of the other. Cognates, word vectors and the lexicon all take this form."""

from typing import NamedTuple

import numpy as np

from enface.alignment.arrays import Floats, Ints, Longs, floats, ints

Both = tuple[Floats, Floats]


class CountTable(NamedTuple):
    """How often a token of the own side is expected to be rendered by each token of the other side."""

    starts: Longs
    others: Ints
    counts: Floats
    """Own token `w` has the entries `starts[w]` to `starts[w + 1]`."""
    own_frequency: Floats
    other_frequency: Floats
    other_total: float
    smoothing: float
    """Added to both frequencies, so that a word seen once proves little."""

    @classmethod
    def of(cls, own: Ints, others: Ints, counts: Floats, frequencies: Both, smoothing: float = 1e-3) -> "CountTable":
        """Build it from entries that are sorted by own token."""
        starts = np.searchsorted(own, np.arange(len(frequencies[0]) + 1, dtype=own.dtype))
        return cls(starts, ints(others), floats(counts), *frequencies, float(frequencies[1].sum()), smoothing)

    def widened(self, size: int) -> "CountTable":
        """The same table for a vocabulary that has grown."""
        if not (more := size - len(self.own_frequency)):
            return self
        own, other = padded(self.own_frequency, size), padded(self.other_frequency, size)
        starts = np.append(self.starts, np.full(more, self.starts[-1]))
        return self._replace(starts=starts, own_frequency=own, other_frequency=other)


def padded(frequency: Floats, size: int) -> Floats:
    return np.concatenate((frequency, np.zeros(size - len(frequency), np.float32)))


def cognate_tables(source: Floats, target: Floats) -> tuple[CountTable, CountTable]:
    """c(w, w) = 0.7 × the lesser of a key's frequencies: one that is common on one side only is a false friend."""
    counts = floats(0.7 * np.minimum(source, target))
    counts[0] = 0
    keys = ints(np.flatnonzero(counts))
    return CountTable.of(keys, keys, counts[keys], (source, target)), CountTable.of(
        keys, keys, counts[keys], (target, source)
    )
