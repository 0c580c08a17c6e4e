"""Greedy search in a gap: take the best link, drop all that overlap or cross it, and go on."""

from collections.abc import Callable

import numpy as np

from enface.aligners.published._common.bitext import Bitext, Spans, sizes
from enface.aligners.published._common.gaps import search_space
from enface.aligners.published._common.lattice import links_in
from enface.alignment import Link
from enface.alignment.arrays import Doubles, Longs
from enface.alignment.compiled import kernel


def link_types_up_to(source: int, target: int) -> list[tuple[int, int]]:
    return [(down, across) for down in range(1, source + 1) for across in range(1, target + 1)]


def fill_greedily(
    gap: Bitext, largest: int, judge: Callable[[Bitext, Spans], Doubles], by_size: bool = False, threshold: float = 0.0
) -> list[Link]:
    """Links of at most `largest` sentences a side, by their probability, or `by_size` by that over their size.

    `judge` gives log probabilities. A sentence left over is unlinked as surely as its likeliest 1:1 link is rejected.
    """
    link_types = np.array(link_types_up_to(min(largest, gap.shape[0]), min(largest, gap.shape[1])), np.int64)
    batches = [spans[~gap.is_forbidden(spans)] for spans, _ in links_in(search_space(gap), link_types)]
    logs = np.concatenate([judge(gap, spans) for spans in batches])
    spans, probabilities = np.concatenate(batches), np.exp(logs)
    del batches
    size = sizes(spans)
    order = np.lexsort((size, np.log(size) - logs if by_size else -logs))
    chosen = choose(spans, order[probabilities[order] >= threshold], *gap.shape)
    linked = np.zeros(gap.shape[0]), np.zeros(gap.shape[1])
    for side, likeliest in enumerate(linked):
        np.maximum.at(likeliest, spans[size == 1, 2 * side], probabilities[size == 1])
    return gap.complete(spans[chosen], probabilities[chosen], (1 - linked[0], 1 - linked[1]))


@kernel
def choose(spans: Spans, order: Longs, rows: int, columns: int) -> Longs:
    """The links that are taken when they are offered in this order."""
    # Between two links that are taken, a source sentence may still be linked with the targets `low` to `high`.
    low, high, taken = np.zeros(rows, np.int64), np.full(rows, columns), np.zeros(rows, np.bool_)
    chosen, count = np.empty(rows, np.int64), 0
    for link in order:
        start, stop, first, last = spans[link]
        if first < low[start] or last > high[start] or taken[start:stop].any():
            continue
        chosen[count], count, taken[start:stop] = link, count + 1, True
        for row in range(rows):
            if row < start:
                high[row] = min(high[row], first)
            elif row >= stop:
                low[row] = max(low[row], last)
    return chosen[:count]
