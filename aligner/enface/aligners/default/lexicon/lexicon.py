"""A lexicon learnt from linked sentences.

This is IBM Model 1 (Brown et al. 1993) in both directions at once: a word pair is counted by the geometric mean of its
two posteriors (after Liang, Taskar and Klein 2006), with a preference for the diagonal. What each sentence pair
contributed is kept, so that no link is judged by what it taught itself.
"""

from typing import NamedTuple

import numpy as np

from enface.aligners.default.features.streams import Stream
from enface.aligners.default.features.tables import Table
from enface.alignment.arrays import Flags, Floats, Ints, Longs, floats, ints, offsets
from enface.alignment.compiled import kernel

_ROUNDS = 4
_NULL = 0.3
"""The weight of drawing a word from the side's frequencies instead of from the other sentence."""
_SMALLEST = 0.04
_SMOOTHING = 1.0
_MOST_PAIRS = 12_000
"""A lesson with more word pairs than this teaches little, slowly."""


class Lessons(NamedTuple):
    """The sentence pairs that a table was learnt from, and the word pairs that each contributed."""

    own: Stream
    other: Stream
    note_starts: Longs
    note_own: Ints
    note_other: Ints
    note_counts: Floats

    @classmethod
    def none(cls) -> "Lessons":
        return cls(Stream.of([]), Stream.of([]), offsets([]), ints([]), ints([]), floats([]))

    def mirrored(self) -> "Lessons":
        return Lessons(self.other, self.own, self.note_starts, self.note_other, self.note_own, self.note_counts)


def teachable(source: Stream, target: Stream) -> Flags:
    return source.sizes * target.sizes <= _MOST_PAIRS


def learn(source: Stream, target: Stream, size: int) -> tuple[tuple[Table, Table], Lessons]:
    """Learn from the sentence pairs of two streams of stems, in a vocabulary of this size."""
    frequencies = tuple(floats(np.bincount(side.ids, minlength=size)) for side in (source, target))
    cells = offsets(source.sizes * target.sizes)
    entry_of, entry_source, entry_target = (np.empty(cells[-1], np.int32) for _ in range(3))
    by_word = np.argsort(source.ids, kind="stable")
    entries = _index(source, target, source.owners, by_word, cells, size, entry_of, entry_source, entry_target)
    entry_source, entry_target = entry_source[:entries], entry_target[:entries]

    posteriors = np.empty(cells[-1], np.float32)
    chance = frequencies[0][entry_source] * frequencies[1][entry_target] / np.float32(max(len(source.ids), 1))
    counts = floats(chance * np.where(entry_source == entry_target, np.float32(20), np.float32(1)))
    for _ in range(_ROUNDS):
        counts = _expect(source, target, cells, entry_of, counts, frequencies[0], frequencies[1], posteriors)

    noted = np.flatnonzero(posteriors > _SMALLEST)
    noted_entries, note_counts = entry_of[noted], posteriors[noted]
    counts = floats(np.bincount(noted_entries, note_counts, entries))
    kept = np.flatnonzero(counts)
    flipped = kept[np.argsort(entry_target[kept], kind="stable")]
    tables = (
        Table.of(entry_source[kept], entry_target[kept], counts[kept], (frequencies[0], frequencies[1]), _SMOOTHING),
        Table.of(
            entry_target[flipped], entry_source[flipped], counts[flipped], (frequencies[1], frequencies[0]), _SMOOTHING
        ),
    )
    notes = np.searchsorted(noted, cells), entry_source[noted_entries], entry_target[noted_entries], note_counts
    return tables, Lessons(source, target, *notes)


@kernel
def _index(
    source: Stream,
    target: Stream,
    owners: Ints,
    by_word: Longs,
    cells: Longs,
    size: int,
    entry_of: Ints,
    entry_source: Ints,
    entry_target: Ints,
) -> int:
    """Number the distinct word pairs, in the order of their source word, and note the number of each occurrence."""
    latest = np.zeros(size, np.int32)
    entries, first, word = 1, 1, -1  # counted from 1, so that 0 is "not seen"
    for token in by_word:
        if source.ids[token] != word:
            word, first = source.ids[token], entries
        lesson = owners[token]
        start, width = target.starts[lesson], target.starts[lesson + 1] - target.starts[lesson]
        row = cells[lesson] + (token - source.starts[lesson]) * width
        for b in range(width):
            other = target.ids[start + b]
            if latest[other] < first:
                latest[other] = entries
                entry_source[entries - 1], entry_target[entries - 1] = word, other
                entries += 1
            entry_of[row + b] = latest[other] - 1
    return entries - 1


@kernel
def _expect(
    source: Stream,
    target: Stream,
    cells: Longs,
    entry_of: Ints,
    counts: Floats,
    source_frequency: Floats,
    target_frequency: Floats,
    posteriors: Floats,
) -> Floats:
    """One round of expectation: fill in each occurrence's posterior, and return their sums by word pair."""
    one = np.float32(1)
    fresh = np.zeros(len(counts), np.float32)
    scratch = np.zeros((2, _MOST_PAIRS + 1), np.float32)
    rarity, columns = scratch[0], scratch[1]
    for lesson in range(len(cells) - 1):
        own = source.ids[source.starts[lesson] : source.starts[lesson + 1]]
        other = target.ids[target.starts[lesson] : target.starts[lesson + 1]]
        height, width = len(own), len(other)
        if height == 0 or width == 0:
            continue
        sharpness = np.float32(1 / (0.2 + 3 / (height + width)))
        step = np.float32(1 / width)
        for b in range(width):
            rarity[b] = 1 / (target_frequency[other[b]] + _SMOOTHING)
            columns[b] = _NULL * height * target_frequency[other[b]] / len(target.ids)
        for a in range(height):
            row = posteriors[cells[lesson] + a * width :][:width]
            entries = entry_of[cells[lesson] + a * width :][:width]
            own_rarity = np.float32(1 / (source_frequency[own[a]] + _SMOOTHING))
            place = np.float32((a + 0.5) / height - 0.5 / width)
            total = np.float32(_NULL * width * source_frequency[own[a]] / len(source.ids))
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
            row = posteriors[cells[lesson] + a * width :][:width]
            entries = entry_of[cells[lesson] + a * width :][:width]
            for b in range(width):
                row[b] *= columns[b]
                fresh[np.uint32(entries[b])] += row[b]
    return fresh
