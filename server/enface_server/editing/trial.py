"""Trying a rewording on a copy of the translation."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby

from enface.documents import tag_effects
from enface.documents.model import Sentence
from enface.documents.prose import clean, without_spaces
from enface.documents.recutting import uncut
from enface.sequences import common_ends
from enface_server.editing import settings
from enface_server.editing.reading import Reading

_EMPTY = re.compile(r"<([\w:]+)[^<>]*>\s*</\1>")
_FLOWING = ("plain text", "subtitles", "lines", "SBV", "ASS")
"""Where the words themselves decide what is a paragraph."""

_Outline = list[tuple[Hashable, str]]


class Trial:
    def __init__(self, old: Reading, numbers: range, typed: str, *, keeps_markup: bool) -> None:
        sizes = [len(without_spaces(sentence.text)) for sentence in old.document.sentences[: numbers.stop]]
        self._before = sum(sizes[: numbers.start])
        # The copy will be split as its reader thinks best, whatever the user has cut and joined.
        self._old = old = replace(old, document=uncut(old.document))
        self._typed, self._keeps_markup = clean(typed), keeps_markup and bool(typed)
        self._outline = _reworded(_outline(old), self._before, sum(sizes), without_spaces(self._typed))
        self._frame = _frame(old)
        self._shape = (block := settings.block_of(old)) and block.shape()
        self._tried: set[str] = set()
        self.lost_markup = False
        """Whether a text has failed that had the right words."""

    def passes(self, text: str) -> bool:
        if text in self._tried:
            return False
        self._tried.add(text)
        if not (new := self._old.with_text(text)):
            return False
        if _outline(new) != self._outline or not self._has_spaces(new.document.sentences):
            return False
        if self._shape and not ((block := settings.block_of(new)) and block.shape() == self._shape):
            return False
        if _frame(new) != self._frame:
            return False
        if self._keeps_markup and _markup(new) != _markup(self._old):
            self.lost_markup = True
            return False
        return self._keeps_markup or _tags(new) == _tags(self._old)

    def _has_spaces(self, sentences: Sequence[Sentence]) -> bool:
        """Whether the new words are parted as they were typed. Between two sentences, that cannot be told."""
        typed = set(accumulate(map(len, self._typed.split()), initial=self._before))
        found, ends, at = set(), set(), 0
        for sentence in sentences:
            gaps = list(accumulate(map(len, sentence.text.split()), initial=at))
            found.update(gaps)
            ends.add(at := gaps[-1])
        return not any(min(typed) < gap < max(typed) for gap in (typed ^ found) - ends)


def _outline(reading: Reading) -> _Outline:
    """The letters of each block, unit or message. The ends of sentences may move."""

    def group(sentence: Sentence) -> tuple[object, Hashable]:
        if message := reading.message_at(sentence.start):
            return message.key, message.key
        if reading.syntax in _FLOWING:
            return None, None
        return sentence.block, reading.units[sentence.block].id if reading.units else sentence.kind

    groups = groupby(reading.document.sentences, group)
    return [(label, without_spaces("".join(one.text for one in own))) for (_, label), own in groups]


def _reworded(outline: _Outline, start: int, end: int, letters: str) -> _Outline:
    """With other letters between two places. Of blocks that the user has joined, each keeps what has not changed."""
    head, tail = common_ends("".join(text for _, text in outline)[start:end], letters)
    first, last, letters = start + head, end - tail, letters[head : len(letters) - tail]
    home, at, new = min(first, end - 1), 0, []
    for label, text in outline:
        added = letters if at <= home < at + len(text) else ""
        new.append((label, text[: max(0, first - at)] + added + text[max(0, last - at) :]))
        at += len(text)
    return [one for one in new if one[1]]


def _frame(reading: Reading) -> object:
    """What stands round the translation's text."""
    document = reading.document
    return (
        [listing.text for listing in document.code_blocks],
        [message.key for message in document.messages or ()],
        [(unit.id, unit.written and unit.written[0].text) for unit in reading.units],
    )


def _tags(reading: Reading) -> list[str]:
    return [tag.name for unit in reading.units if unit.written for tag in unit.written[1].tags]


def _markup(reading: Reading) -> object:
    if not reading.units:
        sentences = reading.document.sentences
        urls = [url for one in sentences for url in one.urls if not _shows(one, url)]
        return urls, Counter(_styles(sentences)), len(_EMPTY.findall(reading.document.text))
    enclosed = [
        written.text[opening.at : closing.at] if opening.is_protection else opening.at < closing.at
        for unit in reading.units
        if unit.written and (written := unit.written[1]).tags
        for opening, closing in tag_effects.pairs(written.tags)
    ]
    return _tags(reading), enclosed


def _styles(sentences: Sequence[Sentence]) -> Iterator[str]:
    """Each stretch of formatting once, however many sentences it runs through."""
    running: set[tuple[int, str]] = set()
    for one in sentences:
        styles = [style for style in one.styles if not (style.url and _shows(one, style.url))]
        yield from (style.kind for style in styles if style.start or (one.block, style.kind) not in running)
        running = {(one.block, style.kind) for style in styles if style.end == len(one.text)}


def _shows(sentence: Sentence, url: str) -> bool:
    """An address that is written out is text, and may be typed, changed or removed."""
    return ":" in url and url.partition(":")[2].lstrip("/") in sentence.text
