"""One side of a bitext as arrays: tokens, lengths, punctuation and layout."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from enface.aligners.default.lexicon.tokens import ENDINGS, LONGEST, Tokens, TokenType, Vocabulary, tokenise
from enface.alignment.arrays import Doubles, Flags, Floats, Ints, Longs, Ragged, floats, ints, offsets
from enface.alignment.forms import Forms
from enface.documents.model import Document, Sentence
from enface.encoder.vectors import Vectors
from enface.languages import language
from enface.languages.scripts import is_small


@dataclass(frozen=True, eq=False)
class AnalysedText:
    """Some sentences of a document. Arrays have a value for each, unless they say otherwise."""

    numbers: Ints
    """The sentences' numbers in the document."""
    channels: dict[str, Ragged]
    """The tokens as cognate keys, as the lexicon's stems, and as pieces with word vectors."""
    word_ends: Ints
    """Where each token of the cognate and lexicon channels ends, on the running total of length."""
    lengths: Floats
    sums: dict[str, Doubles]
    """Running totals, one longer than the text, of what adds up over a link."""
    endings: Ints
    """The `TokenType` that closes the sentence."""
    opens_speech: Flags
    closes_quote: Flags
    starts_lower: Flags
    runs_on: Flags
    """Whether the next sentence starts in lower case."""
    starts_block: Flags
    ends_block: Flags
    heading: Flags
    repeats: Flags
    """Whether it has the same text as the one before."""
    letters: Floats
    """The share of the length that is words."""
    pause_starts: Longs
    pause_places: Doubles
    pause_strong: Flags
    """The commas and stronger marks within sentences, placed on the running total of length."""
    times: Doubles | None
    """In subtitles, the seconds at which each sentence starts (first row) and ends."""

    def __len__(self) -> int:
        return len(self.numbers)


class Structure(NamedTuple):
    """What two documents mark in such a way that it can be compared."""

    paragraphs: bool
    headings: bool


def structure_of(documents: Sequence[Document]) -> Structure:
    """Plain text and many Word files have no headings, though their counterparts do."""
    headings = all(any(sentence.kind == "heading" for sentence in document.sentences) for document in documents)
    return Structure(any(map(_has_paragraphs, documents)), headings)


def _has_paragraphs(document: Document) -> bool:
    """Not if nearly every sentence has a line of its own: the breaks then follow the sentences, and say no more."""
    blocks = [sentence.block for sentence in document.sentences if sentence.kind == "paragraph"]
    return len(blocks) < 15 or len(set(blocks)) < 0.9 * len(blocks)


