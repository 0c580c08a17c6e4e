"""One pass of the model over a bitext: score the links of a lattice, and find their posteriors and the best path."""

from dataclasses import dataclass, field

import numpy as np

from enface.aligners.default import threads
from enface.aligners.default.features.bitext import AnalysedBitext
from enface.aligners.default.features.links import Features, LinkFeatures, match_all, null_features
from enface.aligners.default.features.profile import Profile
from enface.aligners.default.lattice import Edges, band_round, candidates
from enface.aligners.default.model import Stage
from enface.aligners.default.search.inference import CONTINUES, StepValues, best_path, posteriors, surest_path
from enface.alignment import Constraints
from enface.alignment.arrays import Flags, Floats, Ints, floats
from enface.alignment.band import Band
from enface.progress import Progress, silent

RADIUS = 4  # a bound on work
_CHUNK = 8192  # a bound on memory
FORBIDDEN = -1000.0  # finite, so that a path remains when every path breaks a ban
_RELUCTANCE = 1.0
"""Taken from the coarse score of every unlinked sentence. Before there is a lexicon, a free translation looks like
none; and left unlinked, it would teach no words to show that it is one."""
_FLATTENING, _NEGLIGIBLE = 0.4, 3e-4
"""A link goes on to the fine pass unless its posterior is negligible under flattened scores too."""


def fence(bitext: AnalysedBitext, constraints: Constraints) -> Band | None:
    """The nodes that a path through all cuts can reach."""
    if not constraints.cuts:
        return None
    sides = zip((bitext.source, bitext.target), np.array(constraints.cuts).T, strict=True)
    rows, columns = (np.r_[0, np.searchsorted(text.numbers, cuts), len(text)] for text, cuts in sides)
    return Band.around(rows, columns, 0)


def _is_run(wanted: tuple[int, ...], numbers: Ints) -> bool:
    return tuple(numbers[np.searchsorted(numbers, wanted[0]) :][: len(wanted)]) == wanted


@dataclass(frozen=True, eq=False)
class Scorer:
    """Scores the links and sentences of a bitext. Of the constraints, it heeds the cuts and the forbidden links."""

    bitext: AnalysedBitext
    profile: Profile
    constraints: Constraints = field(default_factory=Constraints)
    progress: Progress = silent
    _null_features: dict[int, Features] = field(default_factory=dict, init=False)
    """By side. Both passes over a window use them."""

    def lattice(self, band: Band) -> Edges:
        scale = self.profile.ratio**0.5
        edges = candidates(band, self.bitext.source.sums["length"] * scale, self.bitext.target.sums["length"] / scale)
        return edges.select(self.allows(edges)) if self.constraints.cuts or self.constraints.forbidden else edges

    def allows(self, edges: Edges) -> Flags:
        source, target = self.bitext.source.numbers, self.bitext.target.numbers
        allowed = np.ones(edges.size, dtype=bool)
        if self.constraints.cuts:
            cuts = np.array(self.constraints.cuts).T
            rows, columns = np.searchsorted(cuts[0], source, "right"), np.searchsorted(cuts[1], target, "right")
            allowed = edges.within(rows, columns)
        banned = [
            (np.searchsorted(source, s[0]), len(s), np.searchsorted(target, t[0]), len(t))
            for s, t in self.constraints.forbidden
            if s and t and _is_run(s, source) and _is_run(t, target) and max(len(s), len(t)) < 16
        ]
        return allowed & ~np.isin(edges.keys, Edges.of(banned).keys) if banned else allowed

    def score_links(self, stage: Stage, edges: Edges) -> Floats:
        def chunk(start: int) -> Floats:
            some = edges.select(slice(start, start + _CHUNK))
            features = LinkFeatures(self.bitext, self.profile, matched, some)
            return floats(stage.links(features.fine() if stage.fine else features.coarse(), some.size)[0])

        matched, scores = match_all(self.bitext, edges, stage.fine), np.empty(edges.size, np.float32)
        starts = range(0, edges.size, _CHUNK)
        for start, found in zip(starts, threads.each(chunk, starts, edges.size), strict=True):
            self.progress("weighing links", start / edges.size)
            scores[start : start + _CHUNK] = found
        return scores

    def score_nulls(self, stage: Stage, side: int) -> Floats:
        text = (self.bitext.source, self.bitext.target)[side]
        if side not in self._null_features:
            self._null_features[side] = null_features(self.bitext, self.profile, side)
        scores = floats(stage.nulls(self._null_features[side], len(text)).T)
        if must_link := [n for pair in self.constraints.forbidden if not pair[1 - side] for n in pair[side]]:
            scores[np.isin(text.numbers, must_link)] = FORBIDDEN
        return scores

    def score(self, stage: Stage, edges: Edges) -> StepValues:
        return StepValues(self.score_links(stage, edges), self.score_nulls(stage, 0), self.score_nulls(stage, 1))

    def gains(self, stage: Stage, edges: Edges) -> Floats:
        """The log odds of each link against its sentences lying in runs of unlinked ones."""
        links, *nulls = self.score(stage, edges)
        source, target = (np.append(0, np.cumsum(side[:, CONTINUES])) for side in nulls)
        unlinked = source[edges.source_end] - source[edges.source] + target[edges.target_end] - target[edges.target]
        return floats(links - unlinked)


