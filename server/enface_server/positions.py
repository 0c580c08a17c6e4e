"""Between offsets, which count code points, and the client's positions. No other module converts them."""

import re
from bisect import bisect_right
from functools import cached_property
from itertools import accumulate

from lsprotocol import types

_LINE_END = re.compile(r"\r\n?|\n")
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
_STRIDE = 1024

Place = tuple[int, int]
"""A line and a character."""


class Text:
    """A text that does not change, whose columns are counted in the units of one encoding."""

    def __init__(self, string: str, encoding: str) -> None:
        self.string = string
        self.encoding = encoding
        self._codec, self._unit = _CODECS[encoding]

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(end.end() for end in _LINE_END.finditer(self.string))]

    @cached_property
    def _is_narrow(self) -> bool:
        """Whether every character is one unit, as in UTF-16 all but emoji and rare Han characters are."""
        return len(self.string.encode(self._codec, "surrogatepass")) == len(self.string) * self._unit

    @property
    def line_end(self) -> str:
        """What ends the first line, and so should end a new one."""
        found = _LINE_END.search(self.string)
        return found[0] if found else "\n"

    def line_around(self, offset: int) -> tuple[int, int]:
        """The offsets of the line at `offset`, without its line end."""
        return self._line(bisect_right(self._line_starts, offset) - 1)

    def offset(self, position: types.Position) -> int:
        """A position past the end of its line means that end, and one inside a character means its start."""
        if position.line >= len(self._line_starts):
            return len(self.string)
        start, end = self._line(position.line)
        encoded = self.string[start : min(end, start + position.character)].encode(self._codec, "surrogatepass")
        if len(encoded) <= position.character * self._unit:
            return min(end, start + position.character)
        columns = range(min(end - start, position.character) + 1)
        return start + bisect_right(columns, position.character, key=lambda at: self._units(start, start + at)) - 1

    def place(self, offset: int) -> Place:
        line = bisect_right(self._line_starts, offset) - 1
        return line, self._units(self._line_starts[line], offset)

    def places(self, start: int, end: int) -> tuple[Place, Place]:
        starts = self._line_starts
        line = bisect_right(starts, start) - 1
        if self._is_narrow and line + 1 < len(starts) and start <= end < starts[line + 1]:  # as most findings are
            return (line, start - starts[line]), (line, end - starts[line])
        return self.place(start), self.place(end)

    def range(self, start: int, end: int) -> types.Range:
        return types.Range(*(types.Position(*place) for place in self.places(start, end)))

    def parts(self, start: int, end: int) -> list[tuple[int, int]]:
        """A stretch, and what is left of it at each further cell of prose that it reaches in a notebook."""
        return [(start, end)]

    def edited(self, replaced: types.Range, new: str) -> "Text":
        """The text after an edit. Only the lines around the edit are searched for line ends again."""
        start, end = sorted((self.offset(replaced.start), self.offset(replaced.end)))
        result = Text(self.string[:start] + new + self.string[end:], self.encoding)
        starts, shift = self._line_starts, len(new) - (end - start)
        # The edit may join a carriage return before it, or a line feed after it, into one line end.
        before, after = max(1, bisect_right(starts, start - 1)), bisect_right(starts, end)
        stop = starts[after] + shift if after < len(starts) else len(result.string)
        found = [line_end.end() for line_end in _LINE_END.finditer(result.string, starts[before - 1], stop)]
        result._line_starts = starts[:before] + found + [later + shift for later in starts[after + 1 :]]
        if self._is_narrow and Text(new, self.encoding)._is_narrow:
            result._is_narrow = True
        return result

    def has_moved(self, older: "Text", start: int, end: int, shift: int) -> bool:
        """Whether a stretch of an older text is now `shift` further on, with all edits before it or all after it."""
        if shift == 0 and (older is self or self.string.startswith(older.string[:end])):
            return True
        return shift == len(self.string) - len(older.string) and self.string.endswith(older.string[start:])

    def _line(self, number: int) -> tuple[int, int]:
        starts = self._line_starts
        if number + 1 == len(starts):
            return starts[number], len(self.string)
        end = starts[number + 1]
        return starts[number], end - (2 if self.string.endswith("\r\n", 0, end) else 1)

    def _units(self, start: int, end: int) -> int:
        if end - start <= 2 * _STRIDE:
            return len(self.string[start:end].encode(self._codec, "surrogatepass")) // self._unit
        first, last = start // _STRIDE, end // _STRIDE
        whole = self._milestones[last] - self._milestones[first]
        return whole - self._units(first * _STRIDE, start) + self._units(last * _STRIDE, end)

    @cached_property
    def _milestones(self) -> list[int]:
        """The units before every `_STRIDE`th character, so that a book on one line does not take quadratic time."""
        return [0, *accumulate(self._units(at, at + _STRIDE) for at in range(0, len(self.string), _STRIDE))]
