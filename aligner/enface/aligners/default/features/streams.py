"""Sentences as runs of token numbers."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from enface.aligners.default.features.words import TOKEN, describe
from enface.alignment.arrays import Ints, Longs, ints, offsets, spread

LONGEST = 300
"""Of a sentence with more tokens than this, only the start and the end are matched."""


class Stream(NamedTuple):
    """Sentence `n` is `ids[starts[n]:starts[n + 1]]`."""

    starts: Longs
    ids: Ints

    @classmethod
    def of(cls, sentences: Sequence[Sequence[int]]) -> "Stream":
        return cls(offsets([len(ids) for ids in sentences]), np.fromiter(chain.from_iterable(sentences), np.int32))

    @property
    def sizes(self) -> Longs:
        return np.diff(self.starts)

    @property
    def owners(self) -> Ints:
        """The sentence of each token."""
        return np.repeat(np.arange(len(self.starts) - 1, dtype=np.int32), self.sizes)

    def passages(self, first: Ints, count: Ints | int = 1) -> "Stream":
        """A stream whose sentences are runs of this one's."""
        sizes = self.starts[first + count] - self.starts[first]
        return Stream(offsets(sizes), self.ids[spread(self.starts[first], sizes)])

    def joined(self, other: "Stream") -> "Stream":
        starts = np.concatenate((self.starts, other.starts[1:] + self.starts[-1]))
        return Stream(starts, np.concatenate((self.ids, other.ids)))

    def capped(self) -> "Stream":
        if self.sizes.max(initial=0) <= LONGEST:
            return self
        at, owners = np.arange(len(self.ids)), self.owners
        kept = (at - self.starts[owners] < LONGEST // 2) | (self.starts[owners + 1] - at <= LONGEST // 2)
        return Stream(offsets(np.minimum(self.sizes, LONGEST)), self.ids[kept])


class Vocabulary:
    """Numbers for the stems and the cognate keys of both sides. Number 0 stands for no key."""

    def __init__(self, base: "Vocabulary | None" = None) -> None:
        self.stems: dict[str, int] = dict(base.stems) if base else {"": 0}
        self.cognates: dict[str, int] = dict(base.cognates) if base else {"": 0}


class Tokens(NamedTuple):
    """The tokens of some sentences. `marks` and `widths` run beside the ids of the two streams."""

    stems: Stream
    cognates: Stream
    marks: Ints
    widths: Ints


def tokenise(texts: Iterable[str], vocabulary: Vocabulary) -> Tokens:
    """Split sentences into tokens, adding what is new to the vocabulary."""
    sentences = list(map(TOKEN.findall, texts))
    running = list(chain.from_iterable(sentences))
    forms = {form: number for number, form in enumerate(dict.fromkeys(running))}
    stems, cognates = vocabulary.stems, vocabulary.cognates
    facts = [
        (stems.setdefault(stem, len(stems)), cognates.setdefault(cognate, len(cognates)), int(mark), width)
        for mark, width, stem, cognate in map(describe, forms)
    ]
    by_token = ints(facts).reshape(-1, 4)[np.fromiter(map(forms.__getitem__, running), np.int32, len(running))]
    stem_ids, cognate_ids, marks, widths = ints(by_token.T)
    starts = offsets([len(sentence) for sentence in sentences])
    return Tokens(Stream(starts, stem_ids), Stream(starts, cognate_ids), marks, widths)
