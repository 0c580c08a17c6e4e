"""The greatest part of some points that is in order: the longest increasing subsequence, with weights."""

import numpy as np
from numpy.typing import ArrayLike

from enface.alignment.arrays import Doubles, Integers, Ints, Longs, ints
from enface.alignment.compiled import kernel


def heaviest_chain(rows: Integers, columns: Integers, weights: ArrayLike) -> Longs:
    """The indexes of the points, given in any order, that ascend strictly on both axes with the greatest weight."""
    if not len(rows):
        return np.zeros(0, np.int64)
    order, size = np.lexsort((-columns, rows)), columns.max() + 2
    before, chain = np.empty((2, len(order)), np.int64)
    heavy = np.asarray(weights, np.float64)[order]
    return order[chain[: _chain(ints(columns[order]), heavy, np.zeros(size), np.full(size, -1), before, chain)][::-1]]


def longest_chain(values: ArrayLike) -> Longs:
    """The indexes of a longest subsequence that never descends: of several, the one that comes last."""
    ranks = np.argsort(np.argsort(values, kind="stable"))
    places = np.arange(len(ranks))
    return heaviest_chain(places, ranks, len(ranks) ** 2 + places)


@kernel
def _chain(columns: Ints, weights: Doubles, heaviest: Doubles, ending: Longs, before: Longs, chain: Longs) -> int:
    """Write the chain, last point first. `heaviest` is a Fenwick tree of the heaviest that ends by each column."""
    best, last = 0.0, -1
    for point in range(len(columns)):
        weight, before[point], at = 0.0, -1, np.int64(columns[point])
        while at > 0:
            if heaviest[at] > weight:
                weight, before[point] = heaviest[at], ending[at]
            at -= at & -at
        weight, at = weight + weights[point], columns[point] + 1
        while at < len(heaviest):
            if weight > heaviest[at]:
                heaviest[at], ending[at] = weight, point
            at += at & -at
        if weight > best:
            best, last = weight, point
    count = 0
    while last >= 0:
        chain[count], last, count = last, before[last], count + 1
    return count
