"""Posteriors and best paths in the lattice: a semi-Markov conditional random field (Sarawagi and Cohen 2004).

A node has three states, by the last step: a link, an unlinked source sentence, an unlinked target sentence. An unlinked
sentence has three scores, by the step before it, so that a run of them is scored as a run. P(path) = exp(the sum of its
steps' scores) / Z, and a step's posterior is forward(its start) × exp(its score) × backward(its end) / Z.
"""

from typing import NamedTuple

import numpy as np

from enface.aligners.default.lattice import Edges
from enface.alignment.arrays import Doubles, Floats, Ints, Longs, floats
from enface.alignment.band import Band
from enface.alignment.compiled import kernel

OPENS, CONTINUES, SWITCHES = range(3)
"""The step before an unlinked sentence: a link, an unlinked sentence of the same side, one of the other side."""
_LINK, _SOURCE, _TARGET = range(3)
_NEVER = -1e30
_USUAL_ROOM = 14
"""The places for an unlinked sentence in a usual band. With more, a switch loses log(places / _USUAL_ROOM)."""


class StepValues(NamedTuple):
    """Scores or posteriors: one for each link of a lattice, and three for each sentence were it unlinked."""

    links: Floats
    source: Floats
    target: Floats

    def by_step(self) -> Floats:
        """The posteriors of the links, then of each source sentence being unlinked, then of each target sentence."""
        return floats(np.minimum(np.concatenate((self.links, self.source.sum(axis=1), self.target.sum(axis=1))), 1))

    def scaled(self, factor: float) -> "StepValues":
        return StepValues(*(part * np.float32(factor) for part in self))


def posteriors(band: Band, edges: Edges, scores: StepValues) -> tuple[StepValues, float]:
    """The posteriors, and the logarithm of the sum over all paths."""
    scores = _without_choice(band, scores)
    found = StepValues(*(np.zeros_like(part) for part in scores))
    forward = np.full((band.size, 4), _NEVER)
    total = _forward(band, edges, scores, forward)
    _backward(band, edges, scores, forward, np.full((band.size, 3), _NEVER), found)
    return found, total


def _without_choice(band: Band, scores: StepValues) -> StepValues:
    """An unlinked sentence can stand anywhere in a long run on the other side, which must not make it likelier."""
    columns = np.arange(band.high[-1])
    rooms = (
        band.high[:-1] - band.low[1:],
        np.searchsorted(band.low, columns, "right") - np.searchsorted(band.high, columns, "right"),
    )
    source, target = scores.source.copy(), scores.target.copy()
    for side, room in zip((source, target), (rooms[0] + 1, rooms[1]), strict=True):
        side[:, SWITCHES] -= np.log(np.maximum(room / _USUAL_ROOM, 1))
    return StepValues(scores.links, source, target)


def best_path(band: Band, edges: Edges, scores: StepValues) -> tuple[Edges, Longs, float]:
    """The path with the highest score, the number of each of its steps as in `StepValues.by_step`, and that score."""
    steps = np.empty((5, len(band.low) + band.high[-1]), np.int32)
    best, came = np.full((band.size, 3), _NEVER), np.zeros((band.size, 4), np.int32)
    steps = np.ascontiguousarray(steps[:, : _viterbi(band, edges, scores, best, came, steps)][:, ::-1])
    path = Edges(*steps[:4])
    nulls = edges.size + np.where(path.target_count == 0, path.source, len(scores.source) + path.target)
    return path, np.where(path.linked, steps[4], nulls).astype(np.int64), float(best[-1].max())


def surest_path(band: Band, edges: Edges, found: StepValues) -> tuple[Edges, Floats]:
    """The path with the best expected F1, and its posteriors: each link earns its own, less about half the F1."""
    cost = np.float32(0.4)
    source, target = (np.repeat(side.sum(axis=1, keepdims=True) - cost, 3, axis=1) for side in found[1:])
    path, steps, _ = best_path(band, edges, StepValues(found.links - cost, source, target))
    return path, found.by_step()[steps]


@kernel
def _add(a: float, b: float) -> float:
    """log(exp(a) + exp(b)). Below exp(-17), the smaller is lost in single precision."""
    high, low = max(a, b), min(a, b)
    return high if low < high - 17 or low <= _NEVER else high + np.log(1 + np.exp(np.float32(low - high)))


