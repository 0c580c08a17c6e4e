"""Cutting words into the model's pieces: the most probable split under a unigram model (Kudo 2018).

SentencePiece gives the same pieces, but takes half a second and 70 MB to load this vocabulary, in every process. Here
the vocabulary is a hash table that processes map into memory and share.
"""

import unicodedata
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from enface.alignment.arrays import Floats, Ints, Longs, Ragged, offsets
from enface.alignment.compiled import kernel

START = "▁"
"""Stands before the first piece of a word."""
SLOT = np.dtype([("key", "<u8"), ("piece", "<i4"), ("score", "<f4")])
"""A piece's hash, its number and its log probability. An empty slot has the key 0.

The number is the piece's row in the table of embeddings or, for a piece that means nothing alone, its complement.
"""
_NO_PIECE = ~3
"""The number of a character that the vocabulary lacks."""
_BITS = 19
_SLOTS = 1 << _BITS
_LONGEST = 16  # characters in a piece
_UNKNOWN = -30.0
"""The score of a character that is no piece: lower than any piece's."""
_PRIME, _BASIS = np.uint64(0x100000001B3), np.uint64(0xCBF29CE484222325)  # of the hash FNV-1a
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)  # of Fibonacci hashing, which spreads those keys over the slots


class _Separators(dict[int, int]):
    def __missing__(self, code: int) -> int:
        found = self[code] = 32 if unicodedata.category(chr(code))[0] in "PSZC" else code
        return found


_SEPARATORS = _Separators()


def words_of(text: str) -> list[str]:
    """Without marks, so that the spaces round punctuation make no difference."""
    return unicodedata.normalize("NFKC", text).translate(_SEPARATORS).split()


def index(pieces: Sequence[str], numbers: Ints, scores: Floats) -> NDArray[np.void]:
    """The hash table of a vocabulary."""
    slots = np.zeros(_SLOTS, SLOT)
    _insert(*_characters(pieces), numbers, scores, slots)
    return slots


def cut(words: Sequence[str], slots: NDArray[np.void]) -> tuple[Ragged, Ints]:
    """The numbers of each word's pieces, and where each piece ends in its word."""
    found, ends = _cut([START + word for word in words], slots)
    return found.keep(ends >= 0), ends[ends >= 0]


def cut_as_given(texts: Sequence[str], slots: NDArray[np.void]) -> tuple[Ints, Longs]:
    """The numbers of all pieces, and the place of each one's last character in the texts laid end to end."""
    found, ends = _cut(texts, slots)
    return found.items[ends >= 0], np.flatnonzero(ends >= 0)


def rows_of(numbers: Ints) -> Ints:
    return np.where(numbers < 0, ~numbers, numbers)


def _cut(texts: Sequence[str], slots: NDArray[np.void]) -> tuple[Ragged, Ints]:
    characters, starts = _characters(texts)
    numbers, ends = np.full((2, len(characters)), -1, np.int32)
    _viterbi(characters, starts, slots, numbers, ends)
    return Ragged(numbers, starts), ends


def _characters(texts: Sequence[str]) -> tuple[NDArray[np.uint32], Longs]:
    return np.frombuffer("".join(texts).encode("utf-32-le", "replace"), "<u4"), offsets(list(map(len, texts)))


@kernel
def _slot(key: np.uint64, slots: NDArray[np.void]) -> int:
    """Where the key is, or would go."""
    at = int(np.int64(key * _GOLDEN >> np.uint64(64 - _BITS)))
    while slots[at]["key"] != key and slots[at]["key"] != 0:
        at = (at + 1) % _SLOTS
    return at


@kernel
def _insert(
    characters: NDArray[np.uint32], starts: Longs, numbers: Ints, scores: Floats, slots: NDArray[np.void]
) -> None:
    for piece in range(len(numbers)):
        key = _BASIS
        for at in range(starts[piece], starts[piece + 1]):
            key = (key ^ np.uint64(characters[at])) * _PRIME
        slot = slots[_slot(key, slots)]
        slot["key"], slot["piece"], slot["score"] = key, numbers[piece], scores[piece]


@kernel
def _viterbi(characters: NDArray[np.uint32], starts: Longs, slots: NDArray[np.void], numbers: Ints, ends: Ints) -> None:
    """Write each chosen piece at the place of its last character."""
    best, came = np.zeros(len(characters) + 1), np.zeros((2, len(characters) + 1), np.int32)
    for word in range(len(starts) - 1):
        first, stop = starts[word], starts[word + 1]
        best[first] = 0
        for end in range(first + 1, stop + 1):
            best[end] = -1e30
        for start in range(first, stop):
            key = _BASIS
            for end in range(start + 1, min(start + _LONGEST, stop) + 1):
                key = (key ^ np.uint64(characters[end - 1])) * _PRIME
                slot = slots[_slot(key, slots)]
                is_known = slot["key"] != 0
                score = best[start] + (slot["score"] if is_known else _UNKNOWN)
                if (is_known or end == start + 1) and score > best[end]:
                    best[end], came[0, end], came[1, end] = score, start, slot["piece"] if is_known else _NO_PIECE
        while stop > first:
            numbers[stop - 1], ends[stop - 1] = came[1, stop], stop - first - 1
            stop = came[0, stop]
