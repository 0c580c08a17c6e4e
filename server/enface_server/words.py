"""Words as a reader sees them. The engine's tokens can be smaller: it cuts "GPLv3" and "aren't" in two."""

import re
import unicodedata

from enface.documents.model import Sentence
from enface.languages.scripts import FULL_WIDTH, UNSPACED

_APOSTROPHES = "'’"
_LONGEST_CLITIC = 2
_is_unspaced = re.compile(f"[{UNSPACED}{FULL_WIDTH}]").match


def word_at(sentence: Sentence, offset: int) -> tuple[int, int] | None:
    """The place in a sentence's text of the word at an offset of the file, or of the one that ends there.

    There is none within markup, such as the address of a link.
    """
    text = sentence.text
    for at in (offset, offset - 1):
        index = sentence.index(at)
        if index < len(text) and sentence.offset(index) == at and is_wordy(text[index]):
            return whole_word(text, index, index + 1) if at == offset or _joins(text[index]) else None
    return None


def whole_word(text: str, start: int, end: int) -> tuple[int, int]:
    """A stretch widened to whole words. The ending of "aren't" belongs to its word; "l'escalier" is two."""
    start, end = _run(text, start, end)
    if _is_clitic(text, start):
        start = _run(text, start - 2, start - 1)[0]
    if _is_clitic(text, end + 1):
        end = _run(text, end + 1, end + 2)[1]
    return start, end


def is_wordy(character: str) -> bool:
    return unicodedata.category(character)[0] in "LMN"


def _joins(character: str) -> bool:
    return is_wordy(character) and not _is_unspaced(character)


def _run(text: str, start: int, end: int) -> tuple[int, int]:
    while start > 0 and _joins(text[start]) and _joins(text[start - 1]):
        start -= 1
    while end < len(text) and _joins(text[end - 1]) and _joins(text[end]):
        end += 1
    return start, end


def _is_clitic(text: str, start: int) -> bool:
    """Whether a short ending starts here, after a word and an apostrophe."""
    if not (2 <= start < len(text) and text[start - 1] in _APOSTROPHES):
        return False
    return (
        _joins(text[start - 2]) and _joins(text[start]) and _run(text, start, start + 1)[1] - start <= _LONGEST_CLITIC
    )
