"""Which tokens of one side stand for which of the other. Cognates, word vectors and the lexicon all take this form."""

from typing import NamedTuple

import numpy as np

from enface.alignment.arrays import Floats, Ints, Longs, floats, ints, offsets
from enface.encoder import vectors


class Table(NamedTuple):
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
    def of(
        cls, own: Ints, others: Ints, counts: Floats, frequencies: tuple[Floats, Floats], smoothing: float = 1e-3
    ) -> "Table":
        """Build it from entries that are sorted by own token."""
        starts = offsets(np.bincount(own, minlength=len(frequencies[0])))
        return cls(starts, ints(others), floats(counts), *frequencies, float(frequencies[1].sum()), smoothing)

    def widened(self, size: int) -> "Table":
        """The same table for a vocabulary that has grown."""
        if not (more := size - len(self.own_frequency)):
            return self
        return self._replace(
            starts=np.concatenate((self.starts, np.full(more, self.starts[-1]))),
            own_frequency=padded(self.own_frequency, size),
            other_frequency=padded(self.other_frequency, size),
        )


def padded(frequency: Floats, size: int) -> Floats:
    return np.concatenate((frequency, np.zeros(size - len(frequency), np.float32)))


def cognate_tables(source: Floats, target: Floats) -> tuple[Table, Table]:
    """From the frequencies of the keys. A key that is common on one side only is mostly a false friend."""
    counts = floats(0.7 * np.minimum(source, target))
    counts[0] = 0
    keys = ints(np.flatnonzero(counts))
    return Table.of(keys, keys, counts[keys], (source, target)), Table.of(keys, keys, counts[keys], (target, source))


_FLOOR, _SHARPNESS, _CHANCE, _SHARE = 0.14, 16.0, 0.05, 0.6


def normalised(rows: Floats) -> Floats:
    return floats(rows / np.sqrt(np.einsum("ij,ij->i", rows, rows) + 1e-9)[:, None])


def vector_centre(frequency: Floats) -> Floats:
    """The mean vector of a side, which carries its language rather than its meaning."""
    pieces = ints(np.flatnonzero(frequency))
    weights = np.sqrt(frequency[pieces])
    return floats(weights @ vectors.rows(pieces) / (weights.sum() + 10))


def vector_tables(
    pieces: tuple[Ints, Ints], frequencies: tuple[Floats, Floats], centres: tuple[Floats, Floats]
) -> tuple[Table, Table]:
    """Share each piece's occurrences among the other side's pieces, by frequency times exp(sharpness × cosine)."""
    source, target = (normalised(vectors.rows(ids) - centre) for ids, centre in zip(pieces, centres, strict=True))
    found = [(np.zeros(0, np.int32), np.zeros(0, np.int32), np.zeros(0, np.float32))]
    for start in range(0, len(source), 512):
        cosines = source[start : start + 512] @ target.T
        close = np.flatnonzero(cosines > _FLOOR)
        rows, columns = np.divmod(close, max(len(target), 1))
        found.append((ints(rows + start), ints(columns), np.expm1(_SHARPNESS * (cosines.ravel()[close] - _FLOOR))))
    rows, columns, affinity = (np.concatenate(parts) for parts in zip(*found, strict=True))
    by_column = np.argsort(columns.astype(np.uint16) if len(target) < 1 << 16 else columns, kind="stable")

    def table(own: Ints, other: Ints, affinity: Floats, frequencies: tuple[Floats, Floats]) -> Table:
        weights = affinity * frequencies[1][other] / max(frequencies[1].sum(), 1)
        shares = weights / (np.bincount(own, weights)[own] + _CHANCE)
        return Table.of(own, other, floats(_SHARE * frequencies[0][own] * shares), frequencies)

    own, other = pieces[0][rows], pieces[1][columns]
    return (
        table(own, other, affinity, frequencies),
        table(other[by_column], own[by_column], affinity[by_column], frequencies[::-1]),
    )
