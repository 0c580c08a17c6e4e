"""Finding terms in inflected text, without a dictionary.

Either mistake here would be a false alarm, so a term is looked for strictly in the source and leniently in the
translation. A forbidden translation is looked for strictly.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from enface.checks.text import WORD, blanked, folded
from enface.languages import Language, language
from enface.languages.descriptor import is_listed
from enface.languages.scripts import UNSPACED

if TYPE_CHECKING:
    from enface.documents.glossary import Term

_TOKEN = re.compile(rf"{WORD.pattern}|\d+|(?<=[A-Za-z])[+#]+")
_UNSPACED = re.compile(f"[{UNSPACED}]")
_OKURIGANA = re.compile("(?<=[\u30a0-\u30ff\u4e00-\u9fff])[\u3040-\u309f]{1,2}$|(?<=...)ー$")
"""The end of a Japanese word that inflects or is spelt either way."""
_VOWELS = "aeiouyаеиоуыэюяьαεηιουω"


class Use(NamedTuple):
    term: str
    targets: tuple[str, ...]
    forbidden: tuple[str, ...]
    start: int
    end: int


class _Entry(NamedTuple):
    words: tuple[str, ...]
    term: str
    targets: tuple[str, ...] = ()
    forbidden: tuple[str, ...] = ()


class Finder:
    """Finds the terms of a glossary in sentences. Where two overlap, the longer one counts."""

    def __init__(self, terms: Sequence[Term], tag: str) -> None:
        self.language = language(tag)
        merged: dict[tuple[str, ...], _Entry] = {}
        for term in terms:
            words = tuple(word if _is_acronym(word) else word.lower() for word in _TOKEN.findall(term.source))
            if words and (term.targets or term.forbidden):
                known = merged.get(words, _Entry(words, term.source))
                targets = tuple(dict.fromkeys(known.targets + term.targets))
                merged[words] = known._replace(targets=targets, forbidden=known.forbidden + term.forbidden)
        self._by_start: dict[str, list[_Entry]] = {}
        for entry in sorted(merged.values(), key=lambda entry: (-len(entry.words), -len(entry.term))):
            self._by_start.setdefault(entry.words[0][:3].lower(), []).append(entry)

    def find(self, text: str, code: tuple[str, ...]) -> tuple[Use, ...]:
        tokens = list(_TOKEN.finditer(blanked(text, code)))
        uses, at = [], 0
        while at < len(tokens):
            start = tokens[at][0].lower()
            entries = (entry for key in dict.fromkeys((start[:3], start[:2])) for entry in self._by_start.get(key, ()))
            entry = next((entry for entry in entries if self._matches(entry, tokens[at : at + len(entry.words)])), None)
            if entry:
                span = tokens[at].start(), tokens[at + len(entry.words) - 1].end()
                uses.append(Use(entry.term, entry.targets, entry.forbidden, *span))
            at += len(entry.words) if entry else 1
        return tuple(uses)

    def _matches(self, entry: _Entry, tokens: list[re.Match[str]]) -> bool:
        if len(tokens) < len(entry.words):
            return False
        if not all(_is_form(token[0], word, self.language) for token, word in zip(tokens, entry.words, strict=True)):
            return False
        written = tokens[0].string[tokens[0].start() : tokens[-1].end()]
        return all(mark in entry.term for mark in ",;:()" if mark in written)


def contains(text: str, term: str, tag: str) -> bool:
    """Whether a translation has some form of each main word of a term."""
    own, words, tokens = language(tag), _TOKEN.findall(term), _TOKEN.findall(text)
    if _UNSPACED.search(term):
        return "".join(_OKURIGANA.sub("", folded(term)).split()) in "".join(folded(text).split())
    # Articles and prepositions within a term change with its number and gender.
    main = [word for at, word in enumerate(words) if len(word) > 3 or at in (0, len(words) - 1)]
    forms = [folded(token) for token in tokens]
    return all(
        any(_may_be_form(form, plain, own) for form in forms) or _shares_stem(word, tokens, own)
        for word, plain in zip(main, map(folded, main), strict=True)
    )


def _shares_stem(word: str, tokens: list[str], own: Language) -> bool:
    if not own.stemmer:
        return False
    import snowballstemmer

    stem, *others = snowballstemmer.stemmer(own.stemmer).stemWords([one.lower() for one in (word, *tokens)])
    return stem in others


def _is_acronym(word: str) -> bool:
    return word.isupper() and 1 < len(word) <= 4


def _is_form(token: str, word: str, own: Language) -> bool:
    if _is_acronym(word):
        return token in (word, f"{word}s")
    token = token.lower()
    if token == word or len(word) < 3:
        return token == word
    if own.inflect:
        return token in own.inflect(word)
    if own.suffixes:
        return token.startswith(word) and is_listed(token[len(word) :], own.suffixes)
    stem = word.rstrip(_VOWELS)
    return len(stem) >= 4 and token.startswith(stem) and len(token) - len(stem) <= 3


def _may_be_form(token: str, word: str, own: Language) -> bool:
    if len(word) < own.shortest_stem:
        return token in (word, f"{word}s")
    word = word.removeprefix(own.article)
    stem = word[: len(word) - (3 if len(word) > 7 else 2 if len(word) > 4 else len(word) == 4 or word[-1] in _VOWELS)]
    if own.compounds:
        return stem in token and (len(stem) > 3 or len(token) - len(stem) <= 5 or word in token)
    return token.startswith(stem) and len(token) - len(word) <= own.longest_suffix
