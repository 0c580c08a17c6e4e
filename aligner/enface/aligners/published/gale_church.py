"""Gale and Church, "A program for aligning sentences in bilingual corpora" (1993): lengths in characters alone."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import log_ndtr

from enface.aligners.published._common.bitext import Bitext, Spans
from enface.aligners.published._common.lattice import Lattice
from enface.aligners.published._common.method import PathAligner, number
from enface.alignment.arrays import Doubles
from enface.progress import Progress

PRIORS = {(1, 1): 0.89, (1, 0): 0.0099, (0, 1): 0.0099, (2, 1): 0.089, (1, 2): 0.089, (2, 2): 0.011}
"""Of the link types, as in NLTK's port of the paper's program."""
LINK_TYPES, LOG_PRIORS = tuple(PRIORS), np.log(list(PRIORS.values()))
_RADIUS = 60  # of the first band, a bound on work


@dataclass(frozen=True)
class GaleChurch(PathAligner):
    ratio: float = number(1.0, 0.0, 100.0)
    """c, the target's characters for each of the source's; 0 takes it from the two texts."""
    variance: float = number(6.8, 0.001, 1000.0)
    """s², the variance of that number."""

    def fit(self, bitext: Bitext, outside: Bitext, progress: Progress) -> "GaleChurch":
        measured = (bitext.target.characters.sum() + 1) / (bitext.source.characters.sum() + 1)
        return self if self.ratio else replace(self, ratio=float(measured))

    def log_match(self, part: Bitext, spans: Spans) -> Doubles:
        """log P(δ | match) = log 2Φ(−|δ|), where δ = (l₂ − c l₁) / √(s² (l₁ + l₂ / c) / 2) for lengths l₁ and l₂."""
        source, target = part.characters(spans)
        mean = np.maximum((source + target / self.ratio) / 2, 1e-9)
        delta = np.abs(target - source * self.ratio) / np.sqrt(mean * self.variance)
        return np.asarray(np.log(2) + log_ndtr(-delta))

    def lattice(self, part: Bitext) -> Lattice:
        return Lattice.widening(part, LINK_TYPES, lambda spans, n: self.log_match(part, spans) + LOG_PRIORS[n], _RADIUS)


METHOD = GaleChurch
