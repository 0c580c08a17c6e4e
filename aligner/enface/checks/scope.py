"""Checking again after an edit: which links are looked at, and what is taken over from the run before.

A local step looks only at the links round the change, and its other findings are carried over. What it knows of the
text as a whole, such as the translator's habits, stays as the last run over all links found it.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar, cast

from enface.alignment import Alignment, Link, Side
from enface.alignment.sides import SIDES, sentences_of
from enface.checks.change import Change
from enface.checks.finding import Finding
from enface.checks.places import Places
from enface.documents.model import Document, Unit

T = TypeVar("T")
_REACH = 3
"""A local step judges a link by no more than so many others on either side, and by its paragraph."""
_PARAGRAPH = 50
"""The most links of a paragraph that count on either side."""
_SLIGHT = 0.5
"""An edit that changes a greater share of the links may have changed the habits too."""
_Found = tuple[int, int, Finding]
"""After the indexes of its first and its last link."""


@dataclass(eq=False)
class Record:
    """What one run leaves for the next. It does not change once that run is over."""

    alignment: Alignment
    places: Places
    is_whole: bool
    """Whether the run looked at all links."""
    overall: dict[Hashable, Any]
    by_sentence: dict[Hashable, list[Any]] = field(default_factory=dict)
    of_side: dict[Hashable, Any] = field(default_factory=dict)
    explained: dict[Side, frozenset[int]] = field(default_factory=dict)
    found: dict[Hashable, list[_Found]] = field(default_factory=dict)
    """By local step."""


class Scope:
    """Of one run. It is all links, unless little has changed since an `earlier` run with the same settings."""

    def __init__(self, alignment: Alignment, units: Sequence[Unit] = (), earlier: Record | None = None) -> None:
        places = Places(alignment, alignment.keys.units if alignment.keys else units)
        self.change = None if units or not earlier else _slight_change(earlier, alignment, places)
        overall = dict(earlier.overall) if earlier and self.change else {}
        self.record = Record(alignment, places, not self.change, overall)
        self.indexes = self._own = range(len(alignment.links))
        """The links that local steps look at, and those on which they are believed."""
        self._earlier, self._all = earlier, alignment.links
        self._carried: dict[Hashable, tuple[list[_Found], list[_Found]]] = {}

    @cached_property
    def links(self) -> Sequence[Link]:
        return self._all[self.indexes.start : self.indexes.stop]

    @cached_property
    def numbers(self) -> dict[Side, Sequence[int]]:
        """The sentences of those links, ascending."""
        if not self.change:
            return {side: range(len(self.record.places.documents[side].sentences)) for side in SIDES}
        return {side: sorted(number for link in self.links for number in sentences_of(link, side)) for side in SIDES}

    def overall(self, name: Hashable, find: Callable[[], T]) -> T:
        """Something about the text as a whole, which one edit hardly changes."""
        if name not in self.record.overall:
            self.record.overall[name] = find()
        return cast(T, self.record.overall[name])

    def by_sentence(self, side: Side, function: Callable[[str], T]) -> list[T]:
        """A pure function of the text of every sentence."""
        key, known, texts = (side, function), self.record.by_sentence, self.record.places.documents[side].texts
        if key not in known:
            if self.change and self._earlier and key in self._earlier.by_sentence:
                edit = self.change.sentences[side]
                known[key] = edit.applied(self._earlier.by_sentence[key], map(function, texts[edit.new]))
            else:
                known[key] = list(map(function, texts))
        return known[key]

    def of_side(self, side: Side, function: Callable[[Document], T]) -> T:
        """A pure function of a whole document. An edit leaves the other as it was."""
        key, known = (side, function), self.record.of_side
        if key not in known:
            is_same = self.change and self._earlier and side not in self.change.edited and key in self._earlier.of_side
            known[key] = (
                self._earlier.of_side[key]
                if is_same and self._earlier
                else function(self.record.places.documents[side])
            )
        return cast(T, known[key])

    def found(
        self, step: Hashable, run: Callable[[], Iterable[Finding]], explained: Mapping[Side, Set[int]]
    ) -> list[Finding]:
        """The findings of a local step on all links. `explained` is what the steps before it have reported."""
        if not self.record.explained:
            self.record.explained = {side: frozenset(explained[side]) for side in SIDES}
            if self.change and self._earlier:
                self._narrow(self.change, self._earlier)
        found = list(map(self._placed, run()))
        if self.change:
            before, after = self._carried.get(step, ([], []))
            found = before + [one for one in found if one[0] < self._own.stop and one[1] >= self._own.start] + after
        self.record.found[step] = found
        return [finding for _, _, finding in found]

    def _placed(self, finding: Finding) -> _Found:
        position = self.record.places.position
        indexes = [position("source", number) for number in finding.source.sentences]
        indexes += [position("target", number) for number in finding.target.sentences]
        return min(indexes), max(indexes), finding

    def _narrow(self, change: Change, earlier: Record) -> None:
        """To the changed links, with all whose findings may depend on them. No earlier finding is cut in two."""
        (start, was, stop), shift = change.links, change.links.shift
        touched, spans, kept = (
            [start, stop - 1, *self._explained_anew(change, earlier)],
            [],
            dict[Hashable, list[_Found]](),
        )
        for step, found in earlier.found.items():
            carried = kept[step] = []
            for low, high, finding in found:
                low = low + shift if low >= was else low if low < start else start
                high = high + shift if high >= was else high if high < start else stop
                if one := change.carried(finding):
                    carried.append((low, high, one))
                else:
                    touched += low, high
                if low != high:
                    spans.append((low, high))
        first, last = self._paragraph_end(min(touched), -1) - _REACH, self._paragraph_end(max(touched), 1) + _REACH
        while cut := [at for low, high in spans if low < first <= high or low <= last < high for at in (low, high)]:
            first, last = min(first, *cut), max(last, *cut)
        self._own = range(first, last + 1)
        self.indexes = range(max(first - _REACH, 0), min(last + 1 + _REACH, len(self._all)))
        for step, found in kept.items():
            self._carried[step] = [one for one in found if one[1] < first], [one for one in found if one[0] > last]

    def _explained_anew(self, change: Change, earlier: Record) -> list[int]:
        """The links that a finding on a passage has come to cover, or has ceased to."""
        indexes = []
        for side, (start, was, stop) in change.sentences.items():
            before = {n if n < start else n + stop - was for n in earlier.explained[side] if not start <= n < was}
            indexes += [self.record.places.position(side, number) for number in before ^ self.record.explained[side]]
        return indexes

    def _paragraph_end(self, index: int, step: int) -> int:
        """The furthest link in one direction that shares a paragraph with this one or its neighbour."""
        documents, blocks = self.record.places.documents, dict[Side, int]()
        for at in range(index, index + step * _PARAGRAPH, step):
            if 0 <= at < len(self._all):
                own = {
                    side: documents[side].sentences[numbers[-(step > 0)]].block
                    for side in SIDES
                    if (numbers := sentences_of(self._all[at], side))
                }
                if abs(at - index) <= 1:
                    blocks |= own
                elif own.items().isdisjoint(blocks.items()):
                    break
        return at


def _slight_change(earlier: Record, alignment: Alignment, places: Places) -> Change | None:
    old = earlier.alignment
    languages = [(one.source.language, one.target.language) for one in (old, alignment)]
    if old.keys or alignment.keys or not earlier.explained or languages[0] != languages[1]:
        return None
    places.resume(earlier.places)
    change = Change(old, earlier.places, alignment, places)
    start, was, stop = change.links
    return change if max(was, stop) - start < _SLIGHT * len(alignment.links) else None
