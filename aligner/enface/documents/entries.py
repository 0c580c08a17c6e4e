"""What the reader of a bilingual format delivers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from enface.documents import tag_effects
from enface.documents.blocks import Block, Builder
from enface.documents.details import PLAIN, Details, Tag, Written
from enface.documents.messages import Piece
from enface.documents.model import Sentence, StyleKind
from enface.documents.prose import Trace, is_clean
from enface.documents.splitting import split
from enface.languages.tags import primary

_BLANK_LINE = re.compile(r"\n[^\S\n]*\n\s*$")


_has_word = re.compile(r"[^\W_]").search


class Line:
    """In place of a block, for text that needs no cleaning. Most units are such, and this is several times as quick."""

    __slots__ = ("_lead", "_pieces", "_written", "text")

    def __init__(self, text: str, written: Written, pieces: list[Piece]) -> None:
        self.text, self._written, self._pieces = text, written, pieces
        self._lead = written.text.index(text[0])

    def sentences(self, language: str, origin: int, number: int) -> list[Sentence]:
        text, lead, shifts = self.text, self._lead, self._written.shifts
        if len(split(text, language)) > 1:
            trace = Trace()
            for piece in self._pieces:
                trace.add(*piece)
            return Block(trace, "paragraph").sentences(language, origin, number)
        trail = len(self._written.text) - lead - len(text)
        for last, first, end in reversed(self._pieces):
            if trail < len(last):
                end = min(first + len(last) - trail, end) if trail else end
                break
            trail -= len(last)
        if len(shifts) == 1:
            return [Sentence(text, origin + shifts[0][1] + lead, origin + end, number)]
        start = self._written.offset(lead)
        inner = tuple([(at - lead, offset - start) for at, offset in shifts if lead < at < lead + len(text)])
        return [Sentence(text, origin + start, origin + end, number, shifts=inner)]


@dataclass(slots=True, unsafe_hash=True)  # a frozen class is slow to make
class Side:
    blocks: tuple[Block | Line, ...]
    start: int
    written: Written = Written()  # noqa: RUF009 (it is read-only)

    @property
    def text(self) -> str:
        return " ".join(block.text for block in self.blocks)


@dataclass(slots=True, unsafe_hash=True)
class Entry:
    id: str
    source: Side
    target: Side
    plural_of: str = ""
    fuzzy: str | None = None
    """As in `Unit`."""
    details: Details = PLAIN


@dataclass(frozen=True)
class Entries:
    entries: list[Entry]
    source_language: str
    target_language: str
    """As the file has them, or empty."""
    has_lines: bool = field(default=True, kw_only=True)
    """As in `Document`."""

    def is_reverse_of(self, source: str, target: str) -> bool:
        own = primary(self.source_language), primary(self.target_language)
        return own[0] != own[1] and own == (primary(target), primary(source))


class SideBuilder:
    """Takes the text and the tags of one side, in the order of the file."""

    __slots__ = ("_code", "_ends", "_length", "_pieces", "tags")

    def __init__(self, pieces: list[Piece] | None = None) -> None:
        self._pieces = pieces or []
        self._length = sum([len(piece[0]) for piece in pieces]) if pieces else 0
        self._code: list[tuple[int, int]] = []
        self._ends: list[int] = []
        self.tags: list[Tag] = []

    @property
    def stored(self) -> str:
        return "".join([piece[0] for piece in self._pieces])

    def text(self, text: str, start: int, end: int) -> None:
        if text:
            self._pieces.append((text, start, end))
            self._length += len(text)

    def tag(self, tag: Tag) -> None:
        """Add a tag after the text so far, whatever its `at` says."""
        self.tags.append(tag._replace(at=self._length))

    def code(self, start: int, end: int) -> None:
        """Mark the text between two offsets as inline code."""
        self._code.append((start, end))

    def end_segment(self) -> None:
        """No sentence goes on from here."""
        self._ends.append(self._length)

    def part(self, first: int, last: int) -> "SideBuilder":
        """What stands between two indexes of the stored text."""
        part, at = SideBuilder(), 0
        for text, start, end in self._pieces:
            low, high = max(first - at, 0), min(last - at, len(text))
            if low < high:
                part.text(text[low:high], start + low, end if high == len(text) else start + high)
            at += len(text)
        part.tags = [tag._replace(at=tag.at - first) for tag in self.tags if first <= tag.at <= last]
        part._code = self._code
        return part

    def side(self, start: int) -> Side:
        tags = tag_effects.with_gaps(self.stored, self.tags) if self.tags else ()
        written = _written(self._pieces, tags)
        is_plain = not (tags or self._code or (self._ends and self._ends[0] < self._length))
        line = _line(written, self._pieces) if is_plain else None
        return Side((line,) if line else tuple(self._blocks(written.text, tags)), start, written)

    def _blocks(self, stored: str, tags: tuple[Tag, ...]) -> Iterator[Block]:
        builder, at, first = Builder(), 0, 0
        gaps, ends = {tag.at: tag.start for tag in tags if tag.is_gap}, set(self._ends)
        shifts: dict[int, list[tuple[StyleKind, bool]]] = {}
        for opening, closing in tag_effects.pairs(tags) if tags else ():
            if kind := tag_effects.raising(opening):
                shifts.setdefault(opening.at, []).append((kind, True))
                shifts.setdefault(closing.at, []).append((kind, False))
        code = sorted(self._code, reverse=True)
        for text, start, end in self._pieces:
            if at and (
                at in ends or (stored[at - 1].isspace() and _BLANK_LINE.search(stored, max(first, at - 40), at))
            ):
                builder.close()
                first = at
            elif at in gaps:
                builder.text(" ", gaps[at], gaps[at] + 1)
            for kind, is_begun in shifts.get(at, ()):
                builder.begin(kind, start) if is_begun else builder.end(kind, start)
            builder.text(text, start, end)
            while code and code[-1][0] < end:
                builder.code(*code.pop())
            at += len(text)
        return (block for _, block in builder.finish().blocks)


def plain_side(pieces: list[Piece], start: int) -> Side:
    """A side without tags or code. None of its pieces may be empty."""
    written = _written(pieces, ())
    return Side((line,), start, written) if (line := _line(written, pieces)) else SideBuilder(pieces).side(start)


def _written(pieces: list[Piece], tags: tuple[Tag, ...]) -> Written:
    if len(pieces) == 1:
        return Written(pieces[0][0], ((0, pieces[0][1]),), tags)
    texts, shifts, at, lead = [], [], 0, None
    for text, offset, _ in pieces:
        if offset - at != lead:
            shifts.append((at, offset))
            lead = offset - at
        texts.append(text)
        at += len(text)
    return Written("".join(texts), tuple(shifts), tags)


def _line(written: Written, pieces: list[Piece]) -> Line | None:
    text = written.text.strip(" \n\t")
    return Line(text, written, pieces) if is_clean(text) and _has_word(text) else None
