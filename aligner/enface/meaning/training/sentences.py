"""A training sentence as words and names, and an edit to it."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from enface.alignment.arrays import Flags, Floats
from enface.alignment.verdicts import Kind
from enface.languages.scripts import UNSPACED
from enface.meaning.encoding import Encoded

_is_unspaced = re.compile(f"[{UNSPACED}]").search
_CLOSING = tuple(".,;:!?)。、，")
_LEAD = 0.08
"""How much better a token must match within a stretch than outside it, to be surely a part of its translation."""
_WEAKEST = 0.25


class Edit(NamedTuple):
    start: int
    end: int
    new: str
    kind: Kind | None
    """None if the sentence says the same afterwards."""
    denies: bool = False
    """Whether it adds a negation, rather than take one away."""

    def applied(self, text: str) -> str:
        before, after = text[: self.start], text[self.end :]
        if not self.new and (before.endswith(" ") or not before):
            before, after = (before.rstrip(" ,"), after) if after.startswith(_CLOSING) else (before, after.lstrip())
            if not before:
                after = after.lstrip(" ,;:")
                after = after[:1].upper() + after[1:]
        return before + self.new + after


@dataclass(eq=False)
class Sentence:
    language: str
    text: str
    spans: list[tuple[int, int]]
    """Of its words and marks."""
    names: list[range] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.words = [self.text[start:end] for start, end in self.spans]
        self.lowered = [word.lower() for word in self.words]
        self.space = "" if _is_unspaced(self.text) else " "

    def of(self, words: range) -> str:
        return self.text[self.spans[words[0]][0] : self.spans[words[-1]][1]]

    def replace(self, words: range | int, new: str, kind: Kind | None) -> Edit:
        words = range(words, words + 1) if isinstance(words, int) else words
        if words[0] == 0 and self.words[0][0].isupper():
            new = new[:1].upper() + new[1:]
        return Edit(self.spans[words[0]][0], self.spans[words[-1]][1], new, kind)

    def insert(self, before: int, new: str, kind: Kind | None) -> Edit:
        """After the word before that one."""
        end = self.spans[before - 1][1]
        return Edit(end, end, self.space + new, kind)


def within(encoded: Encoded, start: int, end: int) -> Flags:
    return (encoded.tokens.starts < end) & (encoded.tokens.ends > start) & (start < end)


def counterpart(likeness: Floats, stretch: Flags) -> tuple[Flags, Flags]:
    """The tokens of the other side that may translate a stretch of this one's, and those that surely do."""
    inside, outside = (likeness[rows].max(axis=0, initial=-1) for rows in (stretch, ~stretch))
    chosen = np.isin(np.arange(len(inside)), likeness[stretch].argmax(axis=1))
    return chosen | (inside > outside - _LEAD), (inside > outside + _LEAD) & (inside > _WEAKEST)
