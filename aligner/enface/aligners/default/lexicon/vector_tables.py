"""Tables from word vectors: a piece's occurrences are shared among the other side's, by frequency and likeness.

c(w, v) = _SHARE × n(w) × a(w, v) / (_CHANCE + Σ a(w, ·)),   with   a = n(v)/N × (exp(_SHARPNESS (cos − _FLOOR)) − 1).
"""

from functools import cached_property
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np

from enface.aligners.default import threads
from enface.aligners.default.lexicon.tables import Both, CountTable
from enface.aligners.default.lexicon.tokens import Vocabulary
from enface.alignment.arrays import Flags, Floats, Ints, floats, ints
from enface.encoder.vectors import Vectors, unpacked

_FLOOR, _SHARPNESS, _CHANCE, _SHARE = 0.17, 20.0, 0.02, 0.55
_COMMON = 1500
"""A bound on work: in a part, a piece's likeness by chance is measured against this many of the whole's commonest."""
_NEGLIGIBLE = 5.0
"""A bound on work: a pair is left out unless c(w, v) is so many times _SHARE × n(w) × n(v)/N, which is chance."""
_BLOCK = 256  # a bound on memory, in rows of cosines


class _Pieces(NamedTuple):
    """Some pieces of one side, by their numbers in the vocabulary, with their unit vectors."""

    numbers: Ints
    rows: Floats

    def select(self, chosen: Flags) -> "_Pieces":
        return _Pieces(self.numbers[chosen], self.rows[chosen])


class Space:
    """The word vectors as two documents see them: each side less its mean, which carries its language."""

    def __init__(self, vectors: Vectors, vocabulary: Vocabulary, frequencies: Both) -> None:
        self.vectors, self._frequencies = vectors, frequencies
        self._known = vectors.packed(np.fromiter(vocabulary.pieces, np.int32))
        self.centres = [self._centre(frequency) for frequency in frequencies]
        self._likenesses: tuple[dict[int, tuple[Ints, Floats]], ...] = {}, {}

    def tables(self) -> tuple[CountTable, CountTable]:
        """From the source and from the target, for the whole documents."""
        source, target = (self._pieces(side, ints(np.flatnonzero(self._frequencies[side]))) for side in (0, 1))
        own, other, affinity = _alike(source, target)
        sides = (own, other, affinity, self._frequencies), (other, own, affinity, self._frequencies[::-1])
        forward, backward = threads.each(lambda side: _table(*side), sides, len(target.rows))
        return forward, backward

    def tables_of_part(
        self, items: tuple[Ints, Ints], vocabulary: Vocabulary, frequencies: Both
    ) -> tuple[CountTable, CountTable]:
        """For the pieces of some sentences, in a vocabulary that may have grown."""
        numbers = [ints(np.flatnonzero(np.bincount(side))) for side in items]
        here = [_Pieces(own, self.unit_vectors(side, own, vocabulary)) for side, own in enumerate(numbers)]

        def table(side: int) -> CountTable:
            other = here[1 - side]
            rare = np.bincount(self._commonest[1 - side].numbers, minlength=len(vocabulary.pieces))[other.numbers] == 0
            first, second = self._like_common(side, here[side]), _alike(here[side], other.select(rare))
            own, others, affinity = (np.append(first[at], second[at]) for at in range(3))
            return _table(ints(own), ints(others), floats(affinity), (frequencies[side], frequencies[1 - side]))

        return table(0), table(1)

    def unit_vectors(self, side: int, numbers: Ints, vocabulary: Vocabulary) -> Floats:
        """In a vocabulary that may have more pieces than the whole documents had."""
        packed, is_new = np.empty((len(numbers), self._known.shape[1]), np.int8), numbers >= len(self._known)
        packed[~is_new] = self._known[numbers[~is_new]]
        if is_new.any():
            backwards = ints(list(islice(reversed(vocabulary.pieces), len(vocabulary.pieces) - len(self._known))))
            packed[is_new] = self.vectors.table[backwards[len(vocabulary.pieces) - 1 - numbers[is_new]]]
        return normalised(unpacked(packed) - self.centres[side])

    def _like_common(self, side: int, own: _Pieces) -> tuple[Ints, Ints, Floats]:
        """`_alike` for the other side's commonest. It is the same in every part, so it is remembered."""
        remembered, numbers = self._likenesses[side], own.numbers.tolist()
        new = own.select(np.array([number not in remembered for number in numbers], bool))
        owners, others, affinity = _alike(new, self._commonest[1 - side])
        bounds = pairwise([*np.searchsorted(owners, new.numbers).tolist(), len(owners)])
        fresh = {n: (others[a:b], affinity[a:b]) for n, (a, b) in zip(new.numbers.tolist(), bounds, strict=True)}
        # Beyond these, each part numbers its pieces in its own way.
        remembered.update({number: found for number, found in fresh.items() if number < len(self._known)})
        found = [fresh.get(number) or remembered[number] for number in numbers]
        others, affinity = map(np.concatenate, zip((others[:0], affinity[:0]), *found, strict=True))
        return own.numbers.repeat([len(one) for one, _ in found]), others, affinity

    @cached_property
    def _commonest(self) -> list[_Pieces]:
        orders = [
            np.argsort(-side, kind="stable")[: min(_COMMON, np.count_nonzero(side))] for side in self._frequencies
        ]
        return [self._pieces(side, ints(order)) for side, order in enumerate(orders)]

    def _centre(self, frequency: Floats) -> Floats:
        present = np.flatnonzero(frequency)
        weights = np.sqrt(frequency[present])
        return floats(weights @ unpacked(self._known[present]) / (weights.sum() + 10))

    def _pieces(self, side: int, numbers: Ints) -> _Pieces:
        return _Pieces(numbers, normalised(unpacked(self._known[numbers]) - self.centres[side]))


def normalised(rows: Floats) -> Floats:
    return floats(rows / np.sqrt(np.einsum("ij,ij->i", rows, rows) + 1e-12)[:, None])


def _alike(own: _Pieces, other: _Pieces) -> tuple[Ints, Ints, Floats]:
    """The pairs above the floor, and exp(_SHARPNESS (cos − _FLOOR)) − 1 for each."""

    def block(start: int) -> tuple[Ints, Ints, Floats]:
        cosines = own.rows[start : start + _BLOCK] @ other.rows.T
        close = np.flatnonzero(cosines > _FLOOR)
        rows, columns = np.divmod(close, max(len(other.rows), 1))
        return own.numbers[rows + start], other.numbers[columns], np.expm1(_SHARPNESS * (cosines.take(close) - _FLOOR))

    found = threads.each(block, range(0, len(own.rows) + 1, _BLOCK), min(len(own.rows), len(other.rows)))
    rows, columns, affinity = map(np.concatenate, zip(*found, strict=True))
    return rows, columns, affinity


def _table(own: Ints, other: Ints, affinity: Floats, frequencies: Both) -> CountTable:
    weights = affinity * (frequencies[1] / max(frequencies[1].sum(), 1))[other]
    totals = np.bincount(own, weights, len(frequencies[0]))
    limits = floats(totals + _CHANCE)
    kept = np.flatnonzero(affinity > _NEGLIGIBLE * limits[own])
    kept = kept[np.argsort(own[kept].astype(np.uint16 if len(limits) < 1 << 16 else np.int32), kind="stable")]
    return CountTable.of(
        own[kept], other[kept], weights[kept] * (_SHARE * frequencies[0] / limits)[own[kept]], frequencies
    )
