"""Cuts and joins: remembering them by the sentences that the splitter made, and finding them again after edits.

No cut or join is tied to the outcome of another, so each can be undone alone.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from enface.documents import recutting
from enface.documents.model import Document
from enface.documents.prose import without_spaces
from enface.documents.recutting import Position
from enface.review.decision import Decision
from enface.review.marks import Index, Mark, checksum

_CONTEXTS = ((12, 12), (12, 3), (3, 12))
"""In an edited sentence, a boundary is known by so many characters before and after it."""
_SLACK = 2


def marked(document: Document, present: Position) -> tuple[Mark, int]:
    """The sentence with the index in it, or the two sentences between which it lies, with 0."""
    number, index = recutting.original_position(document, present)
    sentences = Index([sentence.text for sentence in recutting.uncut(document).sentences])
    return sentences.mark(number if index else number - 1, number + 1), index


def halves(mark: Mark, offset: int) -> tuple[str, str]:
    """The text before and after a boundary."""
    return (mark.texts[0][:offset].rstrip(), mark.texts[0][offset:]) if offset else (mark.texts[0], mark.texts[1])


class _Found(NamedTuple):
    original: Document
    positions: Mapping[int, Position]
    """By the number of the decision, in the order of their steps. Those that are lost have none."""


class Cutter:
    """The cuts and joins of one side. Any thread may use it."""

    def __init__(self, decisions: Sequence[Decision], side: int) -> None:
        own = [(at, one) for at, one in enumerate(decisions) if one.is_boundary and one.marks[side].texts]
        self._decisions, self._side = dict(sorted(own, key=lambda item: item[1].step)), side
        self._checksum = lru_cache(1 << 15)(checksum)
        self._found: _Found | None = None

    def recut(self, document: Document, has_units: bool) -> Document:
        """It may have been re-cut before, by these decisions or by others."""
        original = recutting.uncut(document)
        wishes = {where: self._decisions[at].action == "cut" for at, where in self.positions(original).items()}
        return recutting.recut(original, wishes, has_units)

    def holding(self, document: Document) -> dict[int, tuple[int, ...]]:
        """The decisions that the document follows, each with the two parts that it made, or the one whole."""
        latest = {where: at for at, where in self.positions(recutting.uncut(document)).items()}
        found: dict[int, tuple[int, ...]] = {}
        for where, at in latest.items():
            number, index = recutting.present_position(document, where)
            if (self._decisions[at].action == "cut") == (index == 0):
                found[at] = (number,) if index else (number - 1, number)
        return found

    def positions(self, original: Document) -> Mapping[int, Position]:
        if not self._decisions:
            return {}
        if not (found := self._found) or found.original is not original:
            index = Index([sentence.text for sentence in original.sentences], self._checksum)
            places = ((at, _find(index, one.marks[self._side], one.offset)) for at, one in self._decisions.items())
            found = self._found = _Found(original, {at: where for at, where in places if where})
        return found.positions


def _find(index: Index, mark: Mark, offset: int) -> Position | None:
    if numbers := index.find(mark):
        return numbers[-1], offset
    if mark.rivals > 1:  # another copy would be taken for it
        return None
    low, high = index.landmarks(mark)
    if low is not None and (high is None or high <= low):
        high = low + 1 + mark.since + len(mark.texts) + _SLACK
    elif high is not None and low is None:
        low = high - 1 - mark.until - len(mark.texts) - _SLACK
    if low is None or high is None:
        return None
    near = range(max(low + 1, 0), min(high, len(index.texts)))
    passage = without_spaces("".join(index.texts[near.start : near.stop]))
    before, after = map(without_spaces, halves(mark, offset))
    for left, right in _CONTEXTS:
        sought = before[-left:] + after[:right]
        if passage.count(sought) == 1:
            places = [(n, at) for n in near for at, character in enumerate(index.texts[n]) if not character.isspace()]
            return places[passage.index(sought) + len(before[-left:])]
    return None
