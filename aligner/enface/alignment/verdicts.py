"""What is found inside a pair of texts. It is numbers and places, and holds no text."""

import struct
from collections.abc import Iterable
from typing import Literal, NamedTuple, Protocol

from enface.progress import Progress

Kind = Literal["negation", "meaning", "name", "partial"]
KINDS: tuple[Kind, ...] = ("negation", "meaning", "name", "partial")
Texts = tuple[str, str]
"""A source and its translation."""
Stretch = tuple[int, int]
"""A start and an end in one of the texts."""


class Doubt(NamedTuple):
    kind: Kind
    odds: float
    """The log odds of a fault here, among as many faulty pairs as sound ones."""
    stretches: tuple[Stretch, Stretch]
    at_fault: tuple[bool, bool]
    """For each side, whether the other lacks its words. If not, they only show the place that faces the fault."""


class Verdict(NamedTuple):
    odds: float
    """The log odds of a fault anywhere."""
    unrelated: float
    """The log odds that the two texts are no translations of each other."""
    doubts: tuple[Doubt, ...]
    """The gravest first."""
    words: bytes = b""
    """The words that translate each other, packed, since few are ever asked for."""

    def word_pairs(self) -> list[tuple[Stretch, Stretch]]:
        return [((start, end), (first, last)) for start, end, first, last in struct.iter_unpack("<4H", self.words)]


class Judge(Protocol):
    """It runs the encoder, and remembers what it has found. Any thread may ask."""

    def is_ready(self, progress: Progress) -> bool:
        """Whether it has the encoder, which it may first fetch."""

    def known(self, pair: Texts) -> Verdict | None:
        """At once, from memory."""

    def recall(self, pairs: Iterable[Texts]) -> None:
        """Bring into memory what the cache has."""

    def verdicts(self, pairs: Iterable[Texts], progress: Progress, threads: int | None = None) -> dict[Texts, Verdict]:
        """From memory, from the cache, or at some milliseconds each."""
