"""The sentences of a translation that repeat its source. This runs after every edit, and most texts have none."""

import re
from collections.abc import Sequence
from itertools import compress, count

from enface.alignment.links import Bare
from enface.documents.model import Document
from enface.languages.scripts import UNSPACED
from enface.sequences import remapped

_EDGES = "\"'“”„«»‘’「」_*()（）.。 \xa0"
_WORD = re.compile(rf"[{UNSPACED}]{{2}}|[^\W\d_{UNSPACED}]{{2,}}")
_PROSE = 4
"""Fewer words are often a name."""
_NEARLY = 0.8
"""The share of its letters that an edited copy has in words of the source."""
BORROWED = 0.6
"""A translation has less than this share of its letters in words of its source."""
_REACH = 2
_LONGEST = 1000


def bare_texts(document: Document, before: Bare = ([], [])) -> Bare:
    """`before` are those of an earlier version."""
    return document.texts, remapped(lambda text: text.strip(_EDGES).replace("’", "'"), document.texts, *before)


def find_copies(sources: list[str], targets: list[str]) -> dict[int, list[int]]:
    """By target sentence, the source sentences that it repeats. There are none unless one of them is prose."""
    shared = set(sources).intersection(targets) - {""}
    if not any(map(is_long, shared)):
        return {}
    twins: dict[str, list[int]] = {}
    for number in compress(count(), map(shared.__contains__, sources)):
        twins.setdefault(sources[number], []).append(number)
    copies = {number: twins[targets[number]] for number in compress(count(), map(shared.__contains__, targets))}
    # Beside a copy, another may have been edited since, or be split into other sentences.
    for start in list(copies):
        for step in (-1, 1):
            at = start
            while 0 <= at + step < len(targets) and at + step not in copies:
                if (twin := _edited_from(targets[at + step], sources, copies[at][0])) is None:
                    break
                at += step
                copies[at] = [twin]
    return dict(sorted(copies.items()))


def is_long(text: str) -> bool:
    return len(_WORD.findall(text, 0, 200)) >= _PROSE


def share_in(text: str, passage: str) -> float:
    """The share of a text's letters that stand in words which a passage has too."""
    words = _WORD.findall(text, 0, _LONGEST)
    return sum(len(word) for word in words if word in passage) / sum(map(len, words)) if words else 1.0


def is_paragraph(document: Document, numbers: Sequence[int]) -> bool:
    """Whether some sentences follow one another, and their paragraph has no others."""
    first, last, sentences = numbers[0], numbers[-1], document.sentences
    beyond = [*sentences[max(first - 1, 0) : first], *sentences[last + 1 : last + 2]]
    return last - first < len(numbers) and all(one.block != sentences[first].block for one in beyond)


def _edited_from(text: str, sources: list[str], near: int) -> int | None:
    numbers = range(max(near - _REACH, 0), min(near + _REACH + 1, len(sources)))
    if not is_long(text) or share_in(text, " ".join(sources[numbers.start : numbers.stop])) < _NEARLY:
        return None
    return max(numbers, key=lambda number: share_in(text, sources[number]))
