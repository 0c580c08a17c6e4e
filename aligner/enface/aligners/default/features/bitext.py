"""Two texts, ready to be compared: whole documents, or parts of them seen with the whole in mind."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from enface.aligners.default.features.matching import View
from enface.aligners.default.features.text import AnalysedText, Structure, analyse, structure_of
from enface.aligners.default.lattice import Edges
from enface.aligners.default.lexicon import ibm1, tables
from enface.aligners.default.lexicon.ibm1 import TrainingPairs
from enface.aligners.default.lexicon.knowledge import Knowledge
from enface.aligners.default.lexicon.tables import Both, CountTable
from enface.aligners.default.lexicon.tokens import Descriptions, Vocabulary
from enface.aligners.default.lexicon.vector_tables import Space
from enface.alignment.arrays import Ints, Ragged, floats, ints
from enface.documents.model import Document
from enface.encoder.vectors import Vectors

Numbers = tuple[Sequence[int], Sequence[int]]
"""Some source sentences and some target sentences."""
Views = tuple[View, View]
"""From the source and from the target."""
CHANNELS = ("cognates", "lexicon", "vectors")
_NEIGHBOURHOOD = 1
"""A sentence is not judged by the training pairs that hold it or a sentence this near to it."""


@dataclass(frozen=True, eq=False)
class Lexicon:
    tables: tuple[CountTable, CountTable]
    pairs: TrainingPairs
    starts: tuple[Ints, Ints]
    ends: tuple[Ints, Ints]
    """By side, the sentences of the documents' own training pairs, which come first."""

    def renumbered(self, source: Ints, target: Ints) -> "Lexicon":
        """After an edit, given each side's new number for every old one and for the end."""
        starts, ends = ((source[own], target[other]) for own, other in (self.starts, self.ends))
        return replace(self, starts=starts, ends=ends)


@dataclass(frozen=True, eq=False)
class Background:
    """What was learnt from the whole documents."""

    vocabulary: Vocabulary
    frequencies: dict[str, Both]
    space: Space | None
    """None when the word vectors are not used."""
    structure: Structure
    lexicon: Lexicon | None = None


@dataclass(frozen=True, eq=False)
class AnalysedBitext:
    source: AnalysedText
    target: AnalysedText
    background: Background
    views: dict[str, Views]
    """By channel."""

    def with_lexicon(self, links: Edges, knowledge: Knowledge | None) -> "AnalysedBitext":
        """The same texts with a lexicon learnt from these links."""
        stems = self.source.channels["lexicon"], self.target.channels["lexicon"]

        def linked(links: Edges) -> tuple[Ragged, Ragged]:
            source = stems[0].take(links.source, links.source_count)
            return source, stems[1].take(links.target, links.target_count)

        links = links.select(ibm1.trainable(*linked(links)))
        source, target = linked(links)
        if knowledge:
            source, target = map(Ragged.joined, (source, target), knowledge.training_pairs(*stems))
        learnt = Lexicon(
            *ibm1.learn(source, target, len(self.background.vocabulary.stems)),
            starts=(self.source.numbers[links.source], self.target.numbers[links.target]),
            ends=(self.source.numbers[links.source_end - 1] + 1, self.target.numbers[links.target_end - 1] + 1),
        )
        background = replace(self.background, lexicon=learnt)
        views = {**self.views, "lexicon": _lexicon_views(self.source, self.target, learnt, background.vocabulary)}
        return replace(self, background=background, views=views)


def whole(
    source: Document,
    target: Document,
    vectors: Vectors | None = None,
    knowledge: Knowledge | None = None,
    described: Descriptions | None = None,
) -> AnalysedBitext:
    """All sentences but the blank ones."""
    vocabulary = Vocabulary(knowledge.vocabulary if knowledge else None, described)

    structure = structure_of((source, target))
    texts = [analyse(side, _filled(side), vocabulary, vectors, structure) for side in (source, target)]
    frequencies = _frequencies(texts, vocabulary)
    space = Space(vectors, vocabulary, frequencies["vectors"]) if vectors else None
    background = Background(vocabulary, frequencies, space, structure)
    views = _views(texts[0], texts[1], background, space.tables() if space else None)
    return AnalysedBitext(texts[0], texts[1], background, views)


def part(documents: tuple[Document, Document], numbers: Numbers, background: Background) -> AnalysedBitext:
    """Some sentences of documents that may have been edited since the background was learnt."""
    vocabulary = Vocabulary(background.vocabulary)
    space = background.space
    vectors = space.vectors if space else None
    sides = zip(documents, numbers, strict=True)
    source, target = (analyse(*side, vocabulary, vectors, background.structure) for side in sides)
    frequencies = {}
    for channel, here in _frequencies([source, target], vocabulary).items():
        before = background.frequencies[channel]
        first, second = (np.maximum(here[side], tables.padded(before[side], len(here[side]))) for side in (0, 1))
        frequencies[channel] = first, second
    background = replace(background, vocabulary=vocabulary, frequencies=frequencies)
    by_vectors = None
    if space:
        pieces = source.channels["vectors"].items, target.channels["vectors"].items
        by_vectors = space.tables_of_part(pieces, vocabulary, frequencies["vectors"])
    return AnalysedBitext(source, target, background, _views(source, target, background, by_vectors))


def _filled(document: Document) -> list[int]:
    return [number for number, sentence in enumerate(document.sentences) if sentence.text.strip()]


def _frequencies(texts: Sequence[AnalysedText], vocabulary: Vocabulary) -> dict[str, Both]:
    frequencies = {}
    for channel, size in (("cognates", len(vocabulary.cognates)), ("vectors", len(vocabulary.pieces))):
        if channel in texts[0].channels:
            source, target = (floats(np.bincount(text.channels[channel].items, minlength=size)) for text in texts)
            frequencies[channel] = source, target
    return frequencies


def _views(
    source: AnalysedText, target: AnalysedText, background: Background, by_vectors: tuple[CountTable, CountTable] | None
) -> dict[str, Views]:
    found = {"cognates": tables.cognate_tables(*background.frequencies["cognates"])}
    if by_vectors:
        found["vectors"] = by_vectors

    def view(channel: str, own: AnalysedText, other: AnalysedText, table: CountTable) -> View:
        nothing = np.zeros(len(own), np.int32)
        return View(own.channels[channel], other.channels[channel], table, TrainingPairs.none(), nothing, nothing)

    views = {
        channel: (view(channel, source, target, forward), view(channel, target, source, backward))
        for channel, (forward, backward) in found.items()
    }
    if background.lexicon:
        views["lexicon"] = _lexicon_views(source, target, background.lexicon, background.vocabulary)
    return views


def _lexicon_views(source: AnalysedText, target: AnalysedText, learnt: Lexicon, vocabulary: Vocabulary) -> Views:
    def view(side: int, own: AnalysedText, other: AnalysedText, pairs: TrainingPairs) -> View:
        first = ints(np.searchsorted(learnt.ends[side], own.numbers - _NEIGHBOURHOOD, "right"))
        last = ints(np.searchsorted(learnt.starts[side], own.numbers + _NEIGHBOURHOOD, "right"))
        table = learnt.tables[side].widened(len(vocabulary.stems))
        return View(own.channels["lexicon"], other.channels["lexicon"], table, pairs, first, np.maximum(first, last))

    return view(0, source, target, learnt.pairs), view(1, target, source, learnt.pairs.mirrored())
