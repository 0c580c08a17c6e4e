"""Words, and the things in a sentence that are not words."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice
from operator import attrgetter

from enface.documents.model import Document, Sentence
from enface.languages.scripts import HANGUL, UNSPACED

_MARKS = "\u0300-\u036f\u0591-\u05c7\u0610-\u061a\u064b-\u065f\u0900-\u0963\u0981-\u0df3"
WORD = re.compile(rf"[{UNSPACED}]|(?:[^\W\d_{UNSPACED}]|[{_MARKS}])+")
"""A run of letters, or one character of an unspaced script."""

ADDRESS = re.compile(
    rf"(?:(?:https?|ftp)://|(?<![A-Za-z0-9.])www\.)[^\s<>|\"“”«»‘’\u0600-\u061f\u3000-\u9fff\uff00-\uffef{HANGUL}]+"
    r"|(?<![A-Za-z0-9._+-])[A-Za-z0-9._+-]{1,64}@[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)+"
)
"""A web or mail address in running text, perhaps with the punctuation after it."""

PLACEHOLDER = re.compile(
    r"""
      \{\{[^{}]{1,80}\}\} | \{%[^{}]{1,80}%\}                                # Jinja, Liquid, Handlebars
    | [$%]?\{(?:[^\W\d][\w.]*|\d{1,2})?(?:[:!][^{}\s]{1,20})?\}              # {name}, {0}, ${name}, %{name}
    | \{\w+,(?=\s*(?:plural|select|selectordinal|number|date|time)\b)         # ICU
    | (?<![%\d])%[A-Za-z_][A-Za-z0-9_À-ɏ]{2,40}%(?![csd%]|[-.\d$]+[sd])      # Symfony, Windows
    | (?<![%\d])%(?:\(\w+\)|\d{1,2}\$)?[-+\#0']{0,2}(?:\d{1,2}|\*)?(?:\.(?:\d{1,2}|\*))?
      (?:hh|ll|[hlLjzt])?[sdiufFgGeExXocpr@](?![A-Za-z]{2})                  # printf
    | (?<![%\d])%[1-9](?![\dA-Fa-f.,]\w|[\d$])                               # Qt
    """,
    re.VERBOSE,
)
PART_NUMBER = re.compile(r"(?<![A-Za-z0-9-])(?=(?:[A-Z-]*+\d){3})[A-Z][A-Z0-9-]{2,38}+(?![a-z])")
"""XR-200B or A320, but not 512MB, ARG1 or COVID-19."""
_SIGN = re.compile(r"[\d%{@]|://|www\.")
_LABEL_WORDS = 3


def may_carry(text: str) -> bool:
    """Whether a text may hold a number, an address or a placeholder. Most prose does not."""
    return bool(_SIGN.search(text))


def has_words(text: str) -> bool:
    return any(map(str.isalnum, text))


def is_short_label(sentence: Sentence) -> bool:
    """Such a label is a name that stays as it is, or a title that the site supplies where a page has none."""
    return sentence.kind == "label" and is_short(sentence.text, _LABEL_WORDS)


def is_short(text: str, words: int) -> bool:
    """Whether it has at most so many words. Up to four characters of a script without spaces count as one."""
    parts = re.sub(f"[{UNSPACED}]{{1,4}}", " a ", text[:200]).split()
    return not any(islice((part for part in parts if WORD.search(part)), words, None))


def blanked(text: str, code: Iterable[str] = ()) -> str:
    """The text with spaces in place of its code, addresses and placeholders."""
    for piece in sorted(code, key=len, reverse=True):
        if span := find_whole(piece, text):
            text = text[: span[0]] + " " * len(piece) + text[span[1] :]
    if "://" in text or "www." in text or "@" in text:
        text = ADDRESS.sub(_spaces, text)
    return PLACEHOLDER.sub(_spaces, text) if "{" in text or "%" in text else text


def find_whole(piece: str, text: str) -> tuple[int, int] | None:
    """The first place where a piece of text is not part of a longer Latin word or number."""
    for start in _occurrences(piece, text):
        end = start + len(piece)
        if not _joins(text[start - 1 : start] + piece[0]) and not _joins(text[end - 1 : end + 1]):
            return start, end
    return None


def folded(text: str) -> str:
    """In lower case and without accents, character for character."""
    return text.lower() if text.isascii() else "".join(map(_fold, text))


@cache
def _fold(character: str) -> str:
    if "\u3040" <= character <= "\ud7ff":  # kana and Hangul decompose into other letters
        return character
    return unicodedata.normalize("NFD", character.lower())[0]


def _occurrences(piece: str, text: str) -> Iterator[int]:
    at = text.find(piece) if piece else -1
    while at >= 0:
        yield at
        at = text.find(piece, at + 1)


def _joins(two: str) -> bool:
    return len(two) == 2 and two.isascii() and two.isalnum()


def _spaces(match: re.Match[str]) -> str:
    return " " * len(match[0])


def in_blocks(document: Document, first: int, last: int) -> range:
    """The numbers of the sentences from one block to another, both included."""
    block = attrgetter("block")
    return range(bisect_left(document.sentences, first, key=block), bisect_right(document.sentences, last, key=block))
