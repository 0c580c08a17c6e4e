"""The dot plot: pairs of sentences that share a rare token, and the heaviest ascending chain through such pairs."""

from typing import NamedTuple

import numpy as np

from enface.aligners.default.features.bitext import Bitext
from enface.aligners.default.features.matching import View
from enface.alignment.arrays import Doubles, Floats, Ints, Longs, floats, ints, offsets, spread
from enface.alignment.compiled import kernel


class Spots(NamedTuple):
    """Ascending by source sentence, then by target sentence."""

    source: Ints
    target: Ints
    weights: Floats
    """Roughly the log odds that the shared tokens add to the pair."""


def find_spots(bitext: Bitext, per_sentence: int) -> Spots:
    """The most telling spots: for each channel, at most so many a sentence."""
    width = max(len(bitext.target), 1)
    sentences = (len(bitext.source) + len(bitext.target)) / 2
    found = [_spots(view, sentences, per_sentence) for view, _ in bitext.views.values()]
    source, target, weights = (np.concatenate(column) for column in zip(*found, strict=True))
    cells, cell_of = np.unique(source.astype(np.int64) * width + target, return_inverse=True)
    return Spots(ints(cells // width), ints(cells % width), floats(np.minimum(np.bincount(cell_of, weights), 12)))


def _spots(view: View, sentences: float, per_sentence: int) -> Spots:
    table = view.table
    size = len(table.own_frequency)
    own_here, other_here = np.bincount(view.own.ids, minlength=size), np.bincount(view.other.ids, minlength=size)
    own = np.repeat(np.arange(size, dtype=np.int32), np.diff(table.starts))
    share = table.counts / (table.own_frequency[own] + table.smoothing)
    entries = np.flatnonzero(share > 0.1)
    own, other = own[entries], table.others[entries]
    sizes = own_here[own] * other_here[other]
    odds = share[entries] * sentences / np.maximum(other_here[other], 1) * (sizes > 0)
    best = np.argsort(-odds, kind="stable")
    best = best[(odds[best] > 2) & (np.cumsum(sizes[best]) <= per_sentence * sentences)]

    entry, nth = np.repeat(best, sizes[best]), spread(np.zeros(len(best)), sizes[best])
    own_nth, other_nth = np.divmod(nth, other_here[other[entry]])
    source = view.own.owners[np.argsort(view.own.ids, kind="stable")][offsets(own_here)[own[entry]] + own_nth]
    target = view.other.owners[np.argsort(view.other.ids, kind="stable")][offsets(other_here)[other[entry]] + other_nth]
    return Spots(source, target, floats(0.7 * np.log(odds[entry])))


def heaviest_chain(spots: Spots) -> Longs:
    """The indexes of the spots, in any order, that ascend strictly on both sides with the greatest weight."""
    if not len(spots.source):
        return np.zeros(0, np.int64)
    order = np.lexsort((-spots.target, spots.source))
    size = spots.target.max() + 2
    before, chain = np.empty(len(order), np.int64), np.empty(len(order), np.int64)
    count = _chain(spots.target[order], spots.weights[order], np.zeros(size), np.full(size, -1), before, chain)
    return order[chain[:count][::-1]]


@kernel
def _chain(columns: Ints, weights: Floats, heaviest: Doubles, ending: Longs, before: Longs, chain: Longs) -> int:
    """Longest increasing subsequence with weights, on a Fenwick tree of the heaviest chain that ends by each column."""
    best, best_spot = 0.0, -1
    for spot in range(len(columns)):
        weight, before[spot], at = 0.0, -1, np.int64(columns[spot])
        while at > 0:
            if heaviest[at] > weight:
                weight, before[spot] = heaviest[at], ending[at]
            at -= at & -at
        weight, at = weight + weights[spot], columns[spot] + 1
        while at < len(heaviest):
            if weight > heaviest[at]:
                heaviest[at], ending[at] = weight, spot
            at += at & -at
        if weight > best:
            best, best_spot = weight, spot
    count = 0
    while best_spot >= 0:
        chain[count], best_spot = best_spot, before[best_spot]
        count += 1
    return count
