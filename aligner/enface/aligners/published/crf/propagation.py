"""Loopy belief propagation on a graph of binary variables, and the Bethe approximation of its partition function."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import entr, expit, softmax

from enface.alignment.arrays import Doubles, Longs
from enface.alignment.compiled import kernel

ROUNDS, _SETTLED = 100, 1e-7  # the paper's most rounds, and the change at which we stop sooner


@dataclass(frozen=True, eq=False)
class Field:
    nodes: Doubles
    """The log potential of each variable being 1; that of 0 is 0."""
    ends: Longs
    """The two variables of each edge."""
    edges: Doubles
    """Each edge's log potentials for the labels 00, 01, 10 and 11."""
    parts: Longs
    """The first edge of each unconnected part, and then the number of edges. Each part settles on its own."""

    def max_marginals(self) -> Doubles:
        """By max-product: how much better the best labelling with each variable at 1 is than the best with it at 0."""
        return _propagate(self.nodes, self.ends, self.edges, self.parts, True)[0]

    def beliefs(self) -> "Beliefs":
        """By sum-product. log Z ≈ the expected score + Σ H(edge) − Σ (degree − 1) × H(node), with H the entropy."""
        odds, messages = _propagate(self.nodes, self.ends, self.edges, self.parts, False)
        first, second = (odds[self.ends] - messages).T
        nodes = expit(odds)
        edges = softmax(self.edges + np.column_stack((0 * first, second, first, first + second)), axis=1)
        degrees = np.bincount(self.ends.ravel(), minlength=len(nodes))
        entropy = entr(edges).sum() - (degrees - 1) @ (entr(nodes) + entr(expit(-odds)))
        return Beliefs(nodes, edges, float(nodes @ self.nodes + (edges * self.edges).sum() + entropy))


@dataclass(frozen=True, eq=False)
class Beliefs:
    nodes: Doubles
    edges: Doubles
    log_partition: float


@kernel
def _message(off: float, on: float, best: bool) -> float:
    return max(off, on) + (0.0 if best else math.log1p(math.exp(-abs(off - on))))


@kernel
def _propagate(nodes: Doubles, ends: Longs, edges: Doubles, parts: Longs, best: bool) -> tuple[Doubles, Doubles]:
    """Each variable's log odds, and the messages, as log odds, that each edge sends to its two ends.

    The rounds go through the edges forwards and backwards in turn.
    """
    odds, messages = nodes.copy(), np.zeros((len(ends), 2))
    for part in range(len(parts) - 1):
        for done in range(ROUNDS):
            change = 0.0
            for step in range(parts[part + 1] - parts[part]):
                edge = parts[part + 1] - 1 - step if done % 2 else parts[part] + step
                a, b = ends[edge]
                neither, only_b, only_a, both = edges[edge]
                from_a, from_b = odds[a] - messages[edge, 0], odds[b] - messages[edge, 1]
                to_a = _message(only_a, both + from_b, best) - _message(neither, only_b + from_b, best)
                to_b = _message(only_b, both + from_a, best) - _message(neither, only_a + from_a, best)
                change = max(change, abs(to_a - messages[edge, 0]), abs(to_b - messages[edge, 1]))
                odds[a], odds[b], messages[edge, 0], messages[edge, 1] = from_a + to_a, from_b + to_b, to_a, to_b
            if change < _SETTLED:
                break
    return odds, messages
