"""Quan, Kit and Chen, "Collaborative matching for sentence alignment": 1:1 links by the cosine of length vectors."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from enface.aligners.published.base import PathAligner, number, setting
from enface.aligners.published.bitext import Bitext, Spans, Text, is_paired
from enface.aligners.published.lattice import Lattice
from enface.alignment.arrays import Doubles, Longs
from enface.alignment.compiled import kernel
from enface.progress import Progress

SHAPES = ((1, 1), (1, 0), (0, 1))
LENGTHS = ("characters", "words", "information")
_RADIUS = 60
_LEAST_SPREAD = 1e-3


def measure(text: Text, length: str) -> Doubles:
    """Each sentence's length. Its information is the sum of -log P(w) over its words, with P counted in this text."""
    if length != "information":
        return (text.characters if length == "characters" else text.words.lengths).astype(np.float64)
    words = text.words
    surprise = -np.log(np.bincount(words.items)[words.items] / len(words.items))
    return np.bincount(words.owners, surprise, len(text)).astype(np.float64)


def similarity(source: Doubles, target: Doubles) -> float:
    """Equation 2, the collaborative similarity of two equally long sequences."""
    return float(source @ target / (math.sqrt((source @ source) * (target @ target)) or 1.0))


@dataclass(frozen=True)
class Noa:
    """Near-optimal alignment, equation 5. The norms in it are those of the whole texts."""

    length: str = setting("characters", "characters, words or information", LENGTHS.__contains__)

    def fit(self, bitext: Bitext, outside: Bitext, progress: Progress) -> "Matcher":
        source, target = measure(bitext.source, self.length), measure(bitext.target, self.length)
        return Matcher(_scaled(source, source), _scaled(target, target), np.multiply, 0.0)


@dataclass(frozen=True)
class Dcsa(Noa):
    """Alignment by differential collaborative similarity, equations 6 and 7."""

    initial: float = number(0.1, 0.001, 1.0)
    """The size of the initial alignment, as a share of the shorter text's sentences."""
    gamma: float = number(-0.05, -100.0, 100.0)
    """γ, the score of a null link, times that size: the score of a pair shrinks with it too."""

    def fit(self, bitext: Bitext, outside: Bitext, progress: Progress) -> "Matcher":
        source, target = measure(bitext.source, self.length), measure(bitext.target, self.length)
        size = min(max(2, int(self.initial * min(bitext.shape))), *bitext.shape)
        i, j = closest_runs(source, target, size)
        initial = source[i : i + size], target[j : j + size]
        cosine = similarity(*initial)

        def gain(source: Doubles, target: Doubles) -> Doubles:
            gains: Doubles = (cosine + source * target) / np.sqrt((1 + source**2) * (1 + target**2)) - cosine
            return gains

        return Matcher(_scaled(source, initial[0]), _scaled(target, initial[1]), gain, self.gamma / size)


@dataclass(frozen=True, eq=False)
class Matcher(PathAligner):
    source: Doubles
    target: Doubles
    """The documents' lengths, each divided by its side's norm in the paper's equation."""
    gain: Callable[[Doubles, Doubles], Doubles]
    null: float

    def lattice(self, part: Bitext) -> Lattice:
        source, target = self.source[part.source.numbers], self.target[part.target.numbers]

        def score(spans: Spans, kinds: Longs) -> Doubles:
            scores, pairs = np.full(len(spans), self.null), spans[kinds == 0]
            scores[kinds == 0] = self.gain(source[pairs[:, 0]], target[pairs[:, 2]])
            return scores

        lattice = Lattice.widening(part, SHAPES, score, _RADIUS)
        # The paper has no probabilities. Both gains are, near enough, minus half a squared difference of lengths plus
        # terms of one sentence. Divided by that difference's variance they are log likelihoods; the best path stays.
        pairs = lattice.path[is_paired(lattice.path)]
        squares = np.sum((source[pairs[:, 0]] - target[pairs[:, 2]]) ** 2) / max(len(pairs), 1)
        lattice.sharpen(1 / (max(squares, _LEAST_SPREAD * float(np.mean(self.source**2))) or 1.0))
        return lattice


def _scaled(lengths: Doubles, sequence: Doubles) -> Doubles:
    return lengths / (math.sqrt(sequence @ sequence) or 1.0)


def closest_runs(source: Doubles, target: Doubles, size: int) -> tuple[int, int]:
    """Where the two runs of `size` adjacent sentences start that have the greatest collaborative similarity."""
    squares = (np.convolve(lengths**2, np.ones(size), "valid") for lengths in (source, target))
    source_scale, target_scale = (1 / np.sqrt(np.maximum(sums, 1e-9)) for sums in squares)
    return _closest_runs(source, target, size, source_scale, target_scale)


@kernel
def _closest_runs(source: Doubles, target: Doubles, size: int, down: Doubles, across: Doubles) -> tuple[int, int]:
    best, place = -1.0, (0, 0)
    for shift in range(1 - len(down), len(across)):
        first, product = max(0, -shift), 0.0
        for i in range(first, first + size - 1):
            product += source[i] * target[i + shift]
        for i in range(first, min(len(down), len(across) - shift)):
            product += source[i + size - 1] * target[i + shift + size - 1]
            if product * down[i] * across[i + shift] > best:
                best, place = product * down[i] * across[i + shift], (i, i + shift)
            product -= source[i] * target[i + shift]
    return place
