"""The edit that gives a sentence of the translation new words, or a link its missing translation.

What the user typed is text. It is spelt as the format needs, only the words that differ are replaced, and the edit is
tried on a copy: it is made only if the file then reads as before, with those words in their place.
"""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from enface.documents.model import Sentence
from enface.errors import EnfaceError
from enface_server.editing import splices
from enface_server.editing.openings import opened
from enface_server.editing.reading import Reading
from enface_server.editing.spelling import spellings
from enface_server.editing.splices import Splice
from enface_server.editing.trial import Trial
from enface_server.snapshot import Snapshot

_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Spot:
    """Sentences that can take new words."""

    reading: Reading
    numbers: range
    is_new: bool = False
    """Whether they are not in the file, and only hold the place for a translation."""

    @classmethod
    def of_sentence(cls, snapshot: Snapshot, number: int) -> "Spot":
        reading = _reading(snapshot)
        if number >= len(reading.document.sentences):
            raise reading.refusal(f"there is no sentence {number}")
        return cls(reading, range(number, number + 1))._checked()

    @classmethod
    def of_link(cls, snapshot: Snapshot, index: int) -> "Spot":
        """For a link that has no translation."""
        return cls(*opened(snapshot, _reading(snapshot), index), is_new=True)._checked()

    def reworded(self, typed: str) -> str:
        """The whole text of the file."""
        reading, first = self.reading, self._first
        typed = unicodedata.normalize("NFC", _CONTROLS.sub(" ", re.sub(r"\r\n?", "\n", typed))).strip()
        if self.is_new and not typed:
            raise reading.refusal("the translation is empty")
        trial = Trial(reading, self.numbers, typed, keeps_markup=not self.is_new)
        ways = spellings(reading, first)
        for plan in self._plans(typed):
            for spelling in ways:
                if trial.passes(text := spelling.written(reading.document.text, plan)):
                    return text
        raise reading.refusal(
            "this change would lose a link, a tag or formatting. Change the formatted words by themselves, or edit "
            "the file"
            if trial.lost_markup
            else "this text cannot be put here without changing how the file is read. Edit the file itself"
        )

    @property
    def _first(self) -> Sentence:
        return self.reading.document.sentences[self.numbers[0]]

    def _plans(self, typed: str) -> Iterable[list[Splice]]:
        document = self.reading.document
        if self.is_new or not typed:
            return splices.whole(document, self.numbers, typed)
        return splices.by_word(document, self._first, typed)

    def _checked(self) -> "Spot":
        reading, unit = self.reading, self.reading.unit_of(self.numbers[0])
        if unit and unit.details.is_locked:
            raise reading.refusal(f"{unit.details.noun} {unit.id} is locked")
        if self._first.kind == "cell" and reading.syntax in ("reStructuredText", "plain text"):
            raise reading.refusal("the columns of this table must stay in line. Edit the file itself")
        return self


def _reading(snapshot: Snapshot) -> Reading:
    name, reading = snapshot.target.file.name, Reading.of(snapshot)
    if not reading.document.has_lines:
        raise EnfaceError(f"{name}: Enface cannot write this format. Edit the file in its own program, and save it")
    if reading.syntax == "Android resources" and reading.document.messages is None:
        raise EnfaceError(f"{name}: Enface does not know this kind of XML. Edit the file itself")
    return reading
