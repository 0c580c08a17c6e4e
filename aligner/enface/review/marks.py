"""Remembering a place in a document by what it says, and finding it again after edits.

A sentence that occurs once needs only its text. To tell repeated sentences apart, and to name the spot between two
sentences, a mark also holds its landmarks: the nearest sentence on either side that occurs only once.
"""

import zlib
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

_EDGE = ""
"""The landmark that stands for the start or the end of the document."""


class Mark(NamedTuple):
    texts: tuple[str, ...] = ()
    """Consecutive sentences. None at all marks the spot between two."""
    before: str = _EDGE
    after: str = _EDGE
    """Checksums of the landmarks."""
    since: int = 0
    until: int = 0
    """How many sentences lie between each landmark and the mark."""
    rank: int = 0
    rivals: int = 1
    """Which copy of the text it is between the landmarks, and of how many."""
    nth: int = 0
    copies: int = 1
    """The same for the whole document. For a spot, `copies` is the number of sentences in the document."""


def checksum(text: str) -> str:
    return f"{zlib.crc32(text.encode(errors='replace')):08x}"


class Index:
    """The sentences of a document, by text."""

    def __init__(self, texts: Sequence[str], checksum: Callable[[str], str] = checksum) -> None:
        self.texts, self._checksum = tuple(texts), checksum
        self._numbers: dict[str, list[int]] = {}
        for number, text in enumerate(self.texts):
            self._numbers.setdefault(text, []).append(number)

    def mark(self, start: int, stop: int) -> Mark:
        """Remember sentences `start` to `stop`, or the spot before `start` if the two are equal."""
        left, right = bisect_left(self._unique, start), bisect_left(self._unique, stop)
        low = self._unique[left - 1] if left else -1
        high = self._unique[right] if right < len(self._unique) else len(self.texts)
        texts = self.texts[start:stop]
        around = Mark(texts, self._checksum_at(low), self._checksum_at(high), start - low - 1, high - stop)
        if not texts:
            return around._replace(copies=len(self.texts))
        copies = self.copies(texts)
        rivals = _between(copies, low, high)
        return around._replace(
            rank=bisect_left(rivals, start), rivals=len(rivals), nth=bisect_left(copies, start), copies=len(copies)
        )

    def find(self, mark: Mark) -> tuple[int, ...]:
        """The present numbers of the marked sentences; none if they are changed or gone."""
        numbers = self._numbers.get(mark.texts[0], []) if mark.texts else []
        if len(numbers) == len(mark.texts) == mark.copies == 1:
            return (numbers[0],)  # nearly always
        if not numbers or not (copies := self.copies(mark.texts)):
            return ()
        start = copies[0] if len(copies) == mark.copies == 1 else self._choose(mark, copies)
        return () if start is None else tuple(range(start, start + len(mark.texts)))

    def has_grown(self, spot: Mark) -> bool:
        """Whether sentences may have been inserted at a marked spot."""
        low, high = self.landmarks(spot)
        if low is None or high is None or low > high:
            return len(self.texts) > spot.copies
        return high - low - 1 > spot.since + spot.until

    def _choose(self, mark: Mark, copies: Sequence[int]) -> int | None:
        low, high = self.landmarks(mark)
        in_step = [] if low is None else [low + 1 + mark.since]
        if high is not None:
            in_step.append(high - mark.until - len(mark.texts))
        exact = next((start for start in in_step if _between(copies, start - 1, start + 1)), None)
        if low is not None and high is not None and low < high:
            rivals = _between(copies, low, high)
            if len(rivals) == mark.rivals or (len(rivals) > mark.rivals and exact is None):
                return rivals[mark.rank]
            return exact if exact in rivals else None
        if exact is not None or len(copies) < mark.copies:
            return exact
        if len(copies) == mark.copies:
            return copies[mark.nth]
        return min(copies, key=lambda start: abs(start - in_step[0])) if in_step else None

    def copies(self, texts: tuple[str, ...]) -> Sequence[int]:
        """Where these sentences stand together."""
        starts = self._numbers.get(texts[0], ())
        return starts if len(texts) == 1 else [at for at in starts if self.texts[at : at + len(texts)] == texts]

    def landmarks(self, mark: Mark) -> tuple[int | None, int | None]:
        """The present numbers of those that are still there."""
        return (
            -1 if mark.before == _EDGE else self._by_checksum.get(mark.before),
            len(self.texts) if mark.after == _EDGE else self._by_checksum.get(mark.after),
        )

    def _checksum_at(self, number: int) -> str:
        return self._checksum(self.texts[number]) if 0 <= number < len(self.texts) else _EDGE

    @cached_property
    def _unique(self) -> list[int]:
        return [numbers[0] for numbers in self._numbers.values() if len(numbers) == 1]

    @cached_property
    def _by_checksum(self) -> dict[str, int]:
        return dict(zip(map(self._checksum, map(self.texts.__getitem__, self._unique)), self._unique, strict=True))


def _between(numbers: Sequence[int], low: int, high: int) -> Sequence[int]:
    return numbers[bisect_right(numbers, low) : bisect_left(numbers, high)]
