"""Two texts as the published methods see them: numbered tokens and lengths."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from enface.alignment import Link, Pair
from enface.alignment.arrays import Doubles, Flags, Longs, Ragged, offsets, spread
from enface.alignment.links import null_links
from enface.documents.model import Document
from enface.languages.scripts import HAN, KANA, UNSPACED

Spans = Longs
"""Candidate links, one a row: the source's start and stop, then the target's."""

_MARKS = "".join(mark for mark in map(chr, range(0x300, 0xE00)) if unicodedata.category(mark)[0] == "M")
_TOKEN = re.compile(rf"[^\W_{UNSPACED}](?:[^\W_{UNSPACED}]|[{_MARKS}])*|\S")
_WIDE_CHARACTER = re.compile(f"(?!・)[{HAN}{KANA}]")


def tokenise(text: str) -> list[str]:
    """Words and punctuation marks in lower case. In a script without spaces each character is a word."""
    return _TOKEN.findall(text.lower())


def count_characters(text: str) -> int:
    """A length that spaces do not change. A Chinese or Japanese character counts twice, as in Quan, Kit and Chen."""
    return sum(map(len, text.split())) + len(_WIDE_CHARACTER.findall(text))


def one_to_one(source: Longs, target: Longs) -> Spans:
    return np.column_stack((source, source + 1, target, target + 1))


def sizes(spans: Spans) -> Longs:
    """The number of sentence pairs in each link."""
    products: Longs = (spans[:, 1] - spans[:, 0]) * (spans[:, 3] - spans[:, 2])
    return products


def is_paired(spans: Spans) -> Flags:
    return sizes(spans) > 0


def mirrored(spans: Spans) -> Spans:
    """The same links with source and target exchanged."""
    return np.roll(spans, 2, axis=1)


def totals(before: Longs, spans: Spans, side: int) -> Longs:
    """The sum, over one side of each link, of the counts whose `offsets` are given."""
    return before[spans[:, 2 * side + 1]] - before[spans[:, 2 * side]]


class TokenIndex:
    """The tokens of both languages under one numbering, so that identical tokens have the same number."""

    def __init__(self, tokens: Iterable[str]) -> None:
        self.tokens = list(dict.fromkeys(tokens))
        self.numbers = {token: number for number, token in enumerate(self.tokens)}
        self.is_word = np.array([unicodedata.category(token[0])[0] in "LNM" for token in self.tokens], np.bool_)

    def __len__(self) -> int:
        return len(self.tokens)


@dataclass(frozen=True, eq=False)
class TokenisedText:
    vocabulary: TokenIndex
    numbers: Longs
    """Each sentence's number in its document."""
    tokens: Ragged
    characters: Longs

    def __len__(self) -> int:
        return len(self.numbers)

    @cached_property
    def words(self) -> Ragged:
        """The tokens without punctuation."""
        return self.tokens.keep(self.vocabulary.is_word[self.tokens.items])

    def take(self, places: Longs) -> "TokenisedText":
        return TokenisedText(self.vocabulary, self.numbers[places], self.tokens.take(places), self.characters[places])

    def joined(self, other: "TokenisedText") -> "TokenisedText":
        numbers = np.concatenate((self.numbers, other.numbers))
        characters = np.concatenate((self.characters, other.characters))
        return TokenisedText(self.vocabulary, numbers, self.tokens.joined(other.tokens), characters)

    def find(self, numbers: tuple[int, ...]) -> tuple[int, int] | None:
        """The start and stop of these sentences, if they stand side by side here."""
        start = int(np.searchsorted(self.numbers, numbers[0])) if numbers else 0
        stop = start + len(numbers)
        return (start, stop) if tuple(self.numbers[start:stop]) == numbers else None


