"""One pass of the model over a bitext: score the links of a lattice, and find their posteriors and the best path."""

from dataclasses import dataclass, field

import numpy as np

from enface.aligners.default import threads
from enface.aligners.default.features.bitext import Bitext
from enface.aligners.default.features.clues import LinkClues, match_all, null_clues
from enface.aligners.default.features.profile import Profile
from enface.aligners.default.model import Stage
from enface.aligners.default.search.inference import CONTINUES, Scores, best_path, posteriors, surest_path
from enface.aligners.default.search.lattice import Band, Edges, candidates
from enface.alignment import Pair
from enface.alignment.arrays import Flags, Floats, Ints, floats
from enface.progress import Progress, silent

RADIUS = 4
_CHUNK = 8192
_FORBIDDEN = -1000.0
_FLATTENING, _NEGLIGIBLE = 0.4, 3e-4
"""A link goes on to the fine pass unless its posterior is negligible under flattened scores too."""


@dataclass(frozen=True, eq=False)
class Rules:
    """Constraints as they bear on a lattice. Sentence numbers are the documents'."""

    forbidden: tuple[Pair, ...] = ()
    cuts: tuple[tuple[int, int], ...] = ()

    def fence(self, bitext: Bitext) -> Band | None:
        """The nodes that a path through all cuts can reach."""
        if not self.cuts:
            return None
        rows, columns = (
            np.r_[0, np.searchsorted(text.numbers, cuts), len(text)]
            for text, cuts in zip((bitext.source, bitext.target), np.array(self.cuts).T, strict=True)
        )
        return Band.around(rows, columns, 0)

    def allow(self, bitext: Bitext, edges: Edges) -> Flags:
        source, target = bitext.source.numbers, bitext.target.numbers
        allowed = np.ones(edges.size, dtype=bool)
        if self.cuts:
            cuts = np.array(self.cuts).T
            rows, columns = np.searchsorted(cuts[0], source, "right"), np.searchsorted(cuts[1], target, "right")
            unit = rows[edges.source]
            allowed = (unit == rows[edges.source_end - 1]) & (unit == columns[edges.target])
            allowed &= unit == columns[edges.target_end - 1]
        banned = [
            (np.searchsorted(source, s[0]), len(s), np.searchsorted(target, t[0]), len(t))
            for s, t in self.forbidden
            if s and t and _is_run(s, source) and _is_run(t, target) and max(len(s), len(t)) < 16
        ]
        return allowed & ~np.isin(edges.keys, Edges.of(banned).keys) if banned else allowed

    def must_link(self, side: int) -> list[int]:
        return [number for pair in self.forbidden if not pair[1 - side] for number in pair[side]]


def _is_run(wanted: tuple[int, ...], numbers: Ints) -> bool:
    return tuple(numbers[np.searchsorted(numbers, wanted[0]) :][: len(wanted)]) == wanted


@dataclass(frozen=True, eq=False)
class Task:
    bitext: Bitext
    profile: Profile
    rules: Rules = field(default_factory=Rules)
    progress: Progress = silent

    def lattice(self, band: Band) -> Edges:
        scale = self.profile.ratio**0.5
        edges = candidates(band, self.bitext.source.sums["length"] * scale, self.bitext.target.sums["length"] / scale)
        return edges.select(self.rules.allow(self.bitext, edges)) if self.rules.cuts or self.rules.forbidden else edges

    def score_links(self, stage: Stage, edges: Edges) -> Floats:
        def chunk(start: int) -> Floats:
            some = edges.select(slice(start, start + _CHUNK))
            clues = LinkClues(self.bitext, self.profile, matched, some)
            return floats(stage.links(clues.fine() if stage.fine else clues.coarse(), some.size)[0])

        matched, scores = match_all(self.bitext, edges, stage.fine), np.empty(edges.size, np.float32)
        starts = range(0, edges.size, _CHUNK)
        for start, found in zip(starts, threads.each(chunk, starts, edges.size), strict=True):
            self.progress("weighing links", start / edges.size)
            scores[start : start + _CHUNK] = found
        return scores

    def score_nulls(self, stage: Stage, side: int) -> Floats:
        text = (self.bitext.source, self.bitext.target)[side]
        scores = floats(stage.nulls(null_clues(self.bitext, self.profile, side), len(text)).T)
        if self.rules.forbidden:
            scores[np.isin(text.numbers, self.rules.must_link(side))] = _FORBIDDEN
        return scores

    def score(self, stage: Stage, edges: Edges) -> Scores:
        return Scores(self.score_links(stage, edges), self.score_nulls(stage, 0), self.score_nulls(stage, 1))

    def gains(self, stage: Stage, edges: Edges) -> Floats:
        """The log odds of each link against its sentences lying in runs of unlinked ones."""
        links, *nulls = self.score(stage, edges)
        source, target = (np.append(0, np.cumsum(side[:, CONTINUES])) for side in nulls)
        unlinked = source[edges.source_end] - source[edges.source] + target[edges.target_end] - target[edges.target]
        return floats(links - unlinked)


@dataclass(frozen=True, eq=False)
class Outcome:
    band: Band
    edges: Edges
    scores: Scores
    posteriors: Floats
    """Of each link of the lattice."""
    path: Edges
    confidence: Floats
    """The posterior of each step of the path."""
    unlinked: tuple[Floats, Floats]
    """By side, each sentence's posterior of being unlinked."""

    @classmethod
    def of(cls, band: Band, edges: Edges, scores: Scores) -> "Outcome":
        found, _ = posteriors(band, edges, scores)
        source, target = (np.minimum(side.sum(axis=1), 1) for side in found[1:])
        return cls(band, edges, scores, found.links, *surest_path(band, edges, found), (source, target))

    def sure(self, threshold: float) -> Edges:
        return self.path.select(self.path.linked & (self.confidence >= threshold))

    def plausible(self) -> Edges:
        found, _ = posteriors(self.band, self.edges, self.scores.scaled(_FLATTENING))
        return self.edges.select(np.maximum(found.links, self.posteriors) > _NEGLIGIBLE)


def coarse_pass(task: Task, stage: Stage, guide: Edges) -> Outcome:
    """Search round a guiding path, and further wherever the best path meets the edge."""
    band = Band.along(guide, RADIUS)
    edges = task.lattice(band)
    scores = task.score(stage, edges)
    for radius in (6, 12, 24, 48):
        path = best_path(band, edges, scores)[0]
        if not (hemmed := band.hems_in(path) & _near_links(path)).any():
            break
        narrow, band = band, band.widened(path, hemmed, radius)
        edges = task.lattice(band)
        old, links = narrow.holds(edges), np.empty(edges.size, np.float32)
        links[old], links[~old] = scores.links, task.score_links(stage, edges.select(~old))
        scores = scores._replace(links=links)
    return Outcome.of(band, edges, scores)


def _near_links(path: Edges) -> Flags:
    """Amid unlinked sentences of both sides, the path's course is arbitrary and may well follow the edge."""
    return np.convolve(path.linked, np.ones(9))[4 : 4 + path.size] > 0


def fine_pass(task: Task, stage: Stage, band: Band, edges: Edges) -> Outcome:
    return Outcome.of(band, edges, task.score(stage, edges))
