"""Greedy search in a gap: take the best link, drop all that overlap or cross it, and go on."""

from collections.abc import Callable

import numpy as np

from enface.aligners.published.bitext import Bitext, Spans, sizes
from enface.aligners.published.gaps import search_space
from enface.alignment import Link
from enface.alignment.arrays import Doubles, Longs
from enface.alignment.compiled import kernel


def shapes_up_to(source: int, target: int) -> list[tuple[int, int]]:
    return [(down, across) for down in range(1, source + 1) for across in range(1, target + 1)]


def fill_greedily(
    gap: Bitext,
    largest: int,
    log_probability: Callable[[Bitext, Spans], Doubles],
    *,
    by_size: bool = False,
    threshold: float = 0.0,
) -> list[Link]:
    """Links of at most `largest` sentences a side, by their probability, or `by_size` by that over their size.

    A sentence that is left over is unlinked as surely as the classifier rejects its likeliest 1:1 link.
    """
    shapes = np.array(shapes_up_to(min(largest, gap.shape[0]), min(largest, gap.shape[1])), np.int64)
    batches = [spans[~gap.is_forbidden(spans)] for spans, _ in search_space(gap).links(shapes)]
    logs = np.concatenate([log_probability(gap, spans) for spans in batches])
    spans, probabilities = np.concatenate(batches), np.exp(logs)
    del batches
    size = sizes(spans)
    order = np.lexsort((size, np.log(size) - logs if by_size else -logs))
    chosen = choose(spans, order[probabilities[order] >= threshold], gap.shape)
    linked = np.zeros(gap.shape[0]), np.zeros(gap.shape[1])
    for side, likeliest in enumerate(linked):
        np.maximum.at(likeliest, spans[size == 1, 2 * side], probabilities[size == 1])
    return gap.complete(spans[chosen], probabilities[chosen], (1 - linked[0], 1 - linked[1]))


def choose(spans: Spans, order: Longs, shape: tuple[int, int]) -> Longs:
    """The links that are taken when they are offered in this order."""
    return _choose(spans, order, *shape)


@kernel
def _choose(spans: Spans, order: Longs, rows: int, columns: int) -> Longs:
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