@dataclass(frozen=True, eq=False)
class Bitext:
    """Two documents, a part of them, or pairs to learn from. Spans count from its start; links carry `numbers`."""

    source: TokenisedText
    target: TokenisedText
    forbidden: frozenset[Pair] = frozenset()

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.source), len(self.target)

    @property
    def vocabulary(self) -> TokenIndex:
        return self.source.vocabulary

    def take(self, source: Longs | range, target: Longs | range) -> "Bitext":
        places = np.asarray(source, np.int64), np.asarray(target, np.int64)
        return Bitext(self.source.take(places[0]), self.target.take(places[1]), self.forbidden)

    def joined(self, other: "Bitext") -> "Bitext":
        return Bitext(self.source.joined(other.source), self.target.joined(other.target))

    def forbidding(self, pairs: Iterable[Pair]) -> "Bitext":
        return replace(self, forbidden=self.forbidden.union(pairs))

    def characters(self, spans: Spans) -> tuple[Longs, Longs]:
        return totals(offsets(self.source.characters), spans, 0), totals(offsets(self.target.characters), spans, 1)

    def tokens(self, spans: Spans) -> tuple[Longs, Longs]:
        return totals(self.source.tokens.starts, spans, 0), totals(self.target.tokens.starts, spans, 1)

    def link(self, span: Iterable[int], confidence: float) -> Link:
        start, stop, target_start, target_stop = span
        source, target = self.source.numbers[start:stop], self.target.numbers[target_start:target_stop]
        return Link(tuple(source.tolist()), tuple(target.tolist()), min(max(float(confidence), 0.0), 1.0))

    def complete(self, spans: Spans, confidences: Doubles, unlinked: tuple[Doubles, Doubles]) -> list[Link]:
        """These links, and a null link for each sentence outside them, as sure as `unlinked` says."""
        links = [self.link(span, confidence) for span, confidence in zip(spans, confidences, strict=True)]
        for side, count in enumerate(self.shape):
            free = np.ones(count, np.bool_)
            free[spread(spans[:, 2 * side], spans[:, 2 * side + 1] - spans[:, 2 * side])] = False
            for place in np.flatnonzero(free).tolist():
                span = (0, 0, place, place + 1) if side else (place, place + 1, 0, 0)
                links.append(self.link(span, unlinked[side][place]))
        return links

    def unaligned(self) -> list[Link]:
        return null_links(self.source.numbers.tolist(), self.target.numbers.tolist())

    def is_forbidden(self, spans: Spans) -> Flags:
        found = np.zeros(len(spans), np.bool_)
        for source, target in self.forbidden:
            if (rows := self.source.find(source)) and (columns := self.target.find(target)):
                found |= _covers(spans[:, :2], rows) & _covers(spans[:, 2:], columns)
        return found


def _covers(sides: Longs, wanted: tuple[int, int]) -> Flags:
    start, stop = wanted
    same: Flags = sides[:, 0] == sides[:, 1] if start == stop else (sides[:, 0] == start) & (sides[:, 1] == stop)
    return same


def texts(document: Document) -> list[str]:
    return [sentence.text for sentence in document.sentences]


def prepare(
    source: Sequence[str], target: Sequence[str], outside: Sequence[tuple[str, str]] = ()
) -> tuple[Bitext, Bitext]:
    """The bitext, and under the same vocabulary the pairs from outside it."""
    sides = source, target, [pair[0] for pair in outside], [pair[1] for pair in outside]
    tokens = [[tokenise(sentence) for sentence in text] for text in sides]
    vocabulary = TokenIndex(token for text in tokens for sentence in text for token in sentence)
    made = []
    for text, sentences in zip(sides, tokens, strict=True):
        numbered = Ragged.of([[vocabulary.numbers[token] for token in sentence] for sentence in sentences])
        made.append(
            TokenisedText(
                vocabulary, np.arange(len(text)), numbered, np.fromiter(map(count_characters, text), np.int64)
            )
        )
    return Bitext(made[0], made[1]), Bitext(made[2], made[3])
