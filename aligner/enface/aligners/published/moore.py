"""Moore, "Fast and accurate sentence alignment of bilingual corpora" (2002): lengths, IBM Model 1, lengths and words.

Every path explains each sentence once, so links are scored against leaving their sentences unlinked. The source's
own length and words then cancel out, and a null link scores its prior alone.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import gammaln

from enface.aligners.published._common.bitext import Bitext, Spans, is_paired, totals
from enface.aligners.published._common.ibm1 import Model1, training_sample
from enface.aligners.published._common.lattice import Lattice
from enface.aligners.published._common.method import PathAligner, number
from enface.alignment import Link
from enface.alignment.arrays import Doubles, Longs, offsets
from enface.progress import Progress

PRIORS = {(1, 1): 0.94, (1, 0): 0.01, (0, 1): 0.01, (2, 1): 0.02, (1, 2): 0.02}
"""Of the link types, as in Moore's program."""
LINK_TYPES, _LOG_PRIORS = tuple(PRIORS), np.log(list(PRIORS.values()))
_RADIUS, _LOG_NEGLIGIBLE = 20, -20.0  # bounds on work: the first pass's first band, and the second's least posterior


@dataclass(frozen=True)
class Moore:
    threshold: float = number(0.5, 0.5, 1.0)
    """The posterior above which a 1:1 link is given."""
    training: float = number(0.99, 0.5, 1.0)
    """The posterior, by length alone, above which Model 1 learns from a 1:1 link."""
    rounds: int = number(4, 1, 100)
    """The rounds of that learning."""
    smoothing: float = number(1000.0, 0.0, 1e9)
    """Learnt from so many words, Model 1 counts as much as the words' plain frequencies. Moore has 0."""

    def fit(self, bitext: Bitext, outside: Bitext, progress: Progress) -> "MooreAligner":
        return MooreAligner(self, bitext, progress)


class Lengths:
    """A translation's number of words is Poisson distributed; other sentences' is as frequent as in the text."""

    def __init__(self, bitext: Bitext) -> None:
        source, target = _lengths(bitext)
        self.ratio = target.mean() / source.mean()
        self.values, counts = np.unique(target, return_counts=True)
        self.log_shares = np.log(counts / len(target))
        self.sums, inverse = np.unique(self.values[:, None] + self.values, return_inverse=True)
        self.log_sum_shares = np.log(np.bincount(inverse.ravel(), np.outer(counts, counts).ravel()) / len(target) ** 2)

    def log_odds(self, part: Bitext, spans: Spans) -> Doubles:
        """log Poisson(t; s × ratio) − log P(t), for s and t words. Two target sentences share t as any two would."""
        source, target = (totals(offsets(lengths), spans, side) for side, lengths in enumerate(_lengths(part)))
        mean, two = source * self.ratio, spans[:, 3] - spans[:, 2] == 2
        odds: Doubles = target * np.log(mean) - mean - gammaln(target + 1)
        odds[~two] -= self.log_shares[np.searchsorted(self.values, target[~two])]
        odds[two] -= self.log_sum_shares[np.searchsorted(self.sums, target[two])]
        return odds


class MooreAligner(PathAligner):
    def __init__(self, settings: Moore, bitext: Bitext, progress: Progress) -> None:
        self.threshold, self.lengths = settings.threshold, Lengths(bitext)
        progress("aligning by length", 0.0)
        first = self.first_pass(bitext)
        sure, _ = _one_to_one(first, settings.training)
        progress("learning words", 0.4)
        pairs = training_sample(bitext.take(sure[:, 0], sure[:, 2]))
        source, target = pairs.source.words, pairs.target.words
        model = Model1.train(source, target, len(bitext.vocabulary), rounds=settings.rounds, moore=True)
        self.has_learnt = len(pairs.source) > 0
        words = model.produced[bitext.target.words.items]
        counts = np.bincount(words, minlength=len(bitext.vocabulary) + 1)
        unigrams, learnt = np.maximum(counts, 1) / max(len(words), 1), max(len(target.items), 1)
        self.model = model.smoothed(unigrams, learnt / (learnt + settings.smoothing))
        self.log_unigrams = np.log(unigrams)[model.produced]
        progress("aligning by length and words", 0.8)
        self.whole = self.second_pass(first)

    def first_pass(self, part: Bitext) -> Lattice:
        return Lattice.widening(part, LINK_TYPES, lambda spans, types: self._score(part, spans, types, False), _RADIUS)

    def second_pass(self, first: Lattice) -> Lattice:
        part, band = first.bitext, first.corridor(_LOG_NEGLIGIBLE)
        return Lattice(part, band, LINK_TYPES, lambda spans, types: self._score(part, spans, types, self.has_learnt))

    def _score(self, part: Bitext, spans: Spans, types: Longs, with_words: bool) -> Doubles:
        scores: Doubles = _LOG_PRIORS[types]
        paired = is_paired(spans)
        spans = spans[paired]
        scores[paired] += self.lengths.log_odds(part, spans)
        if with_words:
            source, target = part.source.words, part.target.words
            alone = np.concatenate(([0.0], np.cumsum(self.log_unigrams[target.items])))[target.starts]
            logs = self.model.log_probability(source, target, spans)
            scores[paired] += logs - alone[spans[:, 3]] + alone[spans[:, 2]]
        return scores

    def lattice(self, part: Bitext) -> Lattice:
        return self.whole if part is self.whole.bitext else self.second_pass(self.first_pass(part))

    def anchors(self, part: Bitext, threshold: float) -> tuple[Spans, Doubles]:
        """The 1:1 links whose posterior is above a threshold of 0.5 or more, ascending, and their posteriors."""
        return _one_to_one(self.lattice(part), threshold)

    def align(self, part: Bitext, progress: Progress) -> list[Link]:
        lattice = self.lattice(part)
        return part.complete(*_one_to_one(lattice, self.threshold), lattice.unlinked)


def _lengths(part: Bitext) -> tuple[Longs, Longs]:
    return np.maximum(part.source.words.sizes, 1), np.maximum(part.target.words.sizes, 1)


def _one_to_one(lattice: Lattice, threshold: float) -> tuple[Spans, Doubles]:
    # Two links that exclude each other may both have one half, and rounding must not lift both above it.
    floor = max(threshold, 0.5 + 1e-6)
    batches = [(spans[shares > floor], shares[shares > floor]) for spans, shares in lattice.every((1, 1))]
    return np.concatenate([spans for spans, _ in batches]), np.concatenate([shares for _, shares in batches])


METHOD = Moore
