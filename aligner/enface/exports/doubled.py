"""Sentences that hold the source and its translation with no boundary between them, as `Opening hours / Horaires`."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from enface.aligners.copies import BORROWED, is_long, is_paragraph, share_in
from enface.alignment import Alignment, Link
from enface.checks.text import blanked
from enface.documents.model import Document, Sentence
from enface.documents.splicing import part
from enface.languages.tags import primary

_REACH = 8
"""In sentences: the end of a paragraph's copy may stand before the start of its translation."""
_SHORTEST = 0.2
"""A translation has at least this many characters for each one of its source."""
_HABIT = 5
"""On a page with so many kept originals, even a few words are taken for one."""
_BETWEEN = " \xa0/|·•–—-:"
_SEPARATOR = re.compile(r"[/|·•]+\s+(?=\S)")


class Undoubled(NamedTuple):
    target: Document
    """With only the translation in each such sentence."""
    cut: set[int]
    unsure: set[int]
    """The sentences that were linked for the copy's sake, while the rest may translate a neighbour."""


def undoubled(alignment: Alignment) -> Undoubled:
    source, target = alignment.source, alignment.target
    if primary(source.language) == primary(target.language):
        return Undoubled(target, set(), set())
    originals = alignment.originals.of if alignment.originals else {}
    is_habit = len(originals) >= _HABIT
    sentences, cut, unsure = list(target.sentences), set(), set()
    texts = [sentence.text for sentence in source.sentences]
    for link in alignment.links:
        if link.confirmed or not link.source:
            continue
        near = range(max(link.source[0] - _REACH, 0), min(link.source[-1] + _REACH + 1, len(texts)))
        copies = tuple(texts[near.start : near.stop])
        for number in link.target:
            text = sentences[number].text
            if not (text.startswith(copies) or text.endswith(copies)) or text in copies:
                continue
            for twin in sorted(near, key=lambda twin: -len(texts[twin])):
                if span := _rest(text, source, twin, link, copies, is_habit):
                    if twin in link.source and not is_paragraph(source, link.source):
                        unsure.add(number)
                    else:
                        sentences[number] = part(target, sentences[number], *span)
                        cut.add(number)
                    break
    for original in originals:
        _drop_separator(target, sentences, original)
    return Undoubled(replace(target, sentences=tuple(sentences)) if cut or originals else target, cut, unsure)


def _drop_separator(target: Document, sentences: list[Sentence], original: int) -> None:
    """A slash or bar after an original's full stop has gone to the start of the translation."""
    for after in sentences[original + 1 : original + 2]:
        if after.block == sentences[original].block and (found := _SEPARATOR.match(after.text)):
            sentences[original + 1] = part(target, after, found.end(), len(after.text))


def _rest(
    text: str, source: Document, twin: int, link: Link, near: Sequence[str], is_habit: bool
) -> tuple[int, int] | None:
    """Where the translation stands in a text that starts or ends with a sentence of the source."""
    copy, is_own = source.sentences[twin].text, twin in link.source
    if text.startswith(copy):
        span = len(text) - len(text[len(copy) :].lstrip(_BETWEEN)), len(text)
    elif text.endswith(copy):
        span = 0, len(text[: -len(copy)].rstrip(_BETWEEN.removesuffix(":")))
    else:
        return None
    rest, own = text[slice(*span)], source.prose(link.source)
    is_prose = is_long(blanked(copy, source.sentences[twin].code)) and any(map(str.islower, copy.split()))
    if not (is_prose or (is_habit and copy == own)) or (copy in own and not is_own):
        return None
    is_remark = rest.startswith(("(", "（", "[", ",")) or (text.endswith(copy) and rest.endswith((":", "：")))
    if is_remark or len(rest) < _SHORTEST * len(own) or share_in(rest, " ".join(near)) >= BORROWED:
        return None
    return span
