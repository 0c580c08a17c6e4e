"""The dot plot: the pairs of sentences that share a rare token."""

from typing import NamedTuple

import numpy as np

from enface.aligners.default.features.bitext import AnalysedBitext
from enface.aligners.default.features.matching import View
from enface.alignment.arrays import Floats, Ints, floats, ints, offsets, spread

_PER_SENTENCE = 12  # a bound on work, for each channel


class Dots(NamedTuple):
    """Ascending by source sentence, then by target sentence."""

    source: Ints
    target: Ints
    weights: Floats
    """Roughly the log odds that the shared tokens add to the pair."""


def dot_plot(bitext: AnalysedBitext) -> Dots:
    """The most telling dots. Tokens w and v weigh 0.7 log(P(v | w) / P(a sentence has v)), and a dot at most 12."""
    width = max(len(bitext.target), 1)
    sentences = (len(bitext.source) + len(bitext.target)) / 2
    found = [_dots(view, sentences) for view, _ in bitext.views.values()]
    source, target, weights = (np.concatenate(column) for column in zip(*found, strict=True))
    cells, cell_of = np.unique(source.astype(np.int64) * width + target, return_inverse=True)
    return Dots(ints(cells // width), ints(cells % width), floats(np.minimum(np.bincount(cell_of, weights), 12)))


def _dots(view: View, sentences: float) -> Dots:
    table = view.table
    size = len(table.own_frequency)
    own_here, other_here = np.bincount(view.own.items, minlength=size), np.bincount(view.other.items, minlength=size)
    present = np.flatnonzero(own_here)
    lengths = table.starts[present + 1] - table.starts[present]
    own, cells = present.repeat(lengths), spread(table.starts[present], lengths)
    share = table.counts[cells] / (table.own_frequency[own] + table.smoothing)
    entries = np.flatnonzero(share > 0.1)
    own, other = own[entries], table.others[cells[entries]]
    sizes = own_here[own] * other_here[other]
    odds = share[entries] * sentences / np.maximum(other_here[other], 1) * (sizes > 0)
    best = np.argsort(-odds, kind="stable")
    best = best[(odds[best] > 2) & (np.cumsum(sizes[best]) <= _PER_SENTENCE * sentences)]

    entry, nth = np.repeat(best, sizes[best]), spread(np.zeros(len(best)), sizes[best])
    own_nth, other_nth = np.divmod(nth, other_here[other[entry]])
    source = view.own.owners[np.argsort(view.own.items, kind="stable")][offsets(own_here)[own[entry]] + own_nth]
    target = view.other.owners[np.argsort(view.other.items, kind="stable")][
        offsets(other_here)[other[entry]] + other_nth
    ]
    return Dots(source, target, floats(0.7 * np.log(odds[entry])))
