"""What differs between two alignments of one translation: a stretch of each text, and one of the links."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import NamedTuple, TypeVar

from enface.alignment import Alignment, Side
from enface.alignment.sides import SIDES
from enface.checks.finding import Finding, Place
from enface.checks.places import Places
from enface.documents.model import Document
from enface.sequences import common_end, common_ends, common_start

T = TypeVar("T")
_UNLINKED = {side: attrgetter(f"unlinked_{side}") for side in SIDES}


class Splice(NamedTuple):
    """In place of the items from `start` to `was`, there are now those from `start` to `stop`."""

    start: int
    was: int
    stop: int

    @property
    def shift(self) -> int:
        return self.stop - self.was

    @property
    def new(self) -> slice:
        return slice(self.start, self.stop)

    def applied(self, old: Sequence[T], new: Iterable[T]) -> list[T]:
        return [*old[: self.start], *new, *old[self.was :]]


class Change:
    def __init__(self, old: Alignment, places_before: Places, new: Alignment, places: Places) -> None:
        self.sentences: dict[Side, Splice] = {}
        self.edited: dict[Side, Splice] = {}
        """By side, the offsets that have changed."""
        touched: tuple[list[int], list[int]] = [], []
        for side in SIDES:
            before, now = places_before.documents[side], places.documents[side]
            self.sentences[side], stretches = Splice(0, 0, 0), []
            if before is not now and (before.text != now.text or before.sentences != now.sentences):
                self.sentences[side] = edit = _edit(before, now)
                self.edited[side] = _offsets(before, now, edit)
                stretches.append(edit)
            if (chances := _UNLINKED[side](old)) != (fresh := _UNLINKED[side](new)):
                stretches.append(_within(chances, fresh, stretches[0] if stretches else None))
            for start, *stops in stretches:
                for found, known, stop in zip(touched, (places_before, places), stops, strict=True):
                    numbers = range(max(start - 1, 0), min(stop + 1, len(known.documents[side].sentences)))
                    found += [known.position(side, number) for number in numbers]
        head = min(common_start(places_before.shapes, places.shapes), len(new.links), *touched[0], *touched[1])
        most = min(
            len(links) - max([head - 1, *found]) - 1
            for links, found in zip((old.links, new.links), touched, strict=True)
        )
        tail = common_end(places_before.shapes, places.shapes, most)
        self.links = Splice(head, len(old.links) - tail, len(new.links) - tail)

    def carried(self, finding: Finding) -> Finding | None:
        """Where it stands now. None if it points at text that has changed."""
        source, target = self._carried("source", finding.source), self._carried("target", finding.target)
        if source is finding.source and target is finding.target:
            return finding
        if source is None or target is None:
            return None
        code, severity, message, confidence = finding.code, finding.severity, finding.message, finding.confidence
        return Finding(code, severity, message, confidence, source, target, finding.subject)

    def _carried(self, side: Side, place: Place) -> Place | None:
        if side not in self.edited:
            return place
        start, was, stop = self.edited[side]
        if place.end < start:
            return place
        if place.start <= was:
            return None
        shift = self.sentences[side].shift
        sentences = tuple([number + shift for number in place.sentences]) if shift else place.sentences
        return Place(sentences, place.start + stop - was, place.end + stop - was)


def _edit(old: Document, new: Document) -> Splice:
    """The sentences after it differ in their numbers and offsets alone, and all by as much."""
    head = common_start(old.sentences, new.sentences)
    unchanged = len(new.text) - common_end(old.text, new.text, len(new.text))
    most = len(new.sentences) - max(head, bisect_left(new.sentences, unchanged, key=attrgetter("start")))
    tail = common_end(old.texts, new.texts, min(most, len(old.sentences) - head))
    if new.has_links and tail:  # whose addresses may be defined elsewhere
        before, after = ([one.urls for one in document.sentences[-tail:]] for document in (old, new))
        tail = common_end(before, after, tail)
    return Splice(head, len(old.sentences) - tail, len(new.sentences) - tail)


def _offsets(old: Document, new: Document, edit: Splice) -> Splice:
    """From the end of the sentence before an edit to the start of the one after it."""
    was = old.sentences[edit.was].start if edit.was < len(old.sentences) else len(old.text)
    return Splice(old.sentences[edit.start - 1].end if edit.start else 0, was, was + len(new.text) - len(old.text))


def _within(old: Sequence[float], new: Sequence[float], edit: Splice | None) -> Splice:
    """What differs in two lists with an item for each sentence. Equal neighbours must not hide where the edit was."""
    if edit is None:
        head, tail = common_ends(old, new)
    else:
        head, tail = min(common_start(old, new), edit.start), common_end(old, new, len(old) - edit.was)
    return Splice(head, len(old) - tail, len(new) - tail)