@dataclass(frozen=True, eq=False)
class Pass:
    """What a pass was given, and what it found."""

    scorer: Scorer
    band: Band
    edges: Edges
    scores: StepValues
    posteriors: Floats
    """Of each link of the lattice."""
    path: Edges
    confidence: Floats
    """The posterior of each step of the path."""
    unlinked: tuple[Floats, Floats]
    """By side, each sentence's posterior of being unlinked."""

    @classmethod
    def of(cls, scorer: Scorer, band: Band, edges: Edges, scores: StepValues) -> "Pass":
        found, _ = posteriors(band, edges, scores)
        source, target = (np.minimum(side.sum(axis=1), 1) for side in found[1:])
        return cls(scorer, band, edges, scores, found.links, *surest_path(band, edges, found), (source, target))

    def sure(self, threshold: float) -> Edges:
        return self.path.select(self.path.linked & (self.confidence >= threshold))

    def plausible(self) -> Edges:
        found, _ = posteriors(self.band, self.edges, self.scores.scaled(_FLATTENING))
        return self.edges.select(np.maximum(found.links, self.posteriors) > _NEGLIGIBLE)


def coarse_pass(scorer: Scorer, stage: Stage, guide: Edges) -> Pass:
    """Search round a guiding path, and further wherever the best path meets the edge."""
    band = band_round(guide, RADIUS)
    edges = scorer.lattice(band)
    scores = scorer.score(stage, edges)
    scores = StepValues(scores.links, scores.source - _RELUCTANCE, scores.target - _RELUCTANCE)
    for radius in (6, 12, 24, 48):
        path = best_path(band, edges, scores)[0]
        if not (hemmed := _hemmed_in(band, path)).any():
            break
        narrow, band = band, _widened(band, path, hemmed, radius)
        edges = scorer.lattice(band)
        old = narrow.holds(edges.source, edges.target) & narrow.holds(edges.source_end, edges.target_end)
        links = np.empty(edges.size, np.float32)
        links[old], links[~old] = scores.links, scorer.score_links(stage, edges.select(~old))
        scores = scores._replace(links=links)
    return Pass.of(scorer, band, edges, scores)


def _hemmed_in(band: Band, path: Edges) -> Flags:
    """Which steps of a path end on the band's edge, where that is not the edge of the text."""
    rows, columns = path.source_end, path.target_end
    before, after = np.maximum(rows - 1, 0), np.minimum(rows + 1, len(band.low) - 1)
    left = (np.maximum(columns - 1, 0) < band.low[rows]) | (columns < band.low[after])
    right = (np.minimum(columns + 1, band.high[-1]) > band.high[rows]) | (columns > band.high[before])
    # Far from any link, the path's course is arbitrary and may well follow the edge.
    return np.asarray((left | right) & (np.convolve(path.linked, np.ones(9))[4 : 4 + path.size] > 0))


def _widened(band: Band, path: Edges, where: Flags, radius: int) -> Band:
    """The band with a wider margin round the path, near the given steps."""
    wide, rows, tight = band_round(path, radius), np.arange(len(band.low)), path.source_end[where]
    near = np.searchsorted(tight, rows + 2 * radius, "right") > np.searchsorted(tight, rows - 2 * radius)
    low = np.minimum.accumulate(np.where(near, wide.low, band.low)[::-1])[::-1]
    high = np.maximum.accumulate(np.where(near, wide.high, band.high))
    return Band.between(np.minimum(band.low, low), np.maximum(band.high, high))


def fine_pass(scorer: Scorer, stage: Stage, band: Band, edges: Edges) -> Pass:
    return Pass.of(scorer, band, edges, scorer.score(stage, edges))
