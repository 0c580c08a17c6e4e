"""The graph of a gap, a variable for each pair of sentences, and its eight feature families (section 4.1)."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from enface.aligners.published._common.bins import BINS, discretise, share
from enface.aligners.published._common.bitext import Bitext, Spans, TokenisedText, mirrored, one_to_one
from enface.aligners.published._common.cognates import identical_tokens
from enface.aligners.published._common.gaps import search_space
from enface.aligners.published._common.ibm1 import Model1, TwoWayModel1
from enface.aligners.published.crf.propagation import Field
from enface.alignment.arrays import Doubles, Flags, Longs, Ragged, offsets, spread
from enface.alignment.band import Band

NODE_FEATURES = (
    "length difference / source",
    "length difference / target",
    "identical tokens / source",
    "identical tokens / target",
    "index difference",
    "translation score T1",
    "translation score T2",
    "covered spans / source",
    "covered spans / target",
)
STEPS = {"vertical": (1, 0), "horizontal": (0, 1), "diagonal": (1, 1)}
JOINT_FEATURES = ("length difference / source", "length difference / target", "gain in translation score")
SIZES = {
    **dict.fromkeys(NODE_FEATURES, BINS),
    **{f"{direction} labels 00, 01, 10, 11": 4 for direction in STEPS},
    **{f"{direction} {name}": BINS for direction in ("vertical", "horizontal") for name in JOINT_FEATURES},
}
"""The weights, in their order."""
NODE_WEIGHTS = BINS * len(NODE_FEATURES)
WEIGHTS = sum(SIZES.values())
_FIRST_JOINT = NODE_WEIGHTS + 4 * len(STEPS)
_COVERED = np.log(1e-3)  # the paper's translation score above which a span is covered
_GAIN = -0.5, 2.0  # the range of family 8's bins, which the paper does not give


@dataclass(frozen=True, eq=False)
class Graph:
    """Features are given as the numbers of their weights."""

    cells: Longs
    """The source and target sentence of each variable."""
    node_features: Longs
    """What fires when a variable is 1."""
    ends: Longs
    directions: Longs
    joint_features: Longs
    """What fires when both ends of an edge are 1; `WEIGHTS` stands for nothing."""
    parts: Longs

    @classmethod
    def joined(cls, graphs: Sequence["Graph"]) -> "Graph":
        firsts = offsets([len(graph.cells) for graph in graphs])
        return cls(
            np.concatenate([graph.cells for graph in graphs]),
            np.concatenate([graph.node_features for graph in graphs]),
            np.concatenate([graph.ends + first for graph, first in zip(graphs, firsts, strict=False)]),
            np.concatenate([graph.directions for graph in graphs]),
            np.concatenate([graph.joint_features for graph in graphs]),
            offsets([len(graph.ends) for graph in graphs]),
        )

    def field(self, weights: Doubles) -> Field:
        edges = weights[NODE_WEIGHTS:_FIRST_JOINT].reshape(-1, 4)[self.directions]
        edges[:, 3] += np.append(weights, 0.0)[self.joint_features].sum(axis=1)
        return Field(weights[self.node_features].sum(axis=1), self.ends, edges, self.parts)

    def counts(self, nodes: Doubles, edges: Doubles) -> Doubles:
        """How often each feature fires, given the probability of each variable being 1 and of each edge's labels."""
        transitions = NODE_WEIGHTS + 4 * self.directions[:, None] + np.arange(4)
        counts, every = np.zeros(WEIGHTS + 1), (self.node_features, transitions, self.joint_features)
        for features, chances in zip(every, (nodes[:, None], edges, edges[:, 3:]), strict=True):
            counts += np.bincount(features.ravel(), np.broadcast_to(chances, features.shape).ravel(), WEIGHTS + 1)
        return counts[:WEIGHTS]


