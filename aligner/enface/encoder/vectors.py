"""Word vectors: the input embeddings of the encoder, which lie close for words that translate each other."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from enface.alignment.arrays import Floats, Ints, Ragged, floats, offsets
from enface.encoder import pieces

DIMENSIONS = 256
"""The leading principal components, of 384. They tell translations from their neighbours better than all do."""


@dataclass(frozen=True, eq=False)
class Vectors:
    """The two arrays of `compact`."""

    table: NDArray[np.int8]
    slots: NDArray[np.void]

    def pieces(self, texts: Sequence[str]) -> Ragged:
        """For each text, the numbers of its pieces that have a vector."""
        sentences = list(map(pieces.words_of, texts))
        running = list(chain.from_iterable(sentences))
        forms = {form: number for number, form in enumerate(dict.fromkeys(running))}
        by_form = pieces.cut(list(forms), self.slots)[0]
        by_word = by_form.keep(by_form.items >= 0).take(np.fromiter(map(forms.__getitem__, running), np.int32))
        return Ragged(by_word.items, by_word.starts[offsets(list(map(len, sentences)))])

    def split(self, word: str) -> list[str]:
        """The pieces of one word, as text."""
        ends = pieces.cut([word], self.slots)[1].tolist()
        return [word[start:end] for start, end in zip([0, *ends], ends, strict=False) if start < end]

    def rows(self, numbers: Ints) -> Floats:
        table = self.table[numbers]
        return floats(table[:, :DIMENSIONS]) * np.ascontiguousarray(table[:, DIMENSIONS:]).view(np.float32)
