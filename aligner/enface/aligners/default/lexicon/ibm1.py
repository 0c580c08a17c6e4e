"""A lexicon learnt from linked sentences.

This is IBM Model 1 (Brown et al. 1993) in both directions at once: a word pair is counted by the geometric mean of its
two posteriors (after Liang, Taskar and Klein 2006), with a preference for the diagonal. With c the counts of the last
round, n the frequencies and N their total, token w of a pair chooses the token v of the other side with the weight

    c(w, v) / (n(v) + _SMOOTHING) × (0.2 + 1.6 / (1 + d²)),   and nothing with   _NULL × that side's length × n(w) / N,

where d is the difference of their relative places over 0.2 + 3 / the pair's tokens. What each training pair contributed
is kept, so that no link is judged by what it taught itself.
"""

from typing import NamedTuple

import numpy as np

from enface.aligners.default.lexicon.tables import Both, CountTable
from enface.alignment.arrays import Flags, Floats, Ints, Longs, Ragged, floats, ints, offsets
from enface.alignment.compiled import kernel
from enface.background import give_way

_ROUNDS, _NULL, _SMOOTHING = 4, 0.3, 1.0
_SMALLEST, _MOST_PAIRS = 0.04, 12_000
"""Bounds on work: the least posterior that is counted, and the most word pairs in a training pair."""


class TrainingPairs(NamedTuple):
    """The sentence pairs that a table was learnt from, and the word pairs that each contributed."""

    own: Ragged
    other: Ragged
    count_starts: Longs
    own_words: Ints
    other_words: Ints
    counts: Floats

    @classmethod
    def none(cls) -> "TrainingPairs":
        return cls(Ragged.of([], np.int32), Ragged.of([], np.int32), offsets([]), ints([]), ints([]), floats([]))

    def mirrored(self) -> "TrainingPairs":
        return TrainingPairs(self.other, self.own, self.count_starts, self.other_words, self.own_words, self.counts)


def trainable(source: Ragged, target: Ragged) -> Flags:
    return source.sizes * target.sizes <= _MOST_PAIRS


def learn(source: Ragged, target: Ragged, size: int) -> tuple[tuple[CountTable, CountTable], TrainingPairs]:
    """Learn from the stems of sentence pairs, in a vocabulary of this size."""
    own, other = (floats(np.bincount(side.items, minlength=size)) for side in (source, target))
    cells = offsets(source.sizes * target.sizes)
    entry_of, entry_source, entry_target = found = np.empty((3, cells[-1]), np.int32)
    by_word = np.argsort(source.items, kind="stable")
    entries = _index(source, target, source.owners, by_word, cells, size, found)
    entry_source, entry_target = entry_source[:entries], entry_target[:entries]

    posteriors = np.empty(cells[-1], np.float32)
    chance = own[entry_source] * other[entry_target] / np.float32(max(len(source.items), 1))
    counts = floats(chance * np.where(entry_source == entry_target, np.float32(20), np.float32(1)))
    for _ in range(_ROUNDS):
        give_way()
        counts = _expect(source, target, cells, entry_of, counts, (own, other), posteriors)

    counted = np.flatnonzero(posteriors > _SMALLEST)
    entry_of, posteriors = entry_of[counted], posteriors[counted]
    counts = floats(np.bincount(entry_of, posteriors, entries))
    kept = np.flatnonzero(counts)
    flipped = kept[np.argsort(entry_target[kept], kind="stable")]
    forward = CountTable.of(entry_source[kept], entry_target[kept], counts[kept], (own, other), _SMOOTHING)
    backward = CountTable.of(entry_target[flipped], entry_source[flipped], counts[flipped], (other, own), _SMOOTHING)
    contributed = np.searchsorted(counted, cells), entry_source[entry_of], entry_target[entry_of], posteriors
    return (forward, backward), TrainingPairs(source, target, *contributed)


@kernel
def _index(source: Ragged, target: Ragged, owners: Ints, by_word: Longs, cells: Longs, size: int, found: Ints) -> int:
    """Number the distinct word pairs, in the order of their source word, and note the number of each occurrence."""
    entry_of, entry_source, entry_target, latest = found[0], found[1], found[2], np.zeros(size, np.int32)
    entries, first, word = 1, 1, -1  # counted from 1, so that 0 is "not seen"
    for token in by_word:
        if source.items[token] != word:
            word, first = source.items[token], entries
        pair = owners[token]
        start, width = target.starts[pair], target.starts[pair + 1] - target.starts[pair]
        row = cells[pair] + (token - source.starts[pair]) * width
        for b in range(width):
            other = target.items[start + b]
            if latest[other] < first:
                latest[other] = entries
                entry_source[entries - 1], entry_target[entries - 1] = word, other
                entries += 1
            entry_of[row + b] = latest[other] - 1
    return entries - 1


@kernel
def _expect(
    source: Ragged, target: Ragged, cells: Longs, entry_of: Ints, counts: Floats, frequencies: Both, posteriors: Floats
) -> Floats:
    """One round of expectation: fill in each occurrence's posterior, and return their sums by word pair."""
    (source_frequency, target_frequency), one, fresh = frequencies, np.float32(1), np.zeros(len(counts), np.float32)
    scratch = np.zeros((2, _MOST_PAIRS + 1), np.float32)
    rarity, columns = scratch[0], scratch[1]
    for pair in range(len(cells) - 1):
        own = source.items[source.starts[pair] : source.starts[pair + 1]]
        other = target.items[target.starts[pair] : target.starts[pair + 1]]
        height, width = len(own), len(other)
        if height == 0 or width == 0:
            continue
        sharpness = np.float32(1 / (0.2 + 3 / (height + width)))
        step = np.float32(1 / width)
        for b in range(width):
            rarity[b] = 1 / (target_frequency[other[b]] + _SMOOTHING)
            columns[b] = _NULL * height * target_frequency[other[b]] / len(target.items)
        for a in range(height):
            row = posteriors[cells[pair] + a * width :][:width]
            entries = entry_of[cells[pair] + a * width :][:width]
            own_rarity = np.float32(1 / (source_frequency[own[a]] + _SMOOTHING))
            place = np.float32((a + 0.5) / height - 0.5 / width)
            total = np.float32(_NULL * width * source_frequency[own[a]] / len(source.items))
            for b in range(width):
                row[b] = counts[np.uint32(entries[b])]
            for b in range(width):
                off = (np.float32(b) * step - place) * sharpness
                row[b] *= np.float32(0.2) + np.float32(1.6) / (one + off * off)
                total += row[b] * rarity[b]
                columns[b] += row[b] * own_rarity
            scale = np.sqrt(own_rarity / total)
            for b in range(width):
                row[b] *= scale
        for b in range(width):
            columns[b] = np.sqrt(rarity[b] / columns[b])
        for a in range(height):
            row = posteriors[cells[pair] + a * width :][:width]
            entries = entry_of[cells[pair] + a * width :][:width]
            for b in range(width):
                row[b] *= columns[b]
                fresh[np.uint32(entries[b])] += row[b]
    return fresh