class GraphBuilder:
    def __init__(self, bitext: Bitext, lexicon: TwoWayModel1) -> None:
        self.lexicon, self.identical = lexicon, identical_tokens(bitext.vocabulary)
        self.breaks = np.array([breaks_a_span(token) for token in bitext.vocabulary.tokens], np.bool_)

    def graph(self, gap: Bitext) -> Graph:
        space, (rows, columns) = search_space(gap), gap.shape
        band = Band.between(space.low[:-1], np.minimum(space.high[:-1], columns - 1))
        i, j = band.place(np.arange(band.size))
        spans = one_to_one(i, j)
        scores = self.lexicon.scores(gap, spans)
        identical = self.identical.matches(gap.source.tokens, gap.target.tokens, spans)
        nodes = [
            *_length_differences(gap, spans),
            *(discretise(share(identical, tokens)) for tokens in gap.tokens(spans)),
            discretise(np.abs((i + 1) / rows - (j + 1) / columns)),
            *self.lexicon.bins(scores),
            discretise(self._covered(self.lexicon.backward, gap.target, gap.source, mirrored(spans))),
            discretise(self._covered(self.lexicon.forward, gap.source, gap.target, spans)),
        ]
        ends, directions, joint = [], [], []
        for direction, (down, across) in enumerate(STEPS.values()):
            first = np.flatnonzero((i + down < rows) & band.holds(np.minimum(i + down, rows - 1), j + across))
            ends.append(np.column_stack((first, band.first[i[first] + down] + j[first] + across)))
            directions.append(np.full(len(first), direction))
            joint.append(np.full((len(first), len(JOINT_FEATURES)), WEIGHTS))
            if not (down and across):
                merged = spans[first] + (0, down, 0, across)
                gain = self.lexicon.scores(gap, merged)[direction] - scores[direction][first]
                bins = _numbered([*_length_differences(gap, merged), discretise(gain, *_GAIN)])
                joint[-1] = _FIRST_JOINT + direction * BINS * len(JOINT_FEATURES) + bins
        order = np.argsort(np.concatenate(ends)[:, 0], kind="stable")
        edges = np.concatenate(ends)[order], np.concatenate(directions)[order], np.concatenate(joint)[order]
        return Graph(np.column_stack((i, j)), _numbered(nodes), *edges, np.array([0, len(order)]))

    def _covered(self, model: Model1, given: TokenisedText, produced: TokenisedText, spans: Spans) -> Doubles:
        """The share of the punctuation-bounded spans of `produced` that `given` translates well."""
        pieces, firsts = punctuated_spans(produced.tokens, self.breaks)
        counts = np.diff(firsts)[spans[:, 2]]
        links = one_to_one(np.repeat(spans[:, 0], counts), spread(firsts[spans[:, 2]], counts))
        covered = offsets(model.score(given.tokens, pieces, links) > _COVERED)[offsets(counts)]
        return share(np.diff(covered), counts)


def breaks_a_span(token: str) -> bool:
    """Whether it is punctuation other than a quotation mark, an apostrophe or a hyphen."""
    category = unicodedata.category(token[0])
    return category[0] == "P" and category not in ("Pi", "Pf") and token not in "\"'-_„‚「」『』"


def punctuated_spans(tokens: Ragged, breaks: Flags) -> tuple[Ragged, Longs]:
    """The runs of tokens between breaks, and the number of each sentence's first run."""
    kept = ~breaks[tokens.items]
    before, rest = offsets(kept), tokens.keep(kept)
    starts = np.unique(np.concatenate((rest.starts, before[:-1][~kept])))
    return Ragged(rest.items, starts), np.searchsorted(starts, rest.starts)


def _length_differences(gap: Bitext, spans: Spans) -> list[Longs]:
    source, target = gap.characters(spans)
    return [discretise(share(np.abs(source - target), length)) for length in (source, target)]


def _numbered(bins: list[Longs]) -> Longs:
    return np.column_stack(bins) + BINS * np.arange(len(bins))
