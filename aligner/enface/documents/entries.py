"""What the reader of a bilingual format delivers, and how it takes the text out of inline markup."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from enface.documents.blocks import Block, Builder
from enface.documents.details import PLAIN, Details, Written
from enface.documents.xml import Element, Text
from enface.languages.tags import primary

# These stand for, or hold, the markup of the file that was translated. Every other inline element wraps text.
_CODES = frozenset({"bpt", "ept", "it", "ph", "ut", "x", "bx", "ex", "sc", "ec"})
_WHITE_SPACE_CODE = re.compile(r"\b(?:lb|pb|br|tab|LINE_BREAK)\b|\\(?:line|par)\b", re.IGNORECASE)
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n\s*$")


@dataclass(frozen=True, slots=True)
class Side:
    blocks: tuple[Block, ...]
    start: int
    written: Written = Written()  # noqa: RUF009 (it is frozen)

    @property
    def text(self) -> str:
        return " ".join(block.text for block in self.blocks)


@dataclass(frozen=True, slots=True)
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

    def is_reverse_of(self, source: str, target: str) -> bool:
        own = primary(self.source_language), primary(self.target_language)
        return own[0] != own[1] and own == (primary(target), primary(source))


class SideBuilder:
    def __init__(self) -> None:
        self._builder = Builder()
        self._tail = ""
        self._after_code = False
        self._written = ""
        self._shifts: list[tuple[int, int]] = []

    def text(self, text: str, start: int, end: int) -> None:
        if text and not (self._shifts and self._shifts[-1][1] - self._shifts[-1][0] == start - len(self._written)):
            self._shifts.append((len(self._written), start))
        self._written += text
        # A code between two sentences is all that parts them.
        if self._after_code and self._tail[-1:] in (".", "!", "?") and text[:1].isupper():
            self._builder.text(" ", start, start)
        if _BLANK_LINE.search(self._tail):
            self._builder.close()
        self._builder.text(text, start, end)
        self._tail, self._after_code = (self._tail + text)[-40:], False

    def code(self, start: int, end: int) -> None:
        """Mark text of the present block as inline code."""
        self._builder.code(start, end)

    def element(self, element: Element) -> None:
        for child in element.children:
            if isinstance(child, Text):
                self.text(*child)
            elif child.name == "cp":
                self.text(_code_point(child.get("hex")), child.start, child.start + 1)
            elif child.name in _CODES:
                described = " ".join([*map(child.get, ("ctype", "type", "subType", "id")), child.text()[:20]])
                if _WHITE_SPACE_CODE.search(described):
                    self.text(" ", child.start, child.start + 1)
                self._after_code = True
            elif child.get("mtype") != "x-sdl-deleted":
                self._after_code = True
                self.element(child)
                self._after_code = True

    def end_segment(self) -> None:
        self._builder.close()

    def side(self, start: int) -> Side:
        blocks = tuple(block for _, block in self._builder.finish().blocks)
        return Side(blocks, start, Written(self._written, tuple(self._shifts)))


def side_of(elements: Iterable[Element | None], otherwise: int) -> Side:
    """The text of some segments. `otherwise` is the side's place if there are none."""
    builder, present = SideBuilder(), [element for element in elements if element]
    for element in present:
        builder.element(element)
        builder.end_segment()
    return builder.side(present[0].start if present else otherwise)


def _code_point(digits: str) -> str:
    code = int(digits, 16) if re.fullmatch(r"[0-9a-fA-F]{1,6}", digits) else -1
    return chr(code) if 0 <= code < 0xD800 or 0xE000 <= code < 0x110000 else "\ufffd"
