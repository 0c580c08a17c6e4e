"""Turning sentence numbers into decisions that are tied to content, if they can be decided."""

from collections.abc import Sequence
from functools import cached_property

from enface.alignment import Alignment, Pair, Side
from enface.documents import recutting
from enface.documents.model import Document, Unit
from enface.errors import EnfaceError
from enface.review import boundaries
from enface.review.decision import Action, Decision
from enface.review.marks import Index, Mark


class Marker:
    def __init__(self, alignment: Alignment) -> None:
        self._alignment = alignment
        self._documents = alignment.source, alignment.target
        self._indexes = [Index([one.text for one in document.sentences]) for document in self._documents]

    def decision(self, action: Action, step: int, pair: Pair, code: str = "", subject: str = "") -> Decision:
        if subject and not any(pair):  # a finding on a listing
            return Decision(action, step, code=code, subject=subject)
        self._validate(pair)
        marks = []
        for side, numbers in enumerate(pair):
            start = numbers[0] if numbers else self._opposite[1 - side].get(pair[1 - side][0], 0)
            marks.append(self._indexes[side].mark(start, start + len(numbers)))
        return Decision(action, step, marks[0], marks[1], code, subject)

    def _validate(self, pair: Pair) -> None:
        if not any(pair):
            raise EnfaceError(f"{self._alignment.target.name}: a decision needs at least one sentence")
        for numbers, document in zip(pair, self._documents, strict=True):
            _require(document, numbers)
            if tuple(numbers) != first_run(numbers):
                raise EnfaceError(f"{document.name}: the sentences of a link must follow one another")

    @cached_property
    def _opposite(self) -> tuple[dict[int, int], dict[int, int]]:
        """For each source and each target sentence, the spot that faces it in the other document."""
        of_source: dict[int, int] = {}
        of_target: dict[int, int] = {}
        source_at = target_at = 0
        for link in self._alignment.links:
            of_source |= dict.fromkeys(link.source, target_at)
            of_target |= dict.fromkeys(link.target, source_at)
            if link.source:
                source_at = link.source[-1] + 1
            if link.target and not link.moved:
                target_at = link.target[-1] + 1
        return of_source, of_target


def require_one_unit(alignment: Alignment, units: Sequence[Unit], pairs: Sequence[Pair]) -> None:
    """The `units` of a bilingual file and the keys of message files pair the text, and no decision overrules them."""
    if not (units or alignment.keys):
        return
    unit_of = {number: unit for unit in (alignment.keys.paired if alignment.keys else units) for number in unit.source}
    for source, target in filter(all, pairs):
        unit = unit_of.get(source[0])
        if not (unit and source[-1] in unit.source and target[0] in unit.target and target[-1] in unit.target):
            noun = "key" if alignment.keys else "unit"
            raise EnfaceError(f"{alignment.target.name}: a link stays within one {noun}: move the text in the file")


def cut(alignment: Alignment, side: Side, number: int, offset: int) -> Decision:
    """The second part starts at `offset` in the sentence's text, or after the white space there. It has no step yet."""
    document = _document(alignment, side)
    _require(document, [number])
    sentence = document.sentences[number]
    offset += len(sentence.text[offset:]) - len(sentence.text[offset:].lstrip())
    if reason := recutting.against_cut(sentence, offset):
        raise EnfaceError(f"{document.name}: cannot cut there: {reason}")
    return _boundary("cut", side, *boundaries.marked(document, (number, offset)))


def join(alignment: Alignment, side: Side, number: int, units: Sequence[Unit]) -> Decision:
    """Of a sentence with the next. It has no step yet."""
    document = _document(alignment, side)
    if reason := against_join(document, number, units):
        raise EnfaceError(f"{document.name}: cannot join the sentences: {reason}")
    return _boundary("join", side, *boundaries.marked(document, (number + 1, 0)))


def against_join(document: Document, number: int, units: Sequence[Unit]) -> str | None:
    if number in (-1, len(document.sentences) - 1):
        return f"there is none {'before' if number < 0 else 'after'} this one"
    _require(document, [number])
    first, second = document.sentences[number : number + 2]
    if not (first.text.strip() and second.text.strip()):
        return "one of them is a blank line"
    return recutting.against_join(document, first, second, bool(units))


def first_run(numbers: Sequence[int]) -> tuple[int, ...]:
    return tuple(number for count, number in enumerate(numbers) if number == numbers[0] + count)


def _boundary(action: Action, side: Side, mark: Mark, offset: int) -> Decision:
    source, target = (mark, Mark()) if side == "source" else (Mark(), mark)
    return Decision(action, 0, source, target, offset=offset)


def _document(alignment: Alignment, side: Side) -> Document:
    return alignment.source if side == "source" else alignment.target


def _require(document: Document, numbers: Sequence[int]) -> None:
    count = len(document.sentences)
    if (stray := next((number for number in numbers if not 0 <= number < count), None)) is not None:
        raise EnfaceError(f"{document.name}: there is no sentence {stray}; it has {count}, counted from 0")
