"""Sparse tables of word pairs, and what candidate links find in them."""

import math
from typing import NamedTuple

import numpy as np

from enface.aligners.published._common.bitext import Spans
from enface.alignment.arrays import Doubles, Ints, Longs, Ragged, offsets, spread
from enface.alignment.compiled import kernel


class PairTable(NamedTuple):
    """Row `e` lists, ascending, the words `f` that form a pair with `e`. `values` holds a number for each pair."""

    pairs: Ragged
    values: Doubles

    @classmethod
    def of(cls, keys: Longs, size: int, values: Doubles | None = None) -> "PairTable":
        """From ascending keys `e * size + f`."""
        pairs = Ragged(keys % size, offsets(np.bincount(keys // size, minlength=size)))
        return cls(pairs, np.ones(len(keys)) if values is None else values)

    def matches(self, first: Ragged, second: Ragged, spans: Spans) -> Longs:
        """How many tokens of each link's first side find a partner of their own in the second."""
        return _matches(self.pairs, *_tokens(first, second, spans))

    def sums(self, first: Ragged, second: Ragged, spans: Spans) -> Doubles:
        """The total value of the distinct word pairs in each link."""
        return _sums(self, *_grouped(first, second, spans))

    def log_products(self, first: Ragged, second: Ragged, spans: Spans, base: Doubles, each: Doubles) -> Doubles:
        """For each link, the sum over the second side's tokens f of log(base[f] + Σₑ (value(e, f) + each[f]))."""
        return _log_products(self, *_grouped(first, second, spans), base, each)

    def coverage(self, first: Ragged, second: Ragged, spans: Spans, floor: float) -> Longs:
        """Six counts for each link, when each token f chooses the e of greatest value, provided that is above `floor`.

        They are the longest run of f that have a choice; the f without one; the e that none chose; and how often the
        three most chosen e were chosen.
        """
        return _coverage(self, *_grouped(first, second, spans), floor)

    def entries(self, first: Ragged, second: Ragged, spans: Spans) -> tuple[Ints, Longs]:
        """The numbers of the pairs found in each link, laid end to end, and where each link's begin."""
        return _entries(self.pairs, *_tokens(first, second, spans))


def cooccurrences(first: Ragged, second: Ragged, size: int) -> tuple[Longs, Longs]:
    """The key of each pair of tokens in rows of the same number; and how many each token of `second` is in."""
    owners = second.owners
    counts = first.sizes[owners]
    return first.items[spread(first.starts[owners], counts)] * size + np.repeat(second.items, counts), counts


def distinct(rows: Ragged, size: int) -> Ragged:
    """Each row as a set."""
    keys = np.unique(rows.owners * size + rows.items)
    return Ragged(keys % size, offsets(np.bincount(keys // size, minlength=len(rows.sizes))))


def _tokens(first: Ragged, second: Ragged, spans: Spans) -> tuple[Longs, Longs, Longs]:
    """Both sides' tokens, and the links as spans of tokens."""
    return first.items, second.items, np.hstack((first.starts[spans[:, :2]], second.starts[spans[:, 2:]])).copy()


def _grouped(first: Ragged, second: Ragged, spans: Spans) -> tuple[Longs, Longs, Longs, Longs]:
    """With an order in which links of the same first side follow each other, to share the work on that side."""
    return *_tokens(first, second, spans), np.argsort(spans[:, 0] * len(first.starts) + spans[:, 1], kind="stable")


@kernel
def _matches(pairs: Ragged, first: Longs, second: Longs, spans: Spans) -> Longs:
    partners, starts = pairs
    counts, left = np.zeros(len(spans), np.int64), np.zeros(len(starts), np.int64)
    for link in range(len(spans)):
        for f in second[spans[link, 2] : spans[link, 3]]:
            left[f] += 1
        for e in first[spans[link, 0] : spans[link, 1]]:
            for pair in range(starts[e], starts[e + 1]):
                if left[partners[pair]]:
                    left[partners[pair]] -= 1
                    counts[link] += 1
                    break
        for f in second[spans[link, 2] : spans[link, 3]]:
            left[f] = 0
    return counts


@kernel
def _sums(table: PairTable, first: Longs, second: Longs, spans: Spans, order: Longs) -> Doubles:
    (partners, starts), values = table
    sums, row = np.zeros(len(spans)), np.zeros(len(starts))
    seen_first, seen_second, start, stop = np.full(len(starts), -1), np.full(len(starts), -1), 0, 0
    for link in order:
        if spans[link, 0] != start or spans[link, 1] != stop:
            start, stop, row[:] = spans[link, 0], spans[link, 1], 0.0
            for e in first[start:stop]:
                if seen_first[e] != link:
                    seen_first[e] = link
                    for pair in range(starts[e], starts[e + 1]):
                        row[partners[pair]] += values[pair]
        for f in second[spans[link, 2] : spans[link, 3]]:
            if seen_second[f] != link:
                seen_second[f] = link
                sums[link] += row[f]
    return sums


@kernel
def _log_products(
    table: PairTable, first: Longs, second: Longs, spans: Spans, order: Longs, base: Doubles, each: Doubles
) -> Doubles:
    (partners, starts), values = table
    logs, row, start, stop = np.zeros(len(spans)), np.zeros(len(starts)), 0, 0
    for link in order:
        if spans[link, 0] != start or spans[link, 1] != stop:
            start, stop, row[:] = spans[link, 0], spans[link, 1], 0.0
            for e in first[start:stop]:
                for pair in range(starts[e], starts[e + 1]):
                    row[partners[pair]] += values[pair]
        product = 1.0
        for f in second[spans[link, 2] : spans[link, 3]]:
            product *= base[f] + row[f] + (stop - start) * each[f]
            if not 1e-200 < product < 1e200:
                logs[link], product = logs[link] + math.log(product), 1.0
        logs[link] += math.log(product)
    return logs


@kernel
def _coverage(table: PairTable, first: Longs, second: Longs, spans: Spans, order: Longs, floor: float) -> Longs:
    (partners, starts), values = table
    counts, start, stop = np.zeros((len(spans), 6), np.int64), 0, 0
    most, choice, chosen = np.zeros(len(starts)), np.zeros(len(starts), np.int64), np.zeros(len(first), np.int64)
    for link in order:
        if spans[link, 0] != start or spans[link, 1] != stop:
            start, stop, most[:] = spans[link, 0], spans[link, 1], 0.0
            for at in range(start, stop):
                for pair in range(starts[first[at]], starts[first[at] + 1]):
                    if values[pair] > most[partners[pair]]:
                        most[partners[pair]], choice[partners[pair]] = values[pair], at
        run = longest = uncovered = unchosen = one = two = three = 0
        for f in second[spans[link, 2] : spans[link, 3]]:
            if most[f] > floor:
                chosen[choice[f]] += 1
                run += 1
                longest = max(longest, run)
            else:
                run, uncovered = 0, uncovered + 1
        for at in range(start, stop):
            times, chosen[at] = chosen[at], 0
            unchosen += times == 0
            one, two, three = max(one, times), max(two, min(one, times)), max(three, min(two, times))
        for column, count in enumerate((longest, uncovered, unchosen, one, two, three)):
            counts[link, column] = count
    return counts


@kernel
def _entries(pairs: Ragged, first: Longs, second: Longs, spans: Spans) -> tuple[Ints, Longs]:
    (partners, starts), room = pairs, 0
    for link in range(len(spans)):
        room += (spans[link, 1] - spans[link, 0]) * (spans[link, 3] - spans[link, 2])
    found, ends, count = np.empty(room, np.int32), np.zeros(len(spans) + 1, np.int64), 0
    for link in range(len(spans)):
        for e in first[spans[link, 0] : spans[link, 1]]:
            for f in second[spans[link, 2] : spans[link, 3]]:
                low, high = starts[e], starts[e + 1]
                while low < high:
                    middle = (low + high) // 2
                    low, high = (middle + 1, high) if partners[middle] < f else (low, middle)
                if low < starts[e + 1] and partners[low] == f:
                    found[count] = low
                    count += 1
        ends[link + 1] = count
    return found[:count], ends
