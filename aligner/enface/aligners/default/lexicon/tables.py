"""Which tokens of one side stand for which of the other. Cognates, word vectors and the lexicon all take this form."""

from typing import NamedTuple

import numpy as np

from enface.aligners.default import threads
from enface.alignment.arrays import Floats, Ints, Longs, floats, ints
from enface.encoder import vectors

Both = tuple[Floats, Floats]
_FLOOR, _SHARPNESS, _CHANCE, _SHARE = 0.14, 16.0, 0.05, 0.6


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
        # Few of the word vectors' pieces occur in a page, so the work goes by the entries, and not by the vocabulary.
        firsts = np.flatnonzero(np.diff(own, prepend=-1))
        starts = np.repeat(np.append(firsts, len(own)), np.diff(own[firsts], prepend=-1, append=len(frequencies[0])))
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


def normalised(rows: Floats) -> Floats:
    return floats(rows / np.sqrt(np.einsum("ij,ij->i", rows, rows) + 1e-9)[:, None])


def vector_centre(frequency: Floats) -> Floats:
    """The mean vector of a side, which carries its language rather than its meaning."""
    pieces = ints(np.flatnonzero(frequency > 0))
    weights = np.sqrt(frequency[pieces])
    return floats(weights @ vectors.rows(pieces) / (weights.sum() + 10))


def vector_tables(pieces: tuple[Ints, Ints], frequencies: Both, centres: Both) -> tuple[CountTable, CountTable]:
    """Share each piece's occurrences among the other side's pieces, by frequency and likeness.

    c(w, v) = _SHARE × n(w) × a(w, v) / (_CHANCE + Σ a(w, ·)), with a = n(v)/N × (exp(_SHARPNESS (cos − _FLOOR)) − 1).
    """
    source, target = (normalised(vectors.rows(items) - centre) for items, centre in zip(pieces, centres, strict=True))

    def alike(start: int) -> tuple[Ints, Ints, Floats]:
        cosines = source[start : start + 512] @ target.T
        close = np.flatnonzero(cosines > _FLOOR)
        rows, columns = np.divmod(close, max(len(target), 1))
        return ints(rows + start), ints(columns), np.expm1(_SHARPNESS * (cosines.ravel()[close] - _FLOOR))

    nothing = np.zeros(0, np.int32), np.zeros(0, np.int32), np.zeros(0, np.float32)
    found = [nothing, *threads.each(alike, range(0, len(source), 512), len(target))]
    rows, columns, affinity = (np.concatenate(parts) for parts in zip(*found, strict=True))
    by_column = np.argsort(columns.astype(np.uint16) if len(target) < 1 << 16 else columns, kind="stable")

    def table(own: Ints, other: Ints, affinity: Floats, frequencies: Both) -> CountTable:
        weights = affinity * frequencies[1][other] / max(frequencies[1].sum(), 1)
        shares = weights / (np.bincount(own, weights)[own] + _CHANCE)
        return CountTable.of(own, other, floats(_SHARE * frequencies[0][own] * shares), frequencies)

    own, other = pieces[0][rows], pieces[1][columns]
    backward = table(other[by_column], own[by_column], affinity[by_column], frequencies[::-1])
    return table(own, other, affinity, frequencies), backward
