"""Yu, Max and Yvon, "Revisiting sentence alignment algorithms for alignment visualization and evaluation" (2012)."""

from dataclasses import dataclass

import numpy as np

from enface.aligners.published._common.bitext import Bitext, Spans, one_to_one
from enface.aligners.published._common.gaps import Anchors, GapFiller
from enface.aligners.published._common.method import number, within
from enface.aligners.published._maxent.classifier import Classifier, Examples, Feature, word_pairs
from enface.aligners.published._maxent.features import length_ratio
from enface.aligners.published._maxent.greedy import fill_greedily
from enface.alignment import Link
from enface.progress import Progress

_LENGTH_BINS = 6  # the paper's
_EXHAUSTIVE, _LARGEST = 20, 4
"""Bounds on work: all sub-blocks are tried in a gap of so many sentences a side, and in a larger one up to 4:4."""


@dataclass(frozen=True)
class MaxEnt2012:
    anchors: float = number(0.5, 0.5, 1.0)
    """The posterior above which a link of Moore's is an anchor."""
    threshold: float = number(0.0, 0.0, 1.0)
    """θ, the confidence filter: the sentences of a less probable link are left unlinked."""
    variance: float = number(1.0, 1e-6, 1e6)
    """Of the Gaussian prior."""

    def fit(self, bitext: Bitext, outside: Bitext, progress: Progress) -> GapFiller:
        anchors = Anchors(bitext, outside, self.anchors, within(progress, 0.0, 0.5))
        examples = balanced(anchors.examples())
        weights = examples.train(np.ones(len(examples.labels), np.bool_), self.variance, within(progress, 0.5, 1.0))
        classifier = Classifier(_describe, examples, weights)

        def fill(gap: Bitext) -> list[Link]:
            largest = max(gap.shape) if max(gap.shape) <= _EXHAUSTIVE else _LARGEST
            return fill_greedily(gap, largest, classifier.log_probability, threshold=self.threshold)

        return GapFiller(anchors, fill)


def balanced(pairs: Bitext) -> Examples:
    """Each pair, and as a negative example its source with the next pair's target."""
    every = np.arange(len(pairs.source))
    spans = np.concatenate((one_to_one(every, every), one_to_one(every[:-1], every[1:])))
    return Examples(pairs, spans, spans[:, 0] == spans[:, 2], _describe(pairs, spans), word_pairs(pairs, spans))


def _describe(part: Bitext, spans: Spans) -> list[Feature]:
    return [length_ratio(part, spans, _LENGTH_BINS)]


METHOD = MaxEnt2012
