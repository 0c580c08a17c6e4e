"""Learning the field's weights from gold alignments (section 3.2)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from enface.aligners.published._common.bitext import prepare, texts
from enface.aligners.published.crf import Crf
from enface.aligners.published.crf.features import NODE_WEIGHTS, WEIGHTS, Graph
from enface.alignment.arrays import Doubles, Flags
from enface.alignment.corpus import Gold
from enface.errors import EnfaceError
from enface.progress import silent

ALPHA, ITERATIONS = 0.1, 150  # the paper's, and a bound on work
Instance = tuple[Graph, Flags]


def instances(gold: Gold) -> list[Instance]:
    """The gaps between a book's anchors, as they are met in aligning it, each with its cells' gold labels."""
    bitext, outside = prepare(texts(gold.source), texts(gold.target))
    if not all(bitext.shape):
        return []
    anchors, builder = Crf().learn(bitext, outside, silent)
    linked, found = {(s, t) for source, target in gold.links for s in source for t in target}, []
    for gap in anchors.split(bitext)[1]:
        if all(gap.shape):
            graph = builder.graph(gap)
            source, target = gap.source.numbers[graph.cells[:, 0]], gap.target.numbers[graph.cells[:, 1]]
            labels = [pair in linked for pair in zip(source.tolist(), target.tolist(), strict=True)]
            found.append((graph, np.array(labels, np.bool_)))
    return found


@dataclass(frozen=True, eq=False)
class Objective:
    """The negative log likelihood plus α times the squared weights, with its gradient."""

    graph: Graph
    observed: Doubles

    @classmethod
    def of(cls, instances: Sequence[Instance]) -> "Objective":
        graph, labels = Graph.joined([graph for graph, _ in instances]), np.concatenate([y for _, y in instances])
        pairs = np.eye(4)[2 * labels[graph.ends[:, 0]] + labels[graph.ends[:, 1]]]
        return cls(graph, graph.counts(labels.astype(np.float64), pairs))

    def without_edges(self, weights: Doubles) -> tuple[float, Doubles]:
        odds = weights[self.graph.node_features].sum(axis=1)
        expected = self.graph.counts(expit(odds), np.zeros((len(self.graph.ends), 4)))
        return self._loss(weights, float(np.logaddexp(0, odds).sum()), expected)

    def whole(self, weights: Doubles) -> tuple[float, Doubles]:
        beliefs = self.graph.field(weights).beliefs()
        return self._loss(weights, beliefs.log_partition, self.graph.counts(beliefs.nodes, beliefs.edges))

    def _loss(self, weights: Doubles, log_partition: float, expected: Doubles) -> tuple[float, Doubles]:
        observed = self.observed[: len(weights)]
        loss = log_partition - weights @ observed + ALPHA * weights @ weights
        return float(loss), expected[: len(weights)] - observed + 2 * ALPHA * weights


def train(found: Sequence[Instance]) -> Doubles:
    """First the nodes alone; then, with the edges' weights drawn at random, all together."""
    if not found:
        raise EnfaceError("the gold alignments leave no gap between anchors to learn from")
    objective, options = Objective.of(found), {"maxiter": ITERATIONS, "maxcor": 30}
    nodes = minimize(objective.without_edges, np.zeros(NODE_WEIGHTS), method="L-BFGS-B", jac=True).x
    start = np.concatenate((nodes, np.random.default_rng(0).normal(0, 0.01, WEIGHTS - NODE_WEIGHTS)))
    return np.asarray(minimize(objective.whole, start, method="L-BFGS-B", jac=True, options=options).x)
