"""The evidence of a link's tokens: how much likelier each is, given the other side, than by chance.

For own token w and an other side T of L tokens, with c the table's counts and n the frequencies, the ratio is

    miss(w) + 1/L × sum over v in T of c(w, v) × N / (n(w) × n(v)),

where miss(w) is the share of w's occurrences that the table does not account for. By chance its mean is 1.
"""

from typing import NamedTuple

import numpy as np

from enface.aligners.default.lattice import WIDEST
from enface.aligners.default.lexicon.ibm1 import TrainingPairs
from enface.aligners.default.lexicon.tables import CountTable
from enface.aligners.default.lexicon.tokens import LONGEST
from enface.alignment.arrays import Floats, Ints, Longs, Ragged, offsets
from enface.alignment.compiled import kernel
from enface.background import give_way

PARTS = 4
"""Matches are placed to within this many parts of the other sentence."""
_LEAST_MISS = 0.15
PADDING = 2.0
"""Added to L, so that one match with a very short sentence is not overrated."""


class View(NamedTuple):
    """One channel, seen from one side."""

    own: Ragged
    other: Ragged
    table: CountTable
    pairs: TrainingPairs
    first_pair: Ints
    last_pair: Ints
    """For each own sentence, the range of training pairs to leave out of the table."""


class Matches(NamedTuple):
    """The sums over v for each own sentence i and each other sentence from `low[i]` to `high[i]`."""

    own: Ragged
    other: Ragged
    low: Ints
    high: Ints
    cells: Longs
    """Sentence i's first cell."""
    starts: Longs
    rows: int
    sums: Floats
    """From `starts[i]`: for each cell, `rows` rows of a value a token. The whole sentence first, then its parts."""
    miss: Floats
    known: Floats
    """The evidence by first cell and number of other sentences, as far as it has been asked for.

    Two threads may fill one place at once: they write the same value.
    """


def match(view: View, low: Ints, high: Ints, placed: bool) -> Matches:
    give_way()
    widths, rows = np.maximum(high - low, 0), 1 + PARTS * placed
    cells, starts = offsets(widths), offsets(widths * view.own.sizes * rows)
    sums, miss = np.zeros(starts[-1], np.float32), np.ones(len(view.own.items), np.float32)
    known = np.zeros(cells[-1] * WIDEST, np.float32)
    matches = Matches(view.own, view.other, low, high, cells, starts, rows, sums, miss, known)
    _match(view, matches, int((view.other.starts[high] - view.other.starts[np.minimum(low, high)]).max(initial=0)))
    return matches


