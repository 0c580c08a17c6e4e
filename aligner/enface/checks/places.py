"""Where in the two documents a finding points."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from enface.alignment import Alignment, Link, Side, Span
from enface.alignment.sides import other_side, sentences_of
from enface.checks.finding import Place
from enface.documents.model import Document, Unit
from enface.sequences import common_start, remapped


class Places:
    def __init__(self, alignment: Alignment, units: Sequence[Unit] = ()) -> None:
        self._units = units
        self._links = alignment.links
        self.documents: dict[Side, Document] = {"source": alignment.source, "target": alignment.target}

    def position(self, side: Side, number: int) -> int:
        """The index of the link that holds a sentence."""
        return self._positions[side][number]

    @cached_property
    def _positions(self) -> dict[Side, list[int]]:
        return self._positions_from(0, {"source": [], "target": []})

    def resume(self, earlier: Places) -> None:
        """Take over what is known of the links before an edit."""
        head = common_start(earlier._links, self._links)
        self._positions = self._positions_from(head, earlier._positions)
        self.shapes = remapped(_shape, self._links, earlier._links, earlier.shapes)

    def _positions_from(self, start: int, before: dict[Side, list[int]]) -> dict[Side, list[int]]:
        sizes = {side: len(document.sentences) for side, document in self.documents.items()}
        source, target = (before[side][:size] + [0] * (size - len(before[side])) for side, size in sizes.items())
        for at, link in enumerate(self._links[start:], start):
            for number in link.source:
                source[number] = at
            for number in link.target:
                target[number] = at
        return {"source": source, "target": target}

    @cached_property
    def shapes(self) -> list[tuple[object, ...]]:
        """Each link without its numbers, which an edit before it changes."""
        return list(map(_shape, self._links))

    def link(self, side: Side, number: int) -> Link:
        return self._links[self.position(side, number)]

    def unit(self, side: Side, number: int) -> Unit:
        """The unit that holds a sentence."""
        return self._units[self.unit_of[side][number]]

    @cached_property
    def unit_of(self) -> dict[Side, dict[int, int]]:
        """Of the units that share a source, as plural forms may, the first."""
        return {
            "source": {number: at for at, unit in reversed([*enumerate(self._units)]) for number in unit.source},
            "target": {number: at for at, unit in enumerate(self._units) for number in unit.target},
        }

    def whole(self, side: Side, sentences: Sequence[int]) -> Place:
        placed = self.documents[side].sentences
        return Place(tuple(sentences), placed[sentences[0]].start, placed[sentences[-1]].end)

    def within(self, side: Side, sentences: Sequence[int], span: Span | None) -> Place:
        """Some sentences, pointing at the words of `span` if there is one."""
        if span is None or span.start >= span.end:
            return self.whole(side, sentences)
        sentence = self.documents[side].sentences[span.sentence]
        end = sentence.end if span.end >= len(sentence.text) else sentence.offset(span.end - 1) + 1
        return Place(tuple(sentences), sentence.offset(span.start), end)

    def opposite(self, side: Side, number: int) -> Place:
        """The empty place in the other document where the counterpart of a sentence would go."""
        offset = self.facing(side, number)
        return Place((), offset, offset)

    def facing(self, side: Side, number: int) -> int:
        """The offset of `opposite`."""
        ours, theirs = self.documents[side].sentences, self.documents[other_side(side)].sentences
        if self._units and not (unit := self.unit(side, number)).target:
            return unit.target_offset
        if self._units and not unit.source:
            return unit.source_offset
        following = self.following(side, number)
        if self._units:
            members = unit.target if side == "source" else unit.source
            is_first = number == (unit.source if side == "source" else unit.target)[0]
            following = members[0] if is_first else max(following, members[0])
            return theirs[following].start if following < members.stop else theirs[members[-1]].end
        if following == len(theirs):
            return theirs[-1].end if theirs else 0
        continues_paragraph = number > 0 and ours[number - 1].block == ours[number].block
        if following and continues_paragraph and theirs[following - 1].block != theirs[following].block:
            return theirs[following - 1].end
        return theirs[following].start

    def following(self, side: Side, number: int) -> int:
        """The sentence of the other document before which the counterpart of a sentence would go."""
        at = self.position(side, number)
        link = self._links[at]
        if counterpart := sentences_of(link, other_side(side)):
            return counterpart[0] if number == sentences_of(link, side)[0] else counterpart[-1] + 1
        if side == "source" and (passage := self._moved_before(at)):
            return passage.target[-1] + 1
        return self.expected(other_side(side), at)

    def _moved_before(self, at: int) -> Link | None:
        """The link before an omission that lies within a moved passage."""
        before = next((self._links[index] for index in range(at - 1, -1, -1) if self._links[index].target), None)
        if not (before and before.moved):
            return None
        after = next((link for link in self._links[at + 1 :] if link.target), None)
        return before if after and after.moved and after.target[0] == before.target[-1] + 1 else None

    def expected(self, side: Side, at: int) -> int:
        """The sentence on one side that would come at link `at`, going by the links before it."""
        earlier = (self._links[index] for index in range(at - 1, -1, -1))
        return next(
            (members[-1] + 1 for link in earlier if (members := sentences_of(link, side)) and not link.moved), 0
        )


def _shape(link: Link) -> tuple[object, ...]:
    return len(link.source), len(link.target), link.confidence, link.mismatch, link.partial, link.confirmed, link.moved