@kernel
def _forward(band: Band, edges: Edges, scores: StepValues, forward: Doubles) -> float:
    """Sum over the paths to each node: by state, then (the fourth column) in all."""
    forward[0, _LINK] = 0
    last, edge, size = len(band.low) - 1, 0, len(edges.source)
    for i in range(last + 1):
        for j in range(band.low[i], band.high[i] + 1):
            node = band.first[i] + j
            link, source, target = forward[node, _LINK], forward[node, _SOURCE], forward[node, _TARGET]
            forward[node, 3] = total = _add(link, _add(source, target))
            if i < last and j >= band.low[i + 1]:
                running = _add(source + scores.source[i, CONTINUES], target + scores.source[i, SWITCHES])
                forward[band.first[i + 1] + j, _SOURCE] = _add(link + scores.source[i, OPENS], running)
            if j < band.high[i]:
                running = _add(target + scores.target[j, CONTINUES], source + scores.target[j, SWITCHES])
                forward[node + 1, _TARGET] = _add(link + scores.target[j, OPENS], running)
            while edge < size and edges.source[edge] == i and edges.target[edge] == j:
                end = band.first[i + edges.source_count[edge]] + j + edges.target_count[edge]
                forward[end, _LINK] = _add(forward[end, _LINK], total + scores.links[edge])
                edge += 1
    return float(forward[-1, 3])


@kernel
def _share(logarithm: float) -> float:
    return 0.0 if logarithm < -25 else float(np.exp(np.float32(min(logarithm, 0.0))))


@kernel
def _backward(
    band: Band, edges: Edges, scores: StepValues, forward: Doubles, backward: Doubles, found: StepValues
) -> None:
    last, edge, total = len(band.low) - 1, len(edges.source) - 1, forward[-1, 3]
    for i in range(last, -1, -1):
        for j in range(band.high[i], band.low[i] - 1, -1):
            node = band.first[i] + j
            by_link = 0.0 if node == len(forward) - 1 else _NEVER
            while edge >= 0 and edges.source[edge] == i and edges.target[edge] == j:
                end = band.first[i + edges.source_count[edge]] + j + edges.target_count[edge]
                rest = scores.links[edge] + backward[end, _LINK]
                found.links[edge] = _share(forward[node, 3] + rest - total)
                by_link = _add(by_link, rest)
                edge -= 1
            for state in range(3):
                onward = by_link
                if i < last and j >= band.low[i + 1]:
                    rest = scores.source[i, state] + backward[band.first[i + 1] + j, _SOURCE]
                    found.source[i, state] += _share(forward[node, state] + rest - total)
                    onward = _add(onward, rest)
                if j < band.high[i]:
                    step = (3 - state) % 3  # for a target sentence, continuing and switching change places
                    rest = scores.target[j, step] + backward[node + 1, _TARGET]
                    found.target[j, step] += _share(forward[node, state] + rest - total)
                    onward = _add(onward, rest)
                backward[node, state] = onward


@kernel
def _viterbi(band: Band, edges: Edges, scores: StepValues, best: Doubles, came: Ints, steps: Ints) -> int:
    """Write the best path's steps, last first. `came` holds a link's number, two earlier states and the best state."""
    best[0, _LINK] = 0
    last, edge, size = len(band.low) - 1, 0, len(edges.source)
    for i in range(last + 1):
        for j in range(band.low[i], band.high[i] + 1):
            node = band.first[i] + j
            for state in range(3):
                if best[node, state] > best[node, came[node, 3]]:
                    came[node, 3] = state
                if i < last and j >= band.low[i + 1]:
                    end, score = band.first[i + 1] + j, best[node, state] + scores.source[i, state]
                    if score > best[end, _SOURCE]:
                        best[end, _SOURCE], came[end, _SOURCE] = score, state
                if j < band.high[i]:
                    score = best[node, state] + scores.target[j, (3 - state) % 3]
                    if score > best[node + 1, _TARGET]:
                        best[node + 1, _TARGET], came[node + 1, _TARGET] = score, state
            while edge < size and edges.source[edge] == i and edges.target[edge] == j:
                end = band.first[i + edges.source_count[edge]] + j + edges.target_count[edge]
                score = best[node, came[node, 3]] + scores.links[edge]
                if score > best[end, _LINK]:
                    best[end, _LINK], came[end, _LINK] = score, edge
                edge += 1
    i, j, count, state = last, band.high[last], 0, came[-1, 3]
    while i > 0 or j > 0:
        origin = came[band.first[i] + j, state]
        m = edges.source_count[origin] if state == _LINK else int(state == _SOURCE)
        n = edges.target_count[origin] if state == _LINK else int(state == _TARGET)
        i, j = i - m, j - n
        steps[0, count], steps[1, count], steps[2, count], steps[3, count] = i, m, j, n
        steps[4, count] = origin
        state = came[band.first[i] + j, 3] if state == _LINK else origin
        count += 1
    return count
