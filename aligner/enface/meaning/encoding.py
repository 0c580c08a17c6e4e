"""One side of a pair, as the head takes it."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from enface.alignment.arrays import Flags, Floats, Ints, Longs, floats
from enface.encoder.layers import Layers
from enface.encoder.publisher import KEPT_LAYERS, WIDTH, WINDOW
from enface.encoder.tokens import Tokens
from enface.meaning import spelling

Bytes = NDArray[np.int8]

STATES = len(KEPT_LAYERS) * WIDTH
LENGTH = 400
"""That of a layer's state, as a vector of bytes."""
_TOGETHER = 90
"""The most tokens for which a pair is one run. Attention grows with their square."""
_MARGIN = 16
"""The tokens that a window of a long text shares with the next, on each side of the cut."""


class Encoded(NamedTuple):
    tokens: Tokens
    words: Ints
    """For each token, the number of its word."""
    looks: Bytes
    states: Bytes
    """For each token, the direction of its state after each kept layer, less the mean of all tokens."""
    gist: Bytes
    """The direction of that mean."""

    @property
    def size(self) -> int:
        return len(self.words)

    @property
    def marks(self) -> Flags:
        """Which tokens are punctuation or symbols."""
        return self.looks[:, 2 * spelling.WIDTH + spelling.MARK] > 0

    def word_spans(self) -> list[tuple[int, int]]:
        return spelling.word_spans(self.tokens, self.words)

    def part(self, some: slice) -> "Encoded":
        tokens = Tokens(*(column[some] for column in self.tokens))
        return Encoded(tokens, self.words[some], self.looks[some], self.states[some], self.gist)


def encode(layers: Layers, *texts: str) -> list[Encoded]:
    """Nothing, if one of the texts has no tokens."""
    tokens = list(map(layers.tokens, texts))
    rows = [own.rows for own in tokens]
    if not all(map(len, rows)):
        return []
    states = layers.states(*rows) if sum(map(len, rows)) <= _TOGETHER else [_states(layers, own) for own in rows]
    words = list(map(spelling.word_numbers, texts, tokens))
    return [
        Encoded(own, numbers, spelling.looks(text, own, numbers), *centred(found))
        for text, own, numbers, found in zip(texts, tokens, words, states, strict=True)
    ]


def _states(layers: Layers, rows: Ints) -> Floats:
    """A text that is longer than the encoder's window is read in parts that overlap."""
    if len(rows) <= WINDOW:
        return layers.states(rows)[0]
    parts, count = [], -(-len(rows) // (WINDOW - 2 * _MARGIN))
    for part in range(count):
        start, stop = part * len(rows) // count, (part + 1) * len(rows) // count
        first = max(start - _MARGIN, 0)
        parts.append(layers.states(rows[first : stop + _MARGIN])[0][start - first : stop - first])
    return np.concatenate(parts)


def centred(states: Floats) -> tuple[Bytes, Bytes]:
    states = _scaled(states)
    mean = states.sum(axis=0, keepdims=True) / (len(states) + 2)  # a word alone must keep its direction
    directions = np.rint(_scaled(np.concatenate((states - mean, mean)))).clip(-127, 127).astype(np.int8)
    return directions[:-1].reshape(-1, STATES), directions[-1].reshape(STATES)


def _scaled(states: Floats) -> Floats:
    return floats(states * (LENGTH / np.sqrt(np.einsum("nlw,nlw->nl", states, states)))[..., None])


def likeness(one: Encoded, other: Encoded, some: Longs | slice = slice(None)) -> Floats:
    """Between `some` tokens of one side and all of the other: the mean cosine of their states."""
    return floats(floats(one.states[some]) @ floats(other.states).T / (len(KEPT_LAYERS) * LENGTH**2))


def stacked(pairs: Sequence[Sequence[Encoded]]) -> dict[str, NDArray[Any]]:
    """The head's arguments. Each starts with the axes [side, pair]. `present` is 0 where a sentence is padded."""
    sizes = np.array([[side.size for side in pair] for pair in pairs]).T
    shape = *sizes.shape, max(sizes.max(), 2)
    states, looks = (np.zeros((*shape, rows.shape[1]), np.int8) for rows in (pairs[0][0].states, pairs[0][0].looks))
    for at, pair in enumerate(pairs):
        for side, own in enumerate(pair):
            states[side, at, : own.size], looks[side, at, : own.size] = own.states, own.looks
    gists = np.array([[pair[side].gist for pair in pairs] for side in (0, 1)])
    return {"states": states, "looks": looks, "gists": gists, "present": np.arange(shape[2]) < sizes[..., None]}
