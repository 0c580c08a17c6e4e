"""From the head's logits for tokens to a verdict, with its doubts about words."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from enface.alignment.arrays import Doubles, Floats
from enface.alignment.verdicts import KINDS, Doubt, Stretch, Verdict
from enface.meaning.encoding import Encoded, likeness
from enface.meaning.spelling import first_tokens
from enface.meaning.words import word_pairs

_MOST = 3
_SLIGHTEST = np.exp(-1.0)
"""The odds below which a doubt is not worth keeping."""
_FRINGE = np.exp(-3.0)
"""A word belongs to a doubt if it has this share of the odds of the word that is doubted most."""
_EVIDENT = np.exp(1.0)
"""Odds that count, however much greater those of the other side are."""
_GAP = 2
"""So many words within a doubt may have less."""
_CONTEXT = 3
_ASTRAY = 0.002
"""What a match loses for each token by which it is out of place. It tells only in a very long sentence."""
_LEGIBLE = 3
"""A word of fewer characters is hard to find, so the next one is shown with it."""
_MOST_CELLS = 1_000_000
"""Of the table in which words are paired."""
_USUAL = 100
"""The tokens of a long pair. The odds of the whole add up over them, so beyond this they are taken as a mean."""


class _Side(NamedTuple):
    encoded: Encoded
    spans: list[Stretch]
    odds: Doubles
    """For each word and kind."""

    def stretch(self, words: range) -> Stretch:
        return self.spans[words[0]][0], self.spans[words[-1]][1]


def verdict(encoded: Sequence[Encoded], logits: Sequence[Floats], unrelated: float) -> Verdict:
    sides = [_Side(one, one.word_spans(), _by_word(one, own)) for one, own in zip(encoded, logits, strict=True)]
    whole = _rounded(sum(side.odds.sum() for side in sides) * min(_USUAL / sum(map(len, logits)), 1))
    doubts: list[Doubt] = []
    while len(doubts) < _MOST and sum(side.odds.sum() for side in sides) > _SLIGHTEST:
        doubts.append(_take_gravest(sides))
    source, target = encoded
    words = word_pairs(source, target, likeness(source, target)) if source.size * target.size <= _MOST_CELLS else b""
    return Verdict(whole, round(unrelated, 2), tuple(sorted(doubts, key=lambda doubt: -doubt.odds)), words)


def _by_word(encoded: Encoded, logits: Floats) -> Doubles:
    kinds = np.exp(logits[:, 1:] - logits[:, 1:].max(axis=1, keepdims=True), dtype=np.float64)
    odds = np.exp(logits[:, :1], dtype=np.float64) * kinds / kinds.sum(axis=1, keepdims=True)
    return np.add.reduceat(odds, first_tokens(encoded.words))


def _take_gravest(sides: list[_Side]) -> Doubt:
    """Its words' odds are cleared, so that the next call finds another."""
    first = int(sides[1].odds.sum(axis=1).max() > sides[0].odds.sum(axis=1).max())
    ours, theirs = sides[first], sides[1 - first]
    words, rival = _run(ours.odds.sum(axis=1)), _run(theirs.odds.sum(axis=1))
    odds, rivals = ours.odds[words].sum(axis=0), theirs.odds[rival].sum(axis=0)
    kind = KINDS[odds.argmax()]
    # Where words were replaced, both sides have some that the other lacks.
    kinds = {kind, KINDS[rivals.argmax()]}
    least = _FRINGE * odds.sum() if "partial" in kinds else min(_FRINGE * odds.sum(), _EVIDENT)
    is_replaced = "negation" not in kinds and bool(rivals.sum() > least)
    if is_replaced:
        odds, theirs.odds[rival] = odds + rivals, 0
        kind = "name" if KINDS[odds.argmax()] == "name" else "meaning"
    ours.odds[words] = 0
    facing = rival if is_replaced else _facing(ours, theirs, words, 1 if kind == "negation" else _CONTEXT)
    if first:
        return Doubt(kind, _rounded(odds.sum()), (theirs.stretch(facing), ours.stretch(words)), (is_replaced, True))
    return Doubt(kind, _rounded(odds.sum()), (ours.stretch(words), theirs.stretch(facing)), (True, is_replaced))


def _run(odds: Doubles) -> range:
    first = last = peak = int(odds.argmax())
    high = np.flatnonzero(odds >= _FRINGE * odds[peak]).tolist()
    for at in high:
        last = at if last < at <= last + _GAP + 1 else last
    for at in reversed(high):
        first = at if first - _GAP - 1 <= at < first else first
    return range(first, last + 1)


def _facing(ours: _Side, theirs: _Side, words: range, context: int) -> range:
    """The word of the other side that best matches one of these or of their neighbours, the nearer the better."""
    distances = np.maximum(words[0] - ours.encoded.words, ours.encoded.words - words[-1]).clip(0)
    near = np.flatnonzero((distances <= context) & ((distances > 0) | (context == 1)) | (len(words) == len(ours.spans)))
    cosines = likeness(ours.encoded, theirs.encoded, near)
    cosines -= 0.15 * distances[near, None] + 0.5 * ours.encoded.marks[near, None] + 0.5 * theirs.encoded.marks
    expected = near[:, None] * theirs.encoded.size / ours.encoded.size
    cosines -= _ASTRAY * np.abs(np.arange(theirs.encoded.size) - expected)
    word = theirs.encoded.words[cosines.max(axis=0).argmax()]
    start, end = theirs.spans[word]
    is_tiny = end - start < _LEGIBLE and not theirs.encoded.marks[theirs.encoded.words == word + 1].all()
    return range(word, word + 1 + is_tiny)


def _rounded(odds: float) -> float:
    return round(float(np.log(odds + 1e-12)), 2)
