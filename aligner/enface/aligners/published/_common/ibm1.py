"""IBM Model 1 (Brown et al. 1993): the probability that a word is the translation of another."""

from dataclasses import dataclass, replace

import numpy as np

from enface.aligners.published._common.bins import discretise
from enface.aligners.published._common.bitext import Bitext, Spans, mirrored, one_to_one, totals
from enface.aligners.published._common.tables import PairTable, cooccurrences
from enface.alignment.arrays import Doubles, Longs, Ragged, offsets

_LONGEST, _MOST_TOKEN_PAIRS, _COMMON_WORDS = 200, 6_000_000, 5000  # bounds on work
_FLOOR = 1e-7  # the least probability of a word, so that its logarithm is finite
_CHANCE_PAIRS = 1000  # the size of the sample that scores are standardised by


def training_sample(pairs: Bitext) -> Bitext:
    """The pairs with words on both sides and neither very long; an even sample, if learning would take minutes."""
    source, target = pairs.source.tokens.sizes, pairs.target.tokens.sizes
    has_words = (pairs.source.words.sizes > 0) & (pairs.target.words.sizes > 0)
    kept = np.flatnonzero(has_words & (np.maximum(source, target) <= _LONGEST))
    if (cost := source[kept] @ target[kept]) > _MOST_TOKEN_PAIRS:
        kept = kept[np.linspace(0, len(kept), len(kept) * _MOST_TOKEN_PAIRS // cost, endpoint=False).astype(np.int64)]
    return pairs.take(kept, kept)


@dataclass(frozen=True, eq=False)
class Model1:
    """t(f | e). All rare words of a language count as one word, which so stands for the unknown ones as well."""

    table: PairTable
    given: Longs
    produced: Longs
    """For each token of the vocabulary, the word that it counts as, as e and as f."""
    from_nothing: Doubles
    """t(f | the empty word)."""
    from_any: Doubles
    """What smoothing adds to t(f | e) for every other e."""

    @classmethod
    def train(cls, first: Ragged, second: Ragged, words: int, *, rounds: int = 5, moore: bool = False) -> "Model1":
        """Expectation maximisation from a uniform start, on rows that translate each other.

        Each token f is shared among the e of its row by t(f | e), and t(f | e) becomes f's part of all that e got.
        In Moore's variant, after the first round, a word whose share of a token is no more than an equal one gives
        it to the empty word.
        """
        given, produced, empty, size = _common(first, words), _common(second, words), words + 1, words + 2
        first = Ragged(np.insert(given[first.items], first.starts[:-1], empty), offsets(first.sizes + 1))
        found, counts = cooccurrences(first, Ragged(produced[second.items], second.starts), size)
        keys, entries = np.unique(found, return_inverse=True)
        rows, empties, tokens = keys // size, offsets(counts)[:-1], np.repeat(np.arange(len(counts)), counts)
        values = np.ones(len(keys))
        for done in range(rounds):
            shares = values[entries]
            shares /= np.bincount(tokens, shares, len(counts))[tokens]
            if moore and done:
                small = np.where(shares <= (1 / counts)[tokens], shares, 0.0)
                shares -= small
                shares[empties] += np.bincount(tokens, small, len(counts))
            expected = np.bincount(entries, shares, len(keys))
            values = expected / np.maximum(np.bincount(rows, expected)[rows], 1e-300)
        from_nothing = np.zeros(size)
        from_nothing[keys[rows == empty] % size] = values[rows == empty]
        kept = (rows != empty) & (values > _FLOOR / 100)
        return cls(PairTable.of(keys[kept], size, values[kept]), given, produced, from_nothing + _FLOOR, np.zeros(size))

    def known(self, first: Ragged, second: Ragged) -> tuple[Ragged, Ragged]:
        """The tokens as the words that they count as."""
        return Ragged(self.given[first.items], first.starts), Ragged(self.produced[second.items], second.starts)

    def smoothed(self, unigrams: Doubles, trust: float) -> "Model1":
        """With trust × t(f | e) + (1 − trust) × unigrams[f] in place of each t(f | e)."""
        spare = np.append(unigrams, np.zeros(len(self.from_any) - len(unigrams))) * (1 - trust)
        table = self.table._replace(values=trust * self.table.values)
        return replace(self, table=table, from_nothing=trust * self.from_nothing + spare, from_any=spare)

    def log_probability(self, first: Ragged, second: Ragged, spans: Spans) -> Doubles:
        """The log of the product, over the tokens f of each link, of the mean of t(f | e) with the empty word."""
        logs = self.table.log_products(*self.known(first, second), spans, self.from_nothing, self.from_any)
        return logs - totals(second.starts, spans, 1) * np.log(totals(first.starts, spans, 0) + 1)

    def score(self, first: Ragged, second: Ragged, spans: Spans) -> Doubles:
        """The translation score of Xu, Max and Yvon: that log probability per token f."""
        lengths = totals(second.starts, spans, 1)
        logs = self.log_probability(first, second, spans)
        return np.where(lengths > 0, logs / np.maximum(lengths, 1), np.log(_FLOOR))


@dataclass(frozen=True, eq=False)
class TwoWayModel1:
    """Model 1 in both directions, on words and punctuation."""

    forward: Model1
    backward: Model1
    chance: tuple[tuple[float, float], ...] = ()
    """The mean and standard deviation of T1, and of T2, over random pairs of the bitext's sentences."""

    @classmethod
    def train(cls, pairs: Bitext, bitext: Bitext) -> "TwoWayModel1":
        source, target, words = pairs.source.tokens, pairs.target.tokens, len(pairs.vocabulary)
        models = Model1.train(source, target, words), Model1.train(target, source, words)
        random = np.random.default_rng(0)
        spans = one_to_one(*(random.integers(0, count, _CHANCE_PAIRS) for count in bitext.shape))
        scores = cls(*models).scores(bitext, spans)
        return cls(*models, tuple((float(values.mean()), max(float(values.std()), 0.01)) for values in scores))

    def scores(self, part: Bitext, spans: Spans) -> tuple[Doubles, Doubles]:
        """T1, of the target given the source, and T2, of the source given the target."""
        source, target = part.source.tokens, part.target.tokens
        return self.forward.score(source, target, spans), self.backward.score(target, source, mirrored(spans))

    def bins(self, scores: tuple[Doubles, Doubles]) -> list[Longs]:
        """T1 and T2 in ten intervals. Their level depends on the lexicon's size, so it is measured against chance."""
        return [
            discretise((values - mean) / deviation, -2.0, 3.0)
            for values, (mean, deviation) in zip(scores, self.chance, strict=True)
        ]


def _common(rows: Ragged, words: int) -> Longs:
    """Each word's own number if it is among the commonest and occurs twice; else `words`."""
    counts = np.bincount(rows.items, minlength=words)
    least = max(2, np.sort(counts)[-_COMMON_WORDS]) if words > _COMMON_WORDS else 2
    return np.where(counts >= least, np.arange(words), words)
