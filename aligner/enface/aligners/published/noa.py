"""Quan, Kit and Chen, "Collaborative matching for sentence alignment": 1:1 links by the cosine of length vectors."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from enface.aligners.published._common.bitext import Bitext, Spans, TokenisedText, is_paired
from enface.aligners.published._common.lattice import Lattice
from enface.aligners.published._common.method import PathAligner, setting
from enface.alignment.arrays import Doubles, Longs
from enface.progress import Progress

LINK_TYPES = ((1, 1), (1, 0), (0, 1))
LENGTHS = ("characters", "words", "information")
_RADIUS = 60  # of the first band, a bound on work
_LEAST_SPREAD = 1e-3  # so that lengths that agree exactly do not divide by 0


def measure(text: TokenisedText, length: str) -> Doubles:
    """Each sentence's length. Its information is the sum of -log P(w) over its words, with P counted in this text."""
    if length != "information":
        return (text.characters if length == "characters" else text.words.sizes).astype(np.float64)
    words = text.words
    surprise = -np.log(np.bincount(words.items)[words.items] / len(words.items))
    return np.bincount(words.owners, surprise, len(text)).astype(np.float64)


@dataclass(frozen=True)
class Noa:
    """Near-optimal alignment, equation 5: a pair scores s × t, its lengths over the norms of the whole texts."""

    length: str = setting("characters", "characters, words or information", LENGTHS.__contains__)

    def fit(self, bitext: Bitext, outside: Bitext, progress: Progress) -> "LengthMatcher":
        source, target = measure(bitext.source, self.length), measure(bitext.target, self.length)
        return LengthMatcher(scaled(source, source), scaled(target, target), np.multiply, 0.0)


@dataclass(frozen=True, eq=False)
class LengthMatcher(PathAligner):
    source: Doubles
    target: Doubles
    """The documents' lengths, each divided by its side's norm in the paper's equation."""
    gain: Callable[[Doubles, Doubles], Doubles]
    null: float

    def lattice(self, part: Bitext) -> Lattice:
        source, target = self.source[part.source.numbers], self.target[part.target.numbers]

        def score(spans: Spans, types: Longs) -> Doubles:
            scores, pairs = np.full(len(spans), self.null), spans[types == 0]
            scores[types == 0] = self.gain(source[pairs[:, 0]], target[pairs[:, 2]])
            return scores

        lattice = Lattice.widening(part, LINK_TYPES, score, _RADIUS)
        # The paper has no probabilities. Both gains are, near enough, minus half a squared difference of lengths plus
        # terms of one sentence. Divided by that difference's variance they are log likelihoods; the best path stays.
        pairs = lattice.path[is_paired(lattice.path)]
        squares = np.sum((source[pairs[:, 0]] - target[pairs[:, 2]]) ** 2) / max(len(pairs), 1)
        lattice.sharpen(1 / (max(squares, _LEAST_SPREAD * float(np.mean(self.source**2))) or 1.0))
        return lattice


def scaled(lengths: Doubles, sequence: Doubles) -> Doubles:
    return lengths / (math.sqrt(sequence @ sequence) or 1.0)


METHOD = Noa
