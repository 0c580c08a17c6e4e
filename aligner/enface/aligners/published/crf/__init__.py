"""Xu and Yvon, "A 2D CRF model for sentence alignment" (2016): each pair of sentences in a gap is linked or not."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from enface.aligners.published._common.bitext import Bitext, Spans
from enface.aligners.published._common.gaps import Anchors, GapFiller
from enface.aligners.published._common.ibm1 import TwoWayModel1
from enface.aligners.published._common.method import number, setting, within
from enface.aligners.published.crf.decoding import smooth
from enface.aligners.published.crf.features import Graph, GraphBuilder
from enface.aligners.published.crf.propagation import Field
from enface.aligners.published.crf.weights import SHIPPED, load_weights
from enface.alignment import Link
from enface.alignment.arrays import Doubles, Flags, Longs
from enface.progress import Progress

_CLAMP = 1e3  # a log potential that no message overcomes
_MOST_RETRIES = 20  # a bound on work


@dataclass(frozen=True)
class Crf:
    anchors: float = number(0.99999, 0.5, 1.0)
    """The posterior above which a link of Moore's is an anchor."""
    weights: str = setting("", "the path of a file", lambda path: bool(path) and "\0" not in path)
    """In place of the shipped weights."""

    def fit(self, bitext: Bitext, outside: Bitext, progress: Progress) -> GapFiller:
        weights = load_weights(Path(self.weights) if self.weights else SHIPPED)
        anchors, builder = self.learn(bitext, outside, progress)
        return GapFiller(anchors, lambda gap: _fill(gap, builder.graph(gap), weights))

    def learn(self, bitext: Bitext, outside: Bitext, progress: Progress) -> tuple[Anchors, GraphBuilder]:
        anchors = Anchors(bitext, outside, self.anchors, within(progress, 0.0, 0.7))
        progress("learning words", 0.7)
        return anchors, GraphBuilder(bitext, TwoWayModel1.train(anchors.examples(), bitext))


def _fill(gap: Bitext, graph: Graph, weights: Doubles) -> list[Link]:
    """Where a forbidden link comes out, its least believed cell is held at 0 and the gap is decoded again."""
    field, (i, j) = graph.field(weights), graph.cells.T
    for _ in range(_MOST_RETRIES):
        beliefs = field.beliefs().nodes
        spans, positive = decode(field, graph.cells, beliefs, gap.shape)
        refused = spans[gap.is_forbidden(spans)]
        if not len(refused):
            break
        for start, stop, first, last in refused:
            inside = np.flatnonzero(positive & (start <= i) & (i < stop) & (first <= j) & (j < last))
            field.nodes[inside[beliefs[inside].argmin()]] = -_CLAMP
    return gap.complete(spans, *confidences(spans, graph.cells, beliefs, gap.shape))


def decode(field: Field, cells: Longs, beliefs: Doubles, shape: tuple[int, int]) -> tuple[Spans, Flags]:
    """The links, and which cells max-product labels 1."""
    positive = field.max_marginals() > 0
    believed = {(i, j): belief for (i, j), belief in zip(cells[positive].tolist(), beliefs[positive], strict=True)}
    corners = [(np.min(group, axis=0), np.max(group, axis=0) + 1) for group in smooth(believed, shape)]
    return np.array([(low[0], high[0], low[1], high[1]) for low, high in corners], np.int64).reshape(-1, 4), positive


def confidences(
    spans: Spans, cells: Longs, beliefs: Doubles, shape: tuple[int, int]
) -> tuple[Doubles, tuple[Doubles, Doubles]]:
    """Of links, and of each sentence being unlinked, taking the cells as independent.

    A link needs a cell at 1 in each of its rows and columns, and no other cell at 1 in them.
    """
    off = np.log1p(-np.minimum(beliefs, 1 - 1e-12))
    owners = np.full(shape[0], len(spans)), np.full(shape[1], len(spans))
    for link, (start, stop, first, last) in enumerate(spans):
        owners[0][start:stop], owners[1][first:last] = link, link
    inside = owners[0][cells[:, 0]] == owners[1][cells[:, 1]]
    outside, weakest, unlinked = np.zeros(len(spans) + 1), np.ones(len(spans) + 1), []
    for side, count in enumerate(shape):
        outside += np.bincount(owners[side][cells[:, side]], off * ~inside, len(spans) + 1)
        np.minimum.at(weakest, owners[side], -np.expm1(np.bincount(cells[:, side], off * inside, count)))
        unlinked.append(np.exp(np.bincount(cells[:, side], off, count)))
    return (weakest * np.exp(outside))[:-1], (unlinked[0], unlinked[1])


METHOD = Crf