def analyse(
    document: Document, numbers: Sequence[int], vocabulary: Vocabulary, vectors: Vectors | None, structure: Structure
) -> AnalysedText:
    every = document.sentences
    sentences = [every[number] for number in numbers]
    texts = [sentence.text for sentence in sentences]
    tokens = tokenise(forms := Forms.of(texts), vocabulary)
    channels = {"cognates": _capped(tokens.cognates), "lexicon": _capped(tokens.stems)}
    if vectors:
        channels["vectors"] = vocabulary.renumbered(_capped(vectors.pieces_of(forms)))

    types, starts, owners = tokens.types, tokens.stems.starts, tokens.stems.owners
    for mark in language(document.language).question_marks.split():
        types = np.where(tokens.stems.items == vocabulary.stems.get(mark), TokenType.QUESTION, types)

    def total(values: Flags | Ints) -> Doubles:
        return offsets(values)[starts].astype(np.float64)

    wordy = (types == TokenType.WORD) | (types == TokenType.NUMBER)
    last_word = _last(wordy, tokens)
    within = np.arange(len(types)) < last_word[owners]
    strong = within & (((types >= TokenType.COLON) & (types <= TokenType.EXCLAMATION)) | (types == TokenType.DASH))
    pauses = strong | (within & (types == TokenType.COMMA))
    closing = _last(types < ENDINGS, tokens)
    padded = np.append(types, TokenType.WORD)
    first_type, last_type = padded[starts[:-1]], padded[starts[1:] - 1]
    lengths = floats(np.diff(total(tokens.widths)))

    starts_block, ends_block = (_block_edges(document, numbers, step, structure.paragraphs) for step in (-1, 1))
    endings = ints(padded[np.where(closing >= last_word, closing, -1)])
    runs_on = np.array([n + 1 < len(every) and _is_lower(every[n + 1].text) for n in numbers], dtype=bool)
    return AnalysedText(
        numbers=ints(numbers),
        channels=channels,
        word_ends=_capped(Ragged(ints(np.cumsum(tokens.widths)), starts)).items,
        lengths=lengths,
        sums={
            "length": total(tokens.widths),
            "commas": total(pauses & ~strong),
            "stops": total(strong),
            "questions": total(types == TokenType.QUESTION),
            "exclamations": total(types == TokenType.EXCLAMATION),
            "quotes": total(types == TokenType.QUOTE),
            "brackets": total(types == TokenType.BRACKET),
            "numbers": total(types == TokenType.NUMBER),
            "block ends": offsets(ends_block).astype(np.float64),
            "colon ends": offsets(endings == TokenType.COLON).astype(np.float64),
            "bare ends": offsets(endings <= TokenType.COMMA).astype(np.float64),
            "lively ends": offsets(endings >= TokenType.QUESTION).astype(np.float64),
            "run-ons": offsets(runs_on).astype(np.float64),
        },
        endings=endings,
        opens_speech=((first_type >= TokenType.QUOTE) & (first_type <= TokenType.DASH))
        | np.array([text.startswith("-") for text in texts], dtype=bool),
        closes_quote=(last_type == TokenType.QUOTE) | (last_type == TokenType.APOSTROPHE),
        starts_lower=np.array([_is_lower(text) for text in texts], dtype=bool),
        runs_on=runs_on,
        starts_block=starts_block,
        ends_block=ends_block,
        heading=np.array([structure.headings and sentence.kind == "heading" for sentence in sentences], dtype=bool),
        repeats=np.array([text == before for text, before in zip(texts, [None, *texts], strict=False)], dtype=bool),
        letters=floats(np.diff(total(tokens.widths * (types == TokenType.WORD))) / np.maximum(lengths, 1)),
        pause_starts=offsets(pauses)[starts],
        pause_places=np.cumsum(tokens.widths, dtype=np.float64)[pauses],
        pause_strong=strong[pauses],
        times=np.array(list(map(document.time_of, sentences))).reshape(-1, 2).T if document.clock else None,
    )


def _capped(tokens: Ragged) -> Ragged:
    if tokens.sizes.max(initial=0) <= LONGEST:
        return tokens
    at, starts, owners = np.arange(len(tokens.items)), tokens.starts, tokens.owners
    return tokens.keep((at - starts[owners] < LONGEST // 2) | (starts[owners + 1] - at <= LONGEST // 2))


def _last(chosen: Flags, tokens: Tokens) -> Longs:
    """The index of each sentence's last chosen token, or -1."""
    starts = tokens.stems.starts
    latest = np.maximum.accumulate(np.concatenate(([-1], np.where(chosen, np.arange(len(chosen)), -1))))[starts[1:]]
    return np.where(latest >= starts[:-1], latest, -1)


def _is_lower(text: str) -> bool:
    return is_small(text[:6].lstrip("\"'“”‘’«»—–-,( ")[:1])


def _block_edges(document: Document, numbers: Sequence[int], step: int, with_paragraphs: bool) -> Flags:
    """Whether the neighbour before or after each sentence is in another block, or is a blank line."""
    every = document.sentences

    def apart(one: Sentence, other: Sentence) -> bool:
        counts = with_paragraphs or not {one.kind, other.kind} <= {"paragraph", "item"}  # dialogue looks like items
        return (counts and one.block != other.block) or not other.text.strip()

    return np.array([0 <= n + step < len(every) and apart(every[n], every[n + step]) for n in numbers], dtype=bool)
