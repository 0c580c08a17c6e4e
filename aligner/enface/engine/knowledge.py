"""Translations known from outside the two documents. They teach the lexicon."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from enface.engine.arrays import Doubles, Floats, ints
from enface.engine.streams import Stream, Vocabulary, tokenise

_TERM = 8
"""A trusted pair with at most this many tokens in all is a term, and counts `_TERM_WEIGHT` times."""
_TERM_WEIGHT = 4
_FEWEST = 800
"""A document learns from this many pairs, or from two for each of its sentences if that is more."""


class Knowledge:
    """`trusted` pairs come from a glossary or a memory; `pooled` ones were aligned in other documents, or this one."""

    def __init__(self, trusted: Sequence[tuple[str, str]] = (), pooled: Sequence[tuple[str, str]] = ()) -> None:
        self.trusted = tuple(trusted)
        self._pairs = [*trusted, *pooled]

    def __bool__(self) -> bool:
        return bool(self._pairs)

    @cached_property
    def _analysed(self) -> tuple[Vocabulary, Stream, Stream]:
        vocabulary = Vocabulary()
        source, target = (tokenise((pair[side] for pair in self._pairs), vocabulary).stems for side in (0, 1))
        return vocabulary, source, target

    @property
    def vocabulary(self) -> Vocabulary:
        return self._analysed[0]

    def lessons(self, source: Stream, target: Stream) -> tuple[Stream, Stream]:
        """The pairs that say most about the words of two texts, whose stems are numbered after this vocabulary."""
        vocabulary, *known = self._analysed
        worth = np.ones(len(self._pairs))
        own = np.zeros(len(self._pairs))
        for side, text in zip(known, (source, target), strict=True):
            size = max(len(vocabulary.stems), text.ids.max(initial=0) + 1)
            wanted = np.bincount(text.ids, minlength=size) > 0
            rarity = wanted / np.maximum(np.bincount(side.ids, minlength=size), 1)
            worth *= np.bincount(side.owners, rarity[side.ids], len(worth)) / np.sqrt(side.sizes + 5)
            own = np.maximum(own, _share_within(side, text))
        # A pooled pair from these very texts would only vouch for itself.
        worth[len(self.trusted) :][own[len(self.trusted) :] > 0.9] = 0
        best = np.argsort(-worth, kind="stable")[: max(_FEWEST, 2 * len(source.sizes))]
        best = best[worth[best] > 0]
        is_term = (best < len(self.trusted)) & (known[0].sizes[best] + known[1].sizes[best] <= _TERM)
        chosen = ints(np.sort(np.repeat(best, np.where(is_term, _TERM_WEIGHT, 1))))
        return known[0].passages(chosen), known[1].passages(chosen)


def _share_within(pairs: Stream, text: Stream) -> Doubles | Floats:
    """For each sentence of `pairs`, the share of its word trigrams that the text has too, going by their hashes."""

    def trigrams(ids: np.ndarray) -> np.ndarray:
        wide = ids.astype(np.int64)
        return np.asarray((wide[:-2] * 1_000_003 + wide[1:-1] * 8_191 + wide[2:] * 127) & (len(seen) - 1))

    seen = np.zeros(1 << 22, dtype=bool)
    seen[trigrams(text.ids)] = True
    owners = pairs.owners
    inside = owners[:-2] == owners[2:]
    found = np.bincount(owners[2:], seen[trigrams(pairs.ids)] & inside, len(pairs.sizes))
    return np.asarray(found / np.maximum(pairs.sizes - 2, 1))
