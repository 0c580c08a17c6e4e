"""Monotone search: the best path of links through a band, the links' posteriors, and the next best paths."""

import heapq
import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import groupby, islice

import numpy as np

from enface.aligners.published.band import Band
from enface.aligners.published.bitext import Bitext, Spans, is_paired
from enface.alignment import Alternative, Link
from enface.alignment.arrays import Doubles, Floats, Longs
from enface.alignment.compiled import kernel

Shape = tuple[int, int]
Scorer = Callable[[Spans, Longs], Doubles]
"""Gives the log scores of links, from their spans and the numbers of their shapes."""

_FORBIDDEN = -1e7  # finite, so that a path remains when every path breaks a ban
_MOST_CELLS = 16_000_000
_Steps = tuple[tuple[int, int, int, int], "_Steps"] | None


class Lattice:
    """A path's weight is the exponential of its links' total score. The shapes must include 1:0 and 0:1."""

    def __init__(self, bitext: Bitext, band: Band, shapes: Sequence[Shape], score: Scorer) -> None:
        self.bitext, self.band, self.shapes = bitext, band, np.array(shapes, np.int64)
        self.scores = np.full((len(band), len(shapes)), -np.inf, np.float32)
        """By the cell in which a link ends, and its shape."""
        for spans, kinds in band.links(self.shapes):
            scores = np.where(bitext.is_forbidden(spans), _FORBIDDEN, score(spans, kinds))
            self.scores[band.number(spans[:, 1], spans[:, 3]), kinds] = scores

    @classmethod
    def widening(cls, bitext: Bitext, shapes: Sequence[Shape], score: Scorer, radius: int) -> "Lattice":
        """Search around the diagonal, twice as widely for as long as the best path comes near the edge."""
        band = Band.diagonal(bitext.shape, radius)
        while True:
            lattice = cls(bitext, band, shapes, score)
            room = Band.along(lattice.path[:, 1], lattice.path[:, 3], bitext.shape, radius // 4)
            wider = Band.diagonal(bitext.shape, radius := 2 * radius)
            if band.contains(room) or len(wider) > _MOST_CELLS:
                return lattice
            band = wider
            del lattice

    def sharpen(self, factor: float) -> None:
        """Multiply all scores, before any posterior is asked for. The best path stays what it is."""
        np.multiply(self.scores, np.float32(factor), out=self.scores, where=self.scores > _FORBIDDEN)

    def _sweep(self, *, best: bool) -> Doubles:
        return _forward(self.band.low, self.band.high, self.band.starts, self.shapes, self.scores, best)

    @cached_property
    def path(self) -> Spans:
        """The links of the best path."""
        return _trace(self.band.low, self.band.high, self.band.starts, self.shapes, self.scores, self._sweep(best=True))

    @cached_property
    def forward(self) -> Doubles:
        """For each cell, the log of the weight of all paths to it."""
        return self._sweep(best=False)

    @cached_property
    def backward(self) -> Doubles:
        return _backward(self.band.low, self.band.high, self.band.starts, self.shapes, self.scores)

    def posteriors(self, spans: Spans, kinds: Longs) -> Doubles:
        """The share of all paths' weight that goes through each of these steps."""
        first, last = self.band.number(spans[:, 0], spans[:, 2]), self.band.number(spans[:, 1], spans[:, 3])
        shares: Doubles = np.exp(
            self.forward[first] + self.scores[last, kinds] + self.backward[last] - self.forward[-1]
        )
        return shares

    def every(self, shape: Shape) -> Iterator[tuple[Spans, Doubles]]:
        """All links of one shape with their posteriors, in batches."""
        kind = self.shapes.tolist().index(list(shape))
        for spans, kinds in self.band.links(self.shapes[kind : kind + 1]):
            yield spans, self.posteriors(spans, kinds + kind)

    @cached_property
    def unlinked(self) -> tuple[Doubles, Doubles]:
        """For each source and each target sentence, the posterior of a null link at any place."""
        sides = np.zeros(self.bitext.shape[0]), np.zeros(self.bitext.shape[1])
        for side, shape in enumerate(((1, 0), (0, 1))):
            for spans, posteriors in self.every(shape):
                np.add.at(sides[side], spans[:, 2 * side], posteriors)
        return sides

    def corridor(self, log_floor: float) -> Band:
        """The band of the cells whose log posterior is above a floor."""
        cells = np.flatnonzero(self.forward + self.backward > self.forward[-1] + log_floor)
        return Band.holding(*self.band.place(cells), self.bitext.shape)

    def links(self, path: Spans) -> list[Link]:
        """A path's links, with their posteriors as confidence."""
        pairs = path[is_paired(path)]
        kinds = (pairs[:, None, 1::2] - pairs[:, None, ::2] == self.shapes).all(axis=2).argmax(axis=1)
        return self.bitext.complete(pairs, self.posteriors(pairs, kinds), self.unlinked)

    def alternatives(self, count: int) -> list[Alternative]:
        found = [
            Alternative(tuple(self.links(path)), math.exp(min(score + _log_orders(path) - self.forward[-1], 0.0)))
            for path, score in islice(self._ranked(count), count)
        ]
        return sorted(found, key=lambda alternative: -alternative.probability)

    def _ranked(self, count: int) -> Iterator[tuple[Spans, float]]:
        """Paths from the best down, by A* from the last cell. In a run of null links the source's come first."""
        best, low, starts = self._sweep(best=True), self.band.low.tolist(), self.band.starts.tolist()
        shapes, visits, age = self.shapes.tolist(), dict[tuple[int, bool], int](), 0
        rows, columns = self.bitext.shape
        # An entry's key is what it loses against the best path. That is exactly 0 along it, so ties go depth first.
        queue: list[tuple[float, int, int, int, bool, _Steps]] = [(0.0, 0, rows, columns, False, None)]
        while queue:
            loss, _, i, j, omitting, steps = heapq.heappop(queue)
            cell = starts[i] + j - low[i]
            visits[cell, omitting] = visits.get((cell, omitting), 0) + 1
            if cell == 0:
                yield _unrolled(steps), best[-1] - loss
            if visits[cell, omitting] > count:
                continue
            for (down, across), score in zip(shapes, self.scores[cell].tolist(), strict=True):
                if score > _FORBIDDEN and not (omitting and down == 0):
                    lost = best[cell] - (best[starts[i - down] + j - across - low[i - down]] + score)
                    step = ((i - down, i, j - across, j), steps)
                    heapq.heappush(queue, (loss + lost, age := age - 1, i - down, j - across, across == 0, step))


def _unrolled(steps: _Steps) -> Spans:
    spans = []
    while steps:
        span, steps = steps
        spans.append(span)
    return np.array(spans, np.int64).reshape(-1, 4)


def _log_orders(path: Spans) -> float:
    """The log of the number of paths that differ from this one only in the order of null links."""
    total = 0.0
    for is_null, run in groupby((path[:, 1::2] - path[:, ::2]).tolist(), key=lambda size: 0 in size):
        if is_null:
            omitted, added = map(sum, zip(*run, strict=True))
            total += math.log(math.comb(omitted + added, added))
    return total


@kernel
def _add_logs(a: float, b: float) -> float:
    high, low = max(a, b), min(a, b)
    return high + math.log1p(math.exp(low - high)) if low > high - 40 else high


@kernel
def _forward(low: Longs, high: Longs, starts: Longs, shapes: Longs, scores: Floats, best: bool) -> Doubles:
    totals = np.zeros(len(scores))
    for i in range(len(low)):
        for j in range(low[i] + (i == 0), high[i] + 1):
            cell, total = starts[i] + j - low[i], -np.inf
            for kind in range(len(shapes)):
                if scores[cell, kind] > -np.inf:
                    row = i - shapes[kind, 0]
                    way = totals[starts[row] + j - shapes[kind, 1] - low[row]] + scores[cell, kind]
                    total = max(total, way) if best else _add_logs(total, way)
            totals[cell] = total
    return totals


@kernel
def _backward(low: Longs, high: Longs, starts: Longs, shapes: Longs, scores: Floats) -> Doubles:
    totals = np.full(len(scores), -np.inf)
    totals[-1] = 0.0
    for i in range(len(low) - 1, -1, -1):
        for j in range(high[i], low[i] - 1, -1):
            cell = starts[i] + j - low[i]
            for kind in range(len(shapes)):
                if scores[cell, kind] > -np.inf:
                    row = i - shapes[kind, 0]
                    before = starts[row] + j - shapes[kind, 1] - low[row]
                    totals[before] = _add_logs(totals[before], totals[cell] + scores[cell, kind])
    return totals


@kernel
def _trace(low: Longs, high: Longs, starts: Longs, shapes: Longs, scores: Floats, best: Doubles) -> Spans:
    i, j = len(low) - 1, high[-1]
    path, at = np.empty((i + j, 4), np.int64), i + j
    while i > 0 or j > 0:
        cell, chosen, most = starts[i] + j - low[i], 0, -np.inf
        for kind in range(len(shapes)):
            if scores[cell, kind] > -np.inf:
                row = i - shapes[kind, 0]
                way = best[starts[row] + j - shapes[kind, 1] - low[row]] + scores[cell, kind]
                if way > most:
                    chosen, most = kind, way
        at -= 1
        path[at, 1], path[at, 3] = i, j
        i, j = i - shapes[chosen, 0], j - shapes[chosen, 1]
        path[at, 0], path[at, 2] = i, j
    return path[at:]
