"""What the word of a token looks like. The encoder knows little of rare names, but their spelling carries over."""

import hashlib
import re
import unicodedata
from functools import cache

import numpy as np
from anyascii import anyascii
from numpy.typing import NDArray

from enface.alignment.arrays import Ints, Longs, ints, offsets
from enface.encoder.tokens import Tokens
from enface.languages.scripts import UNSPACED

WIDTH = 64
TRAITS, MARK = 8, 3
"""How many traits a token has, and which of them says that it is no word."""
_SOUNDS = str.maketrans("bfvwcgqjxzdr", "ppppkkkssstl", "aeiouyh")
"""Consonants that stand for each other in transcriptions. Vowels say little."""
_KATAKANA = re.compile("[\u30a1-\u30fa\u30fc]{2}")
_NO_LETTERS = re.compile("[^a-z0-9]")
_is_unspaced = re.compile(f"[{UNSPACED}]").match


def word_numbers(text: str, tokens: Tokens) -> Ints:
    """For each token, the number of its word. Without spaces a token is a word, but a run of katakana is one."""
    starts, ends = tokens.starts.tolist(), tokens.ends.tolist()
    is_wordy = [is_word(text[start:end]) for start, end in zip(starts, ends, strict=True)]

    def goes_on(at: int) -> bool:
        two = text[ends[at - 1] - 1] + text[starts[at]]
        if _is_unspaced(two[0]) or _is_unspaced(two[1]):
            return bool(_KATAKANA.match(two)) and starts[at] <= ends[at - 1]
        return is_wordy[at - 1] and is_wordy[at] and not any(map(str.isspace, text[ends[at - 1] : starts[at]]))

    return ints(np.cumsum([at > 0 and not goes_on(at) for at in range(len(starts))]))


def is_word(text: str) -> bool:
    """Whether it is no punctuation or symbol. A vowel sign can be a token of its own."""
    return text[0].isalnum() or unicodedata.category(text[0])[0] == "M"


def word_spans(tokens: Tokens, numbers: Ints) -> list[tuple[int, int]]:
    lasts = numbers.searchsorted(numbers[firsts := first_tokens(numbers)], "right") - 1
    return list(zip(tokens.starts[firsts].tolist(), tokens.ends[lasts].tolist(), strict=True))


def first_tokens(numbers: Ints) -> Longs:
    """Of each word."""
    return numbers.searchsorted(np.arange(numbers[-1] + 1 if len(numbers) else 0))


def looks(text: str, tokens: Tokens, numbers: Ints) -> NDArray[np.int8]:
    """For each token: a sketch of its word's letters, one of its consonants, and the traits."""
    words = [text[start:end] for start, end in word_spans(tokens, numbers)]
    letters = [_NO_LETTERS.sub("", anyascii(word).lower())[:30] for word in words]
    traits = [
        (
            word[0].isupper(),
            word.isupper() and len(word) > 1,
            word[0].isdigit(),
            not is_word(word),
            bool(_is_unspaced(word)),
            at == 0,
            min(len(letters[at]) // 3, 4),
        )
        for at, word in enumerate(words)
    ]
    of_words = np.hstack((_sketches(letters), _sketches([word.translate(_SOUNDS) for word in letters]), traits))
    return np.column_stack((of_words[numbers], np.diff(numbers, prepend=-1) > 0)).astype(np.int8)


def _sketches(words: list[str]) -> NDArray[np.int64]:
    """The sum of a vector of signs for each two neighbouring letters. Cosines then tell how many are shared."""
    codes = np.frombuffer(f" {' '.join(words)} ".encode("ascii"), np.uint8).astype(np.int64)
    sums = np.vstack((np.zeros(WIDTH, np.int64), _signs()[128 * codes[:-1] + codes[1:]].cumsum(axis=0)))
    sizes = [len(word) + 1 for word in words]
    return np.diff(sums[offsets(sizes)], axis=0) * (np.array(sizes) > 1)[:, None]


@cache
def _signs() -> NDArray[np.int8]:
    bits = np.unpackbits(np.frombuffer(hashlib.shake_128(b"signs").digest(128 * 128 * WIDTH // 8), np.uint8))
    return (2 * bits.astype(np.int8) - 1).reshape(-1, WIDTH)
