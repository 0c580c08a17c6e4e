"""Monotone search: the best path of links through a band, the links' posteriors, and the next best paths.

With α and β the weights of all paths to and from a node, a link's posterior is α(start) exp(score) β(end) / α(last).
"""

import heapq
import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import groupby, islice

import numpy as np

from enface.aligners.published._common.bitext import Bitext, Spans, is_paired
from enface.alignment import Alternative, Link
from enface.alignment.arrays import Doubles, Floats, Longs, spread
from enface.alignment.band import Band
from enface.alignment.compiled import kernel

LinkType = tuple[int, int]
ScoreLinks = Callable[[Spans, Longs], Doubles]
"""Gives the log scores of links, from their spans and the numbers of their types."""

_FORBIDDEN = -1e7  # finite, so that a path remains when every path breaks a ban
_MOST_NODES, _BATCH = 16_000_000, 250_000  # bounds on memory
_Steps = tuple[tuple[int, int, int, int], "_Steps"] | None


def links_in(band: Band, link_types: Longs) -> Iterator[tuple[Spans, Longs]]:
    """All links of these types that start and end in the band, each with its type's number, in batches."""
    step = max(1, _BATCH * len(band.low) // (band.size * len(link_types)))
    for start in range(0, len(band.low), step):
        ends = np.arange(start, min(start + step, len(band.low)))
        rows, types = np.repeat(ends, len(link_types)), np.tile(np.arange(len(link_types)), len(ends))
        before, across = rows - link_types[types, 0], link_types[types, 1]
        first = np.maximum(band.low[rows], band.low[np.maximum(before, 0)] + across)
        last = np.minimum(band.high[rows], band.high[np.maximum(before, 0)] + across)
        counts = np.where(before >= 0, np.maximum(last - first + 1, 0), 0)
        before, rows, across, types = (np.repeat(values, counts) for values in (before, rows, across, types))
        columns = spread(first, counts)
        yield np.column_stack((before, rows, columns - across, columns)), types


class Lattice:
    """A path's weight is the exponential of its links' total score. The link types must include 1:0 and 0:1."""

    def __init__(self, bitext: Bitext, band: Band, link_types: Sequence[LinkType], score: ScoreLinks) -> None:
        self.bitext, self.band, self.link_types = bitext, band, np.array(link_types, np.int64)
        self.scores = np.full((band.size, len(link_types)), -np.inf, np.float32)
        """By the node in which a link ends, and its type."""
        for spans, types in links_in(band, self.link_types):
            scores = np.where(bitext.is_forbidden(spans), _FORBIDDEN, score(spans, types))
            self.scores[band.first[spans[:, 1]] + spans[:, 3], types] = scores

    @classmethod
    def widening(cls, bitext: Bitext, link_types: Sequence[LinkType], score: ScoreLinks, radius: int) -> "Lattice":
        """Search around the diagonal, twice as widely for as long as the best path comes near the edge."""
        band = Band.diagonal(bitext.shape, radius)
        while True:
            lattice = cls(bitext, band, link_types, score)
            room = Band.along(lattice.path[:, 1], lattice.path[:, 3], bitext.shape, radius // 4)
            wider = Band.diagonal(bitext.shape, radius := 2 * radius)
            if band.contains(room) or wider.size > _MOST_NODES:
                return lattice
            band = wider
            del lattice

    def sharpen(self, factor: float) -> None:
        """Multiply all scores, before any posterior is asked for. The best path stays what it is."""
        np.multiply(self.scores, np.float32(factor), out=self.scores, where=self.scores > _FORBIDDEN)

    @cached_property
    def path(self) -> Spans:
        """The links of the best path."""
        return _trace(self.band, self.link_types, self.scores, _forward(self.band, self.link_types, self.scores, True))

    @cached_property
    def forward(self) -> Doubles:
        """For each node, the log of the weight of all paths to it."""
        return _forward(self.band, self.link_types, self.scores, False)

    @cached_property
    def backward(self) -> Doubles:
        return _backward(self.band, self.link_types, self.scores)

    def posteriors(self, spans: Spans, types: Longs) -> Doubles:
        """The share of all paths' weight that goes through each of these steps."""
        first, last = (self.band.first[spans[:, end]] + spans[:, 2 + end] for end in (0, 1))
        logs = self.forward[first] + self.scores[last, types] + self.backward[last] - self.forward[-1]
        return np.asarray(np.exp(logs))

    def every(self, link_type: LinkType) -> Iterator[tuple[Spans, Doubles]]:
        """All links of one type with their posteriors, in batches."""
        nth = self.link_types.tolist().index(list(link_type))
        for spans, types in links_in(self.band, self.link_types[nth : nth + 1]):
            yield spans, self.posteriors(spans, types + nth)

    @cached_property
    def unlinked(self) -> tuple[Doubles, Doubles]:
        """For each source and each target sentence, the posterior of a null link at any place."""
        sides = np.zeros(self.bitext.shape[0]), np.zeros(self.bitext.shape[1])
        for side, link_type in enumerate(((1, 0), (0, 1))):
            for spans, posteriors in self.every(link_type):
                np.add.at(sides[side], spans[:, 2 * side], posteriors)
        return sides

    def corridor(self, log_floor: float) -> Band:
        """The band of the nodes whose log posterior is above a floor."""
        nodes = np.flatnonzero(self.forward + self.backward > self.forward[-1] + log_floor)
        return Band.holding(*self.band.place(nodes), self.bitext.shape)

    def links(self, path: Spans | None = None) -> list[Link]:
        """The links of a path, or of the best, with their posteriors as confidence."""
        path = self.path if path is None else path
        pairs = path[is_paired(path)]
        types = (pairs[:, None, 1::2] - pairs[:, None, ::2] == self.link_types).all(axis=2).argmax(axis=1)
        return self.bitext.complete(pairs, self.posteriors(pairs, types), self.unlinked)

    def alternatives(self, count: int) -> list[Alternative]:
        found = [
            Alternative(tuple(self.links(path)), math.exp(min(score + _log_orders(path) - self.forward[-1], 0.0)))
            for path, score in islice(self._ranked(count), count)
        ]
        return sorted(found, key=lambda alternative: -alternative.probability)

    def _ranked(self, count: int) -> Iterator[tuple[Spans, float]]:
        """Paths from the best down, by A* from the last node. In a run of null links the source's come first."""
        best, first = _forward(self.band, self.link_types, self.scores, True), self.band.first.tolist()
        link_types, visits, age = self.link_types.tolist(), dict[tuple[int, bool], int](), 0
        rows, columns = self.bitext.shape
        # An entry's key is what it loses against the best path. That is exactly 0 along it, so ties go depth first.
        queue: list[tuple[float, int, int, int, bool, _Steps]] = [(0.0, 0, rows, columns, False, None)]
        while queue:
            loss, _, i, j, omitting, steps = heapq.heappop(queue)
            node = first[i] + j
            visits[node, omitting] = visits.get((node, omitting), 0) + 1
            if node == 0:
                yield _unrolled(steps), best[-1] - loss
            if visits[node, omitting] > count:
                continue
            for (down, across), score in zip(link_types, self.scores[node].tolist(), strict=True):
                if score > _FORBIDDEN and not (omitting and down == 0):
                    lost = best[node] - (best[first[i - down] + j - across] + score)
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
def _forward(band: Band, link_types: Longs, scores: Floats, best: bool) -> Doubles:
    totals = np.zeros(len(scores))
    for i in range(len(band.low)):
        for j in range(band.low[i] + (i == 0), band.high[i] + 1):
            node, total = band.first[i] + j, -np.inf
            for nth in range(len(link_types)):
                if scores[node, nth] > -np.inf:
                    way = totals[band.first[i - link_types[nth, 0]] + j - link_types[nth, 1]] + scores[node, nth]
                    total = max(total, way) if best else _add_logs(total, way)
            totals[node] = total
    return totals


@kernel
def _backward(band: Band, link_types: Longs, scores: Floats) -> Doubles:
    totals = np.full(len(scores), -np.inf)
    totals[-1] = 0.0
    for i in range(len(band.low) - 1, -1, -1):
        for j in range(band.high[i], band.low[i] - 1, -1):
            node = band.first[i] + j
            for nth in range(len(link_types)):
                if scores[node, nth] > -np.inf:
                    before = band.first[i - link_types[nth, 0]] + j - link_types[nth, 1]
                    totals[before] = _add_logs(totals[before], totals[node] + scores[node, nth])
    return totals


@kernel
def _trace(band: Band, link_types: Longs, scores: Floats, best: Doubles) -> Spans:
    i, j = len(band.low) - 1, band.high[-1]
    path, at = np.empty((i + j, 4), np.int64), i + j
    while i > 0 or j > 0:
        node, chosen, most = band.first[i] + j, 0, -np.inf
        for nth in range(len(link_types)):
            if scores[node, nth] > -np.inf:
                way = best[band.first[i - link_types[nth, 0]] + j - link_types[nth, 1]] + scores[node, nth]
                if way > most:
                    chosen, most = nth, way
        at -= 1
        path[at, 1], path[at, 3] = i, j
        i, j = i - link_types[chosen, 0], j - link_types[chosen, 1]
        path[at, 0], path[at, 2] = i, j
    return path[at:]
