"""Quan, Kit and Chen's second method: a pair scores what it adds to the cosine of an initial alignment."""

import math
from dataclasses import dataclass

import numpy as np

from enface.aligners.published._common.bitext import Bitext
from enface.aligners.published._common.method import number
from enface.aligners.published.noa import LengthMatcher, Noa, measure, scaled
from enface.alignment.arrays import Doubles
from enface.alignment.compiled import kernel
from enface.progress import Progress


@dataclass(frozen=True)
class Dcsa(Noa):
    """Alignment by differential collaborative similarity, equations 6 and 7."""

    initial: float = number(0.1, 0.001, 1.0)
    """The size of the initial alignment, as a share of the shorter text's sentences."""
    gamma: float = number(-0.05, -100.0, 100.0)
    """γ, the score of a null link, times that size: the score of a pair shrinks with it too."""

    def fit(self, bitext: Bitext, outside: Bitext, progress: Progress) -> LengthMatcher:
        source, target = measure(bitext.source, self.length), measure(bitext.target, self.length)
        size = min(max(2, int(self.initial * min(bitext.shape))), *bitext.shape)
        i, j = closest_runs(source, target, size)
        initial = source[i : i + size], target[j : j + size]
        cosine = similarity(*initial)

        def gain(source: Doubles, target: Doubles) -> Doubles:
            return np.asarray((cosine + source * target) / np.sqrt((1 + source**2) * (1 + target**2)) - cosine)

        return LengthMatcher(scaled(source, initial[0]), scaled(target, initial[1]), gain, self.gamma / size)


def similarity(source: Doubles, target: Doubles) -> float:
    """Equation 2, the collaborative similarity of two equally long sequences."""
    return float(source @ target / (math.sqrt((source @ source) * (target @ target)) or 1.0))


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


METHOD = Dcsa
