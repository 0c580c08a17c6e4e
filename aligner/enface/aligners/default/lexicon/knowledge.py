"""Translations known from outside the two documents. They teach the lexicon."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from enface.aligners.default.lexicon.ibm1 import trainable
from enface.aligners.default.lexicon.tokens import Vocabulary, tokenise
from enface.alignment.arrays import Doubles, Floats, Ints, Longs, Ragged, floats, ints
from enface.alignment.forms import Forms

_TERM, _TERM_WEIGHT = 8, 4
"""A trusted pair with at most so many tokens in all is a term, and counts so many times."""
_BUDGET, _CANDIDATES = 120_000, 1600
"""Bounds on work: the word pairs in a document's training pairs, and the sentence pairs that those are drawn from."""
_OWN = 0.9
"""A pooled pair is taken to come from a text that has more than this share of its trigrams."""

Sides = tuple[Ragged, Ragged]


class Knowledge:
    """`trusted` pairs come from a glossary or a memory; `pooled` ones were aligned in other documents, or this one."""

    def __init__(self, trusted: Sequence[tuple[str, str]] = (), pooled: Sequence[tuple[str, str]] = ()) -> None:
        self.trusted = tuple(trusted)
        self._pairs = [*trusted, *dict.fromkeys(pooled)]  # boilerplate would fill every document's budget
        self._latest: tuple[Sides, Sides] | None = None

    def __bool__(self) -> bool:
        return bool(self._pairs)

    @cached_property
    def _analysed(self) -> tuple[Vocabulary, "_PoolSide", "_PoolSide"]:
        vocabulary = Vocabulary()
        source, target = (tokenise(Forms.of(pair[side] for pair in self._pairs), vocabulary).stems for side in (0, 1))
        return vocabulary, _PoolSide(source), _PoolSide(target)

    @property
    def vocabulary(self) -> Vocabulary:
        return self._analysed[0]

    def training_pairs(self, source: Ragged, target: Ragged) -> Sides:
        """The pairs that say most about the words of two texts, whose stems are numbered after this vocabulary."""
        latest = self._latest  # every pass over the same texts asks again
        if latest is None or latest[0][0] is not source or latest[0][1] is not target:
            latest = self._latest = (source, target), self._choose(source, target)
        return latest[1]

    def _choose(self, source: Ragged, target: Ragged) -> Sides:
        _, sources, targets = self._analysed
        best = _highest(sources.worth(source) * targets.worth(target), max(_CANDIDATES, 4 * len(source.sizes)))
        known = sources.stems.take(best), targets.stems.take(best)
        trusted = best < len(self.trusted)
        # A pooled pair from these very texts would only vouch for itself.
        foreign = np.maximum(_share_within(known[0], source), _share_within(known[1], target)) <= _OWN
        kept = np.flatnonzero((trusted | foreign) & trainable(*known))
        budget = max(_BUDGET, 2 * len(source.items) * len(target.items) // max(len(source.sizes), 1))
        kept = kept[np.cumsum((known[0].sizes * known[1].sizes)[kept]) <= budget]
        weights = np.where(trusted & (known[0].sizes + known[1].sizes <= _TERM), _TERM_WEIGHT, 1)
        chosen = ints(np.sort(np.repeat(best[kept], weights[kept])))
        return sources.stems.take(chosen), targets.stems.take(chosen)


class _PoolSide:
    """One side of all the pairs."""

    def __init__(self, stems: Ragged) -> None:
        self.stems = stems
        self._ids = np.append(stems.items, 0).astype(np.intp)  # one more, so that an empty last sentence has a start
        self._rarity = floats(np.maximum(np.bincount(self._ids), 1) ** -0.5)
        self._brevity = floats((stems.sizes > 0) / (stems.sizes + 5))

    def worth(self, text: Ragged) -> Floats:
        """For each sentence, the summed rarity of the words that it shares with a text, for its length."""
        size = len(self._rarity)
        wanted = self._rarity * (np.bincount(text.items, minlength=size)[:size] > 0)
        return floats(np.add.reduceat(wanted[self._ids], self.stems.starts[:-1]) * self._brevity)


def _highest(worth: Floats, count: int) -> Ints:
    """The places of the highest values above 0, the highest first and equal ones in their order."""
    least = np.partition(worth, -count)[-count] if len(worth) > count else 0
    places = np.flatnonzero((worth >= least) & (worth > 0))
    return ints(places[np.argsort(-worth[places], kind="stable")[:count]])


def _share_within(pairs: Ragged, text: Ragged) -> Doubles:
    """For each sentence of `pairs`, the share of its word trigrams that the text has too."""
    seen, sought = np.append(np.sort(_trigrams(text)), np.iinfo(np.int64).max), _trigrams(pairs)
    owners = pairs.owners
    found = (seen[np.searchsorted(seen, sought)] == sought) & (owners[:-2] == owners[2:])
    return np.asarray(np.bincount(owners[2:], found, len(pairs.sizes)) / np.maximum(pairs.sizes - 2, 1))


def _trigrams(text: Ragged) -> Longs:
    items = text.items.astype(np.int64)
    return np.asarray(items[:-2] << 42 ^ items[1:-1] << 21 ^ items[2:])
