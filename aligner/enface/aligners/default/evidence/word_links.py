"""Which words of a link translate each other: the strongest pairs first, each word once (Melamed 1997)."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from enface.aligners.default.features.bitext import Background
from enface.aligners.default.lexicon.tokens import LONGEST, TOKEN, TokenType
from enface.aligners.default.lexicon.vector_tables import normalised
from enface.aligners.default.linking.windows import WindowAligner
from enface.alignment import Link, Span, WordLink
from enface.alignment.arrays import Floats, floats, ints
from enface.documents.model import Document
from enface.encoder.pieces import words_of
from enface.encoder.vectors import Vectors
from enface.languages.scripts import HAN

_WEAKEST = 0.25
_HAN = f"[{HAN}]"  # compiled on first use, which takes milliseconds


class _Word(NamedTuple):
    span: Span
    text: str
    stem: str
    cognate: str


def word_links(aligner: WindowAligner, link: Link) -> list[WordLink]:
    """A pair's strength is 1 − Π (1 − a channel's likeness), times 1 − half the difference of its relative places."""
    learnt = aligner.background
    source, target = (_words(learnt, *side) for side in zip(aligner.documents, (link.source, link.target), strict=True))
    if not source or not target:
        return []
    doubt = (1 - _by_spelling(source, target)) * (1 - _by_lexicon(learnt, source, target))
    doubt = doubt * (1 - _by_vectors(learnt, source, target))
    places = [(np.arange(len(words)) + 0.5) / len(words) for words in (source, target)]
    strength = (1 - doubt) * (1 - 0.5 * np.abs(places[0][:, None] - places[1]))
    found = []
    while strength.max() >= _WEAKEST:
        i, j = np.unravel_index(strength.argmax(), strength.shape)
        found.append(WordLink(source[i].span, target[j].span, round(float(strength[i, j]), 2)))
        strength[i, :] = strength[:, j] = 0
    return sorted(found, key=lambda pair: (pair.source.sentence, pair.source.start))


def _words(learnt: Background, document: Document, numbers: Sequence[int]) -> list[_Word]:
    words: list[_Word] = []
    for number in numbers:
        text = document.sentences[number].text[: 10 * LONGEST]
        compounds = _compounds(text, learnt.space.vectors) if learnt.space and re.search(_HAN, text) else []
        reached = 0
        for token in TOKEN.finditer(text):
            kind, _, stem, cognate = learnt.vocabulary.described[token[0]]
            if kind in (TokenType.WORD, TokenType.NUMBER) and (start := token.start()) >= reached:
                reached = start + len(next((word for word in compounds if text.startswith(word, start)), token[0]))
                words.append(_Word(Span(number, start, reached), text[start:reached], stem, cognate))
    return words[:LONGEST]


def _compounds(text: str, vectors: Vectors) -> list[str]:
    """The words of several Chinese characters that the vectors know, the longest first."""
    pieces = {piece for word in words_of(text) for piece in vectors.split(word)}
    return sorted((piece for piece in pieces if len(piece) > 1 and re.match(_HAN, piece)), key=len, reverse=True)


def _by_spelling(source: list[_Word], target: list[_Word]) -> Floats:
    keys, texts = ([np.array([word[field] for word in words]) for words in (source, target)] for field in (3, 1))
    return floats((keys[0][:, None] == keys[1]) * (keys[1] != "") * (0.6 + 0.35 * (texts[0][:, None] == texts[1])))


def _by_lexicon(learnt: Background, source: list[_Word], target: list[_Word]) -> Floats:
    """The Dice coefficient of the expected counts, less the one occurrence that is being judged."""
    found = np.zeros((len(source), len(target)), np.float32)
    if learnt.lexicon is None:
        return found
    table, stems = learnt.lexicon.tables[0], learnt.vocabulary.stems
    others = ints([stems.get(word.stem, 0) for word in target])
    for row, word in zip(found, source, strict=True):
        own = stems.get(word.stem, 0)
        entries = slice(table.starts[own], table.starts[own + 1])
        counts = table.counts[entries] @ (table.others[entries, None] == others)
        row[:] = 2 * np.maximum(counts - 0.7, 0) / (table.own_frequency[own] + table.other_frequency[others] + 0.5)
    return floats(np.minimum(1.5 * found, 0.95))


def _by_vectors(learnt: Background, source: list[_Word], target: list[_Word]) -> Floats | float:
    if (space := learnt.space) is None:
        return 0.0
    sides = []
    for words, centre in zip((source, target), space.centres, strict=True):
        pieces = space.vectors.pieces([word.text for word in words])
        summed = floats(np.arange(len(words))[:, None] == pieces.owners) @ (space.vectors.rows(pieces.items) - centre)
        sides.append(normalised(summed))
    return floats(np.clip((sides[0] @ sides[1].T - 0.15) / 0.45, 0, 0.9))
