"""Word vectors: the input embeddings of the encoder, which lie close for words that translate each other."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from enface.alignment.arrays import Floats, Ints, Ragged, floats
from enface.alignment.forms import Forms
from enface.cache import release
from enface.encoder import pieces

DIMENSIONS = 256
"""The leading principal components, of 384. They tell translations from their neighbours better than all do."""


@dataclass(frozen=True, eq=False)
class Vectors:
    """The first two arrays of `compact`."""

    table: NDArray[np.int8]
    slots: NDArray[np.void]

    def pieces(self, texts: Sequence[str]) -> Ragged:
        """For each text, the numbers of its pieces that have a vector."""
        return self.pieces_of(Forms.of(texts))

    def pieces_of(self, forms: Forms) -> Ragged:
        words = Forms.numbering(list(map(pieces.words_of, forms.distinct)))
        found = pieces.cut(words.distinct, self.slots)[0]
        return forms.expanded(words.expanded(found.keep(found.items >= 0)))

    def split(self, word: str) -> list[str]:
        """The pieces of one word, as text."""
        ends = pieces.cut([word], self.slots)[1].tolist()
        return [word[start:end] for start, end in zip([0, *ends], ends, strict=False) if start < end]

    def rows(self, numbers: Ints) -> Floats:
        return unpacked(self.table[numbers])

    def packed(self, numbers: Ints) -> NDArray[np.int8]:
        """A copy of some rows of the table, for one who will need no others soon."""
        rows = self.table[numbers]
        release(self.table)
        return rows


def packed(rows: Floats) -> NDArray[np.int8]:
    """Each row as bytes, then their scale as a float."""
    scale = floats(np.abs(rows).max(axis=1, keepdims=True) / 127 + 1e-9)
    return np.hstack((np.rint(rows / scale).astype(np.int8), scale.view(np.int8)))


def unpacked(rows: NDArray[np.int8]) -> Floats:
    return floats(rows[:, :-4] * np.ascontiguousarray(rows[:, -4:]).view(np.float32))
