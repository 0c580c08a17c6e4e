"""A document whose sentences end where the user has said, and not where the splitter did."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from itertools import groupby, pairwise
from typing import NamedTuple
from unicodedata import category
from weakref import WeakValueDictionary

from enface.documents.model import Document, Sentence, Unit
from enface.documents.splicing import joined, part

Position = tuple[int, int]
"""The number of a sentence, and an index into its text. At index 0, it is the boundary before the sentence."""


class Piece(NamedTuple):
    """Text between two places that were decided on, or between one and the edge of its sentence."""

    original: Position
    present: Position
    text: str


@dataclass(frozen=True, eq=False)
class _Recut(Document):
    """A copy that `replace` makes may have any sentences, so it does not get these two fields."""

    original: Document | None = field(default=None, init=False, repr=False)
    pieces: Sequence[Piece] = field(default=(), init=False, repr=False)


_in_use: WeakValueDictionary[object, _Recut] = WeakValueDictionary()
"""So that the same cuts of the same document are the same object, whatever else is decided."""


def uncut(document: Document) -> Document:
    """As it was read."""
    return (document.original or document) if isinstance(document, _Recut) else document


def pieces_of(document: Document) -> Sequence[Piece]:
    return document.pieces if isinstance(document, _Recut) else ()


def original_position(document: Document, present: Position) -> Position:
    return _mapped([(piece.present, piece.original) for piece in pieces_of(document)], present)


def present_position(document: Document, original: Position) -> Position:
    return _mapped([(piece.original, piece.present) for piece in pieces_of(document)], original)


def recut(document: Document, boundaries: Mapping[Position, bool], has_units: bool = False) -> Document:
    """With a boundary, or none, at each of some positions of a document as it was read, as far as that can be."""
    if not boundaries:
        return document
    key = id(document), tuple(sorted(boundaries.items())), has_units
    if (known := _in_use.get(key)) is None:
        sentences, pieces = _sentences(document, boundaries, has_units)
        values = {one.name: getattr(document, one.name) for one in fields(Document) if one.init}
        known = _Recut(**values)
        vars(known).update(sentences=tuple(sentences), original=document, pieces=pieces)
        _in_use[key] = known
    return known


def renumbered(units: Sequence[Unit], source: Document, target: Document) -> tuple[Unit, ...]:
    """The units of a bilingual file with the sentences that they have in these documents."""
    ours, theirs = ([sentence.block for sentence in document.sentences] for document in (source, target))
    starts = [[bisect_left(blocks, number) for number in range(len(units) + 1)] for blocks in (ours, theirs)]
    sides = zip(units, *(map(range, side, side[1:]) for side in starts), strict=True)
    return tuple(Unit(unit.id, own, other, *unit[3:]) for unit, own, other in sides)


def against_cut(sentence: Sentence, index: int) -> str | None:
    """Why a sentence cannot be cut before this character, if it cannot."""
    text = sentence.text
    if not (text[:index].strip() and text[index:].strip()):
        return "a sentence is cut between two of its characters, not at its start or end"
    if category(text[index])[0] == "M" or "\u200d" in text[index - 1 : index + 1]:
        return "that place is inside a character"
    if any(later < earlier for (_, earlier), (_, later) in pairwise(sentence.shifts)):
        return "the words of this row of a table do not follow one another in the file"
    return None


def against_join(document: Document, first: Sentence, second: Sentence, has_units: bool) -> str | None:
    """Why two neighbours cannot be one sentence, if they cannot."""
    if has_units and first.block != second.block:
        return "they are in different units"
    if any(first.block in one.blocks and second.block not in one.blocks for one in document.messages or ()):
        return "they have different keys"
    if second.start < first.end:
        return "they do not follow one another in the file"
    if any(first.end <= listing.start < second.start for listing in document.code_blocks):
        return "a listing stands between them"
    return None


def _sentences(
    document: Document, boundaries: Mapping[Position, bool], has_units: bool
) -> tuple[list[Sentence], list[Piece]]:
    old, new, pieces, done = document.sentences, list[Sentence](), [], 0
    merged: dict[int, int] = {}
    starts = {(number, 0) for number, _ in boundaries} | {(number - 1, 0) for number, at in boundaries if not at}
    for number, own in groupby(sorted({*starts, *boundaries}), key=lambda position: position[0]):
        new += old[done:number]
        sentence, done = old[number], number + 1
        indexes = [at for _, at in own if not at or not against_cut(sentence, at)]
        cuts = [0, *(at for at in indexes if at and boundaries[number, at]), len(sentence.text)]
        for first, last in pairwise(cuts):
            added, lead = part(document, sentence, first, last), -first
            is_join = not first and boundaries.get((number, 0)) is False
            if is_join and not against_join(document, old[number - 1], sentence, has_units):
                if added.block != old[number - 1].block:
                    merged[added.block] = merged.get(old[number - 1].block, old[number - 1].block)
                whole = joined(document, new.pop(), added)
                added, lead = whole, len(whole.text) - len(added.text)
            new.append(added)
            for start, end in pairwise([first, *(at for at in indexes if first < at < last), last]):
                pieces.append(Piece((number, start), (len(new) - 1, start + lead), sentence.text[start:end].rstrip()))
    new += old[done:]
    for block, into in merged.items():  # a sentence that runs on into the next paragraph makes the two one
        at = bisect_left(new, block, key=lambda sentence: sentence.block)
        while at < len(new) and new[at].block == block:
            new[at] = replace(new[at], block=into)
            at += 1
    return new, pieces


def _mapped(starts: Sequence[tuple[Position, Position]], position: Position) -> Position:
    after = bisect_right(starts, position, key=lambda start: start[0])
    (number, index), (other, lead) = starts[after - 1] if after else ((0, 0), (0, 0))
    return (other, lead + position[1] - index) if position[0] == number else (other + position[0] - number, position[1])
