"""Finding all the marks of one side: as the document is read today, or else as an earlier release read it."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from enface.documents.model import Document
from enface.documents.recutting import pieces_of, uncut
from enface.review import readings
from enface.review.marks import Index, Mark, checksum
from enface.review.readings import Reading, Resplitter


class Located(NamedTuple):
    document: Document
    indexes: list[Index]
    """Of the present reading, and of the earlier ones that differ from it."""
    numbers: list[tuple[int, ...]]
    """For each mark, the present sentences in which it lies; none if it is changed or gone."""
    claims: dict[int, tuple[int, ...]]
    """For each mark that only an earlier reading has: the sentences that it fills, and a negative number for each of
    its own that now shares a sentence with another. Nothing if it is no longer read."""

    def has_grown(self, spot: Mark) -> bool:
        """Whether sentences may have been inserted at a marked spot, by the readings that know its landmarks."""
        knowing = [index for index in self.indexes if None not in index.landmarks(spot)]
        return all(index.has_grown(spot) for index in knowing or self.indexes)


class Locator:
    """It keeps what the next version of the document can use again. Any thread may call it."""

    def __init__(self, marks: Sequence[Mark], steps: Sequence[int]) -> None:
        self._marks, self._steps = marks, steps
        self._checksum = lru_cache(1 << 15)(checksum)
        self._readers = [(reader, Resplitter(marks)) for reader in (None, *readings.EARLIER_READERS)]
        self._repeated = [at for at, mark in enumerate(marks) if mark.texts and mark.copies > 1]
        self._has_spots = any(not mark.texts and mark != Mark() for mark in marks)
        self._last: Located | None = None

    def locate(self, document: Document) -> Located:
        if (last := self._last) and last.document is document:
            return last
        present = Index([sentence.text for sentence in document.sentences], self._checksum)
        located = Located(document, [present], list(map(present.find, self._marks)), {})
        lost = self._lost(located)
        if pieces_of(document):
            self._see_through_cuts(located, lost)
            lost = self._lost(located)
        for reader, resplitter in self._readers:
            if not lost:
                break
            reading = reader(document) if reader else Reading(present.texts, list(zip(range(len(present.texts)))))
            if reading.texts and (earlier := self._resplit(located, reading, resplitter, lost)):
                self._recover(located, earlier, range(len(self._marks)))
                lost = self._lost(located)
        self._last = located
        return located

    def _see_through_cuts(self, located: Located, lost: list[int]) -> None:
        """Find the marks from before a cut or join. Those from between two of them may each need their own reading."""
        document, present = located.document, located.indexes[0]
        if self._has_spots:
            located.indexes.append(Index([one.text for one in uncut(document).sentences], self._checksum))
        while lost:
            texts = {text for at in lost for text in self._marks[at].texts}
            if earlier := readings.regrouped(present.texts, pieces_of(document), texts):
                self._recover(located, earlier, lost)
            before, lost = lost, [at for at in lost if at not in located.claims]
            if lost == before:
                break
        # A cut may make a copy of a sentence and take its landmarks. It cannot be found then, but has not changed.
        if unfound := [at for at in lost if not located.numbers[at]]:
            beside = {piece.present[0] + step for piece in pieces_of(document) for step in (-1, 0, 1)}
            for at in unfound:
                if not beside.isdisjoint(present.copies(self._marks[at].texts)):
                    located.claims[at] = ()

    def _lost(self, located: Located) -> list[int]:
        """A repeated sentence of which a copy is missing counts too, since it may have been taken for another."""
        copies, marks, numbers = located.indexes[0].copies, self._marks, located.numbers
        missing = [at for at in self._repeated if numbers[at] and len(copies(marks[at].texts)) < marks[at].copies]
        return sorted([at for at, found in enumerate(numbers) if not found and marks[at].texts] + missing)

    def _resplit(self, located: Located, reading: Reading, resplitter: Resplitter, lost: list[int]) -> Reading | None:
        """The reading with the lost sentences in it, if that makes it differ from the present one."""
        # What a decision no later than the lost ones has, word for word, was read then as it is now.
        first, present = min(self._steps[at] for at in lost), located.indexes[0].texts
        settled = {
            number
            for at, (numbers, step) in enumerate(zip(located.numbers, self._steps, strict=True))
            if step <= first and at not in located.claims
            for number in numbers
        }
        runs = list(resplitter.resplit(reading, {text for at in lost for text in self._marks[at].texts}, settled))
        if all([present[number] for number in run.places[0]] == run.texts for _, run in runs):
            return None
        texts, places = list(reading.texts), list(reading.places)
        for old, run in reversed(runs):
            texts[old.start : old.stop], places[old.start : old.stop] = run
        return Reading(texts, places)

    def _recover(self, located: Located, earlier: Reading, candidates: Sequence[int]) -> None:
        index, places = Index(earlier.texts, self._checksum), earlier.places
        located.indexes.append(index)
        sharers = Counter(chain.from_iterable(map(set, places)))
        for at in candidates:
            mark = self._marks[at]
            if (located.numbers[at] and mark.copies == 1) or not (found := index.find(mark)):
                continue
            if located.numbers[at] and index.mark(found[0], found[-1] + 1) != mark:
                continue
            own = Counter(number for one in found for number in set(places[one]))
            shared = {number for number in own if own[number] < sharers[number]}
            located.numbers[at] = numbers = tuple(range(min(own), max(own) + 1)) if own else ()
            parts = (-1 - one for one in found if not shared.isdisjoint(places[one]))
            located.claims[at] = (*(number for number in numbers if number not in shared), *parts)