@kernel
def _match(view: View, matches: Matches, widest: int) -> None:
    own, other, table, pairs = view.own, view.other, view.table, view.pairs
    size = len(table.own_frequency)
    # Each distinct token near sentence i gets a slot, from 1, in a small dense block of the table.
    own_slot, other_slot = np.zeros(size, np.int32), np.zeros(size, np.int32)
    widest = min(widest, size)
    block = np.empty((widest + 1) * (LONGEST + 1), np.float32)
    other_seen, used = np.zeros(widest + 1, np.float32), np.zeros(widest + 1, np.int32)
    scratch = np.zeros((2 + PARTS, LONGEST + 1), np.float32)
    own_seen, explained, parts = scratch[0], scratch[1], scratch[2:]
    for i in range(len(matches.low)):
        low, high = matches.low[i], matches.high[i]
        words = own.items[own.starts[i] : own.starts[i + 1]]
        if high <= low:
            continue
        nearby = other.items[other.starts[low] : other.starts[high]]
        height = width = 1
        for v in nearby:
            if other_slot[v] == 0:
                other_slot[v], other_seen[height], used[height] = height, table.other_frequency[v], 0
                height += 1
        stride = len(words) + 1
        for at in range(height * stride):
            block[at] = 0
        for w in words:
            if own_slot[w] == 0:
                own_slot[w], own_seen[width] = width, table.own_frequency[w]
                total = np.float32(0)
                for entry in range(table.starts[w], table.starts[w + 1]):
                    slot, count = other_slot[np.uint32(table.others[np.uint64(entry)])], table.counts[np.uint64(entry)]
                    block[np.uint64(slot * stride + width)], used[np.uint32(slot)] = count, 1
                    total += count
                explained[width] = total
                width += 1

        first, last = view.first_pair[i], view.last_pair[i]
        for entry in range(pairs.count_starts[first], pairs.count_starts[last]):
            slot = own_slot[pairs.own_words[entry]]
            block[other_slot[pairs.other_words[entry]] * stride + slot] -= pairs.counts[entry]
            explained[slot] -= pairs.counts[entry]
        for at in range(pairs.own.starts[first], pairs.own.starts[last]):
            own_seen[own_slot[pairs.own.items[at]]] -= 1
        for at in range(pairs.other.starts[first], pairs.other.starts[last]):
            other_seen[other_slot[pairs.other.items[at]]] -= 1

        for slot in range(1, width):
            rarity = 1 / (own_seen[slot] + table.smoothing)
            share = max(explained[slot] * rarity, 1e-6)
            explained[slot] = min(share, 1 - _LEAST_MISS)
            own_seen[slot] = table.other_total * rarity * explained[slot] / share
        for a in range(len(words)):
            matches.miss[own.starts[i] + a] = 1 - explained[own_slot[words[a]]]

        for j in range(low, high):
            start, length = other.starts[j], other.starts[j + 1] - other.starts[j]
            for part in range(PARTS):
                into = parts[part]
                for slot in range(width):
                    into[slot] = 0
                for b in range((part * length + PARTS // 2) // PARTS, ((part + 1) * length + PARTS // 2) // PARTS):
                    slot = other_slot[other.items[start + b]]
                    if used[slot]:
                        weight, base = np.float32(1 / (other_seen[slot] + table.smoothing)), slot * stride
                        for column in range(width):
                            into[column] += weight * block[np.uint64(base + column)]
            out = matches.starts[i] + (j - low) * matches.rows * len(words)
            for a in range(len(words)):
                slot, total = own_slot[words[a]], np.float32(0)
                for part in range(PARTS):
                    value = max(parts[part, slot] * own_seen[slot], np.float32(0))
                    total += value
                    if matches.rows > 1:
                        matches.sums[out + (1 + part) * len(words) + a] = value
                matches.sums[out + a] = total
        for v in nearby:
            other_slot[v] = 0
        for w in words:
            own_slot[w] = 0


@kernel
def _log_product(ratios: Floats, count: int) -> float:
    """The sum of logarithms, with one logarithm for every 48 ratios."""
    total = 0.0
    for start in range(0, count, 48):
        product = 1.0
        for a in range(start, min(start + 48, count)):
            product *= float(min(ratios[np.uint64(a)], np.float32(1e4)))
        total += np.log(product)
    return total


@kernel
def _fill_ratios(matches: Matches, i: int, first: int, count: int, ratios: Floats) -> int:
    """The ratio of each token of own sentence i, given `count` other sentences from `first`."""
    start, words = matches.own.starts[i], matches.own.starts[i + 1] - matches.own.starts[i]
    scale = np.float32(1 / (matches.other.starts[first + count] - matches.other.starts[first] + PADDING))
    for a in range(words):
        ratios[a] = matches.miss[np.uint64(start + a)]
    for j in range(first, first + count):
        row = matches.starts[i] + (j - matches.low[i]) * matches.rows * words
        for a in range(words):
            ratios[a] += scale * matches.sums[np.uint64(row + a)]
    return int(words)


@kernel
def weigh(matches: Matches, own: Ints, own_count: Ints, other: Ints, other_count: Ints) -> Floats:
    """For each link: the log ratio of all own tokens, and that of the weakest own sentence."""
    weights, ratios = np.zeros((2, len(own)), np.float32), np.zeros(LONGEST, np.float32)
    known, cells, low = matches.known, matches.cells, matches.low
    for link in range(len(own)):
        total, weakest = np.float32(0), np.float32(1e9)
        for i in range(own[link], own[link] + own_count[link]):
            at = (cells[i] + other[link] - low[i]) * WIDEST + other_count[link] - 1
            if known[at] == 0:
                words = _fill_ratios(matches, i, other[link], other_count[link], ratios)
                known[at] = _log_product(ratios, words) + 1e-20
            total += known[at]
            weakest = min(weakest, known[at])
        weights[0, link], weights[1, link] = total, weakest
    return weights


@kernel
def weigh_in_place(matches: Matches, own: Ints, own_count: Ints, other: Ints, other_count: Ints) -> Floats:
    """As `weigh`, but a match counts for more the nearer it stands to the token's own place in the link.

    Its factor is 0.15 + 0.85 / min(1.3 r, 0.9) / (1 + (d / r)²)², for a difference d of relative places and a reach r.
    """
    weights, ratios = np.zeros((2, len(own)), np.float32), np.zeros(LONGEST, np.float32)
    starts, others, sums = matches.own.starts, matches.other.starts, matches.sums
    for link in range(len(own)):
        first, last = other[link], other[link] + other_count[link]
        own_size = max(starts[own[link] + own_count[link]] - starts[own[link]], 1)
        other_size = max(others[last] - others[first], 1)
        reach = 0.16 + 0.1 / other_count[link] + 2 / other_size
        far = np.float32(0.15 / (other_size + PADDING))
        near = np.float32(0.85 / min(1.3 * reach, 0.9) / (other_size + PADDING))
        step = np.float32(1 / own_size / reach)
        total, weakest = 0.0, 1e9
        for i in range(own[link], own[link] + own_count[link]):
            start, words = starts[i], starts[i + 1] - starts[i]
            for a in range(words):
                ratios[a] = matches.miss[np.uint64(start + a)]
            for j in range(first, last):
                for part in range(PARTS):
                    place = others[j] - others[first] + (part + 0.5) / PARTS * (others[j + 1] - others[j])
                    shift = np.float32(((start - starts[own[link]] + 0.5) / own_size - place / other_size) / reach)
                    row = matches.starts[i] + ((j - matches.low[i]) * matches.rows + 1 + part) * words
                    for a in range(words):
                        off = shift + np.float32(np.int32(a)) * step
                        fade = np.float32(1) + off * off
                        ratios[a] += (far + near / (fade * fade)) * sums[np.uint64(row + a)]
            weight = _log_product(ratios, words)
            total += weight
            weakest = min(weakest, weight)
        weights[0, link], weights[1, link] = total, weakest
    return weights


@kernel
def token_ratios(matches: Matches, own: Ints, own_count: Ints, other: Ints, other_count: Ints) -> Floats:
    """The ratios of all own tokens of the links, link after link."""
    starts, size = matches.own.starts, 0
    for link in range(len(own)):
        size += starts[own[link] + own_count[link]] - starts[own[link]]
    ratios, at = np.zeros(size, np.float32), 0
    for link in range(len(own)):
        for i in range(own[link], own[link] + own_count[link]):
            at += _fill_ratios(matches, i, other[link], other_count[link], ratios[at:])
    return ratios
