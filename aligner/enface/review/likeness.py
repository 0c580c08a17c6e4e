"""Telling by its text which translation a review file was made for. Only checksums are compared, and kept."""

from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from enface import documents
from enface.errors import EnfaceError
from enface.notices import unheard
from enface.review.file import read, stamp
from enface.review.marks import checksum

_SAMPLE = 12
_FRESH = 0.8
_FILES_KEPT = 2048


class Likeness(NamedTuple):
    share: float = 0.0
    """Of the sentences that the review file knows, from 0 to 1."""
    sentences: int = 0


class _Text(NamedTuple):
    sentences: frozenset[str] = frozenset()
    lines: frozenset[str] = frozenset()
    """They are the sentences where the project has one a line."""


def likeness(review: Path, translation: Path) -> Likeness:
    """How much of what a review file knows is in a file. A single sentence may be chance, and counts for nothing."""
    text, found = _text(translation, stamp(translation)), [Likeness()]
    for clues in _clues(review, stamp(review)):
        if (count := len(clues & text.sentences | clues & text.lines)) >= min(2, len(text.sentences)):
            found.append(Likeness(count / len(clues), count))
    return max(found)


def sample(translation: Path, source: Path, earlier: tuple[str, ...] = ()) -> tuple[str, ...]:
    """Some sentences from all over a translation: the `earlier` ones, for as long as they stand for it."""
    own, other = (_text(path, stamp(path)).sentences for path in (translation, source))
    translated = own - other  # the rest would fit every language
    is_fresh = len(translated.intersection(earlier)) >= _FRESH * min(_SAMPLE, len(translated))
    return earlier if is_fresh else tuple(sorted(translated)[:_SAMPLE])


@lru_cache(maxsize=_FILES_KEPT)
def _text(path: Path, stamp: object) -> _Text:
    """Of one side, or of the translation in a bilingual file. Nothing, if it cannot be read."""
    try:
        with unheard():
            if not (stamp and path.is_file()):
                return _Text()
            if documents.is_bilingual(path):
                from enface.documents.bilingual import read_bilingual

                document = read_bilingual(path).target
            else:
                document = documents.read(path)
    except EnfaceError:
        return _Text()
    sentences = frozenset(checksum(sentence.text) for sentence in document.sentences)
    return _Text(sentences, frozenset(checksum(line.strip()) for line in document.text.splitlines()) - sentences)


@lru_cache(maxsize=_FILES_KEPT)
def _clues(review: Path, stamp: object) -> list[frozenset[str]]:
    """The translated sentences and landmarks of the decisions, and the sample. Either may have grown stale."""
    try:
        decisions, source = read(review)
    except EnfaceError:
        return []
    ours, theirs = (
        frozenset(one for mark in marks for one in (mark.before, mark.after, *map(checksum, mark.texts)) if one)
        for marks in ([one.target for one in decisions], [one.source for one in decisions])
    )
    return [clues for clues in (ours - theirs, frozenset(source.sample if source else ())) if clues]
