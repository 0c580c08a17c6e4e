"""Logistic regression on a few feature families and on word pairs, trained by L-BFGS under a Gaussian prior."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from enface.aligners.published._common.bitext import Bitext, Spans
from enface.aligners.published._common.method import within
from enface.aligners.published._common.tables import PairTable, cooccurrences, distinct
from enface.alignment.arrays import Doubles, Flags, Ints, Longs
from enface.alignment.compiled import kernel
from enface.progress import Progress

ITERATIONS, VARIANCES = 30, (0.1, 1.0, 10.0)  # the 2015 paper's steps of L-BFGS, and the priors that we try


@dataclass(frozen=True, eq=False)
class Feature:
    """For each link, which of `size` indicators fires, and with what value."""

    size: int
    which: Longs
    value: Doubles | float = 1.0


Describe = Callable[[Bitext, Spans], list[Feature]]


def word_pairs(pairs: Bitext, spans: Spans) -> PairTable:
    """The pairs of a source and a target word that occur in these 1:1 links."""
    size = len(pairs.vocabulary) + 1
    source, target = distinct(pairs.source.words, size), distinct(pairs.target.words, size)
    keys, _ = cooccurrences(source.take(spans[:, 0]), target.take(spans[:, 2]), size)
    return PairTable.of(np.unique(keys), size)


class Examples:
    """Labelled 1:1 links. The weights are those of the features, in their order, and then of the word pairs."""

    def __init__(
        self, pairs: Bitext, spans: Spans, labels: Flags, features: Sequence[Feature], words: PairTable
    ) -> None:
        self.labels, self.features, self.words = labels, features, words
        size = len(pairs.vocabulary) + 1
        self.entries = words.entries(distinct(pairs.source.words, size), distinct(pairs.target.words, size), spans)
        self.first_word_pair = sum(feature.size for feature in features)
        self.size = self.first_word_pair + len(words.values)

    def log_odds(self, weights: Doubles) -> Doubles:
        return _gather(*self.entries, weights[self.first_word_pair :]) + _weigh(self.features, weights)

    def loss(self, weights: Doubles, used: Flags, variance: float) -> tuple[float, Doubles]:
        """−Σ log P(label | link) + |weights|² / (2 × variance), over the examples that are used, and its gradient."""
        odds = self.log_odds(weights)
        errors = (expit(odds) - self.labels) * used
        gradient = [np.bincount(feature.which, errors * feature.value, feature.size) for feature in self.features]
        word_gradient = _scatter(*self.entries, errors, len(self.words.values))
        loss = np.logaddexp(0, np.where(self.labels, -odds, odds))[used].sum() + weights @ weights / (2 * variance)
        return float(loss), np.concatenate((*gradient, word_gradient)) + weights / variance

    def train(self, used: Flags, variance: float, progress: Progress) -> Doubles:
        done = iter(np.linspace(0, 1, ITERATIONS + 1))
        weights: Doubles = minimize(
            self.loss,
            np.zeros(self.size),
            (used, variance),
            method="L-BFGS-B",
            jac=True,
            callback=lambda _: progress("training the classifier", float(next(done))),
            options={"maxiter": ITERATIONS, "maxcor": 5},
        ).x
        return weights

    def best_variance(self, held_out: Flags, progress: Progress) -> float:
        """The prior under which the other examples teach most about the held-out ones."""
        losses = []
        for done, variance in enumerate(VARIANCES):
            step = within(progress, done / len(VARIANCES), (done + 1) / len(VARIANCES))
            losses.append(self.loss(self.train(~held_out, variance, step), held_out, np.inf)[0])
        return VARIANCES[int(np.argmin(losses))]


class Classifier:
    """Judges links of any type, by taking each side as one sentence."""

    def __init__(self, describe: Describe, examples: Examples, weights: Doubles) -> None:
        self.describe, self.weights = describe, weights
        self.words = PairTable(examples.words.pairs, weights[examples.first_word_pair :])

    def log_probability(self, part: Bitext, spans: Spans) -> Doubles:
        odds = self.words.sums(part.source.words, part.target.words, spans)
        logs: Doubles = -np.logaddexp(0, -odds - _weigh(self.describe(part, spans), self.weights))
        return logs


def _weigh(features: Sequence[Feature], weights: Doubles) -> Doubles:
    total, first = np.zeros(1), 0
    for feature in features:
        total, first = total + weights[first + feature.which] * feature.value, first + feature.size
    return total


@kernel
def _gather(entries: Ints, starts: Longs, weights: Doubles) -> Doubles:
    sums = np.zeros(len(starts) - 1)
    for example in range(len(sums)):
        total = 0.0
        for at in range(starts[example], starts[example + 1]):
            total += weights[entries[at]]
        sums[example] = total
    return sums


@kernel
def _scatter(entries: Ints, starts: Longs, errors: Doubles, size: int) -> Doubles:
    sums = np.zeros(size)
    for example in range(len(errors)):
        if errors[example] != 0:
            for at in range(starts[example], starts[example + 1]):
                sums[entries[at]] += errors[example]
    return sums
