"""The texts that a report for a translator shows with a finding: whole segments, with the words marked."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from enface.checks.finding import Finding, Place
from enface.checks.wording import counted
from enface.documents.details import Written
from enface.documents.model import Document, Unit
from enface.exports.characters import for_page
from enface.exports.findings.report import Checked, position
from enface.exports.styles import styled
from enface.languages import language

_WHOLE, _PART = 8, 4
"""A passage of more sentences than the first is divided into rows of the second."""
_LONGEST = 4000
"""In characters. It leaves room within the 32,767 UTF-16 units that Excel holds in a cell."""


class Piece(NamedTuple):
    text: str
    is_marked: bool = False
    is_tag: bool = False


class Excerpt(NamedTuple):
    segment: str
    source: list[Piece]
    target: list[Piece]


def excerpts(pair: Checked, finding: Finding, most: int) -> tuple[list[Excerpt], list[str]]:
    """One for each unit or each few sentences, up to `most`; and the names of the rest."""
    if units := pair.units_of(finding):
        return [_of_unit(pair, finding, unit) for unit in units[:most]], [unit.id for unit in units[most:]]
    size = max(len(finding.source.sentences), len(finding.target.sentences))
    count = 1 if size <= _WHOLE else -(-size // _PART)
    parts = list(zip(_divided(finding.source.sentences, count), _divided(finding.target.sentences, count), strict=True))
    names = [_place_name(pair.target, finding.target, target) for _, target in parts]
    shown = zip(names, parts[:most], strict=False)
    return [Excerpt(name, *_passages(pair, finding, *part)) for name, part in shown], names[most:]


def whole(text: str) -> list[Piece]:
    """A text with nothing marked."""
    return _pieces(Written(text), (0, 0), False, range(0))


def _divided(numbers: Sequence[int], count: int) -> list[Sequence[int]]:
    bounds = (-(-at * len(numbers) // count) for at in range(count + 1))
    return [numbers[start:end] for start, end in pairwise(bounds)]


def _place_name(document: Document, place: Place, numbers: Sequence[int]) -> str:
    is_first = not numbers or numbers[0] == place.sentences[0]
    number = position(document, place.start if is_first else document.sentences[numbers[0]].start)[0]
    return f"{'line' if document.has_lines else 'sentence'} {number}"


def _of_unit(pair: Checked, finding: Finding, unit: Unit) -> Excerpt:
    if not unit.written:
        return Excerpt(unit.id, *_passages(pair, finding, unit.source, unit.target))
    sides = (pair.source, finding.source, unit.source), (pair.target, finding.target, unit.target)
    source, target = (_stored(written, *side, finding.code) for written, side in zip(unit.written, sides, strict=True))
    return Excerpt(unit.id, source, target)


def _stored(written: Written, document: Document, place: Place, numbers: range, code: str) -> list[Piece]:
    is_whole = numbers and _covers(place, document, numbers)
    start, end = (0, 0) if is_whole else (place.start, place.end)
    indexes = range(len(written.text) if written.shifts else 0)
    mark = bisect_left(indexes, start, key=written.offset), bisect_left(indexes, end, key=written.offset)
    return _pieces(written, mark, code == "tag", range(start, end))


def _passages(
    pair: Checked, finding: Finding, source: Sequence[int], target: Sequence[int]
) -> tuple[list[Piece], list[Piece]]:
    sides = (pair.source, finding.source, source), (pair.target, finding.target, target)
    pieces = []
    for written, (document, place, numbers) in zip(
        styled(pair.source, source, pair.target, target), sides, strict=True
    ):
        if not (numbers or place.sentences):  # a part of a listing, or nothing
            written = Written(document.text[place.start : place.end])
        pieces.append(_pieces(written, _mark(document, place, numbers), finding.code == "tag", range(0)))
    return pieces[0], pieces[1]


def _covers(place: Place, document: Document, numbers: Sequence[int]) -> bool:
    return place.start <= document.sentences[numbers[0]].start and place.end >= document.sentences[numbers[-1]].end


def _mark(document: Document, place: Place, numbers: Sequence[int]) -> tuple[int, int]:
    """The characters of the prose of some sentences at which a place points, unless that is all of them."""
    if not numbers or _covers(place, document, numbers):
        return 0, 0
    at, indexes, space = 0, [], len(language(document.language).space)
    for sentence in (document.sentences[number] for number in numbers):
        if place.start < sentence.end and place.end > sentence.start:
            indexes += [at + sentence.index(place.start), at + sentence.index(place.end)]
        at += len(sentence.text) + space
    return (indexes[0], indexes[-1]) if indexes else (0, 0)


def _pieces(written: Written, mark: tuple[int, int], with_tags: bool, offsets: range) -> list[Piece]:
    """`offsets` are those at which a tag is marked."""
    pieces, at = list[Piece](), 0
    for tag in written.tags:
        if with_tags or tag.is_gap:
            pieces += _runs(written.text, at, tag.at, mark)
            shown = Piece(tag.markup or tag.name or f"<{tag.key}>", tag.start in offsets, True)
            pieces.append(shown if with_tags else Piece(" ", mark[0] < tag.at < mark[1]))
            at = tag.at
    pieces += _runs(written.text, at, len(written.text), mark)
    return [piece._replace(text=text) for piece in _shortened(pieces) if (text := for_page(piece.text))]


def _runs(text: str, start: int, end: int, mark: tuple[int, int]) -> Iterator[Piece]:
    low, high = (min(max(at, start), end) for at in mark)
    yield from (Piece(text[start:low]), Piece(text[low:high], True), Piece(text[max(low, high) : end]))


def _shortened(pieces: list[Piece]) -> Iterator[Piece]:
    """Of a very long text, the part round the mark."""
    lengths = [len(piece.text) for piece in pieces]
    marked = next((at for at, piece in enumerate(pieces) if piece.is_marked and piece.text), 0)
    start = max(0, min(sum(lengths[:marked]) - _LONGEST // 2, sum(lengths) - _LONGEST))
    if start:
        yield Piece(f"[{counted(start, 'character')} before] ", is_tag=True)
    at = 0
    for piece in pieces:
        yield piece._replace(text=piece.text[max(start - at, 0) : max(start + _LONGEST - at, 0)])
        at += len(piece.text)
    if at > start + _LONGEST:
        yield Piece(f" [{counted(at - start - _LONGEST, 'more character')}]", is_tag=True)
