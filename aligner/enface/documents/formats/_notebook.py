"""Finding the cells in the JSON of a Jupyter notebook. The standard decoder passes over all else, such as pictures."""

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from enface.documents.faults import TooDeep, Unreadable
from enface.documents.messages import invalid, unescaped, value_at
from enface.documents.prose import Trace

_SPACE = re.compile(r"[ \t\r\n]*")
_DECODER = json.JSONDecoder(parse_int=float)  # Python refuses an integer of thousands of digits


class Cell(NamedTuple):
    kind: str
    """`markdown`, `code` or `raw`."""
    source: Trace


class Notebook(NamedTuple):
    cells: list[Cell]
    language: str
    """Of the kernel."""


def notebook(text: str) -> Notebook:
    """An empty file, which is how editors start a notebook, has no cells."""
    try:
        return _notebook(_Cursor(text)) if text.lstrip("\ufeff \t\r\n") else Notebook([], "")
    except json.JSONDecodeError as error:
        cause = re.sub(r"( starting)? at$", "", error.msg)
        raise invalid(text, error.pos, "JSON", cause[0].lower() + cause[1:]) from None
    except RecursionError:
        raise TooDeep from None


def unescape(text: str, start: int, end: int, into: Trace) -> None:
    """Add what stands between two offsets in a valid string."""
    for piece in value_at(text, start, end, meaning=_character).pieces:
        into.add(*piece)


def _character(escape: str) -> str:
    """Unlike in a message, tabs and carriage returns stay: they are part of the markup."""
    return unescaped(escape) if escape[1] == "u" else json.loads(f'"{escape}"')


def _notebook(cursor: "_Cursor") -> Notebook:
    cells, others = None, {}
    for key in cursor.members():
        if key == "cells" and cursor.is_at("["):
            cells = [_cell(cursor, number) for number, _ in enumerate(cursor.items(), 1)]
        else:
            others[key] = cursor.value()
    cursor.finish()
    if "worksheets" in others:
        raise Unreadable("is a notebook in a format older than version 4: save it again with Jupyter")
    if cells is None:
        raise Unreadable("is not a Jupyter notebook: it has no list of `cells`")
    names = (("language_info", "name"), ("kernelspec", "language"), ("kernelspec", "name"))
    return Notebook(cells, next(filter(None, (_string(others, "metadata", *path) for path in names)), ""))


def _cell(cursor: "_Cursor", number: int) -> Cell:
    kind, source = None, Trace()
    for key in cursor.members():
        if key == "source":
            source = Trace()
            for _ in cursor.items() if cursor.is_at("[") else [None]:
                start = cursor.at
                if not isinstance(cursor.value(), str):
                    raise Unreadable(f"is damaged: the `source` of cell {number} is not text")
                unescape(cursor.text, start + 1, cursor.done - 1, source)
        elif key == "cell_type":
            kind = cursor.value()
        else:
            cursor.value()
    if not isinstance(kind, str):
        raise Unreadable(f"is damaged: cell {number} has no `cell_type`")
    return Cell(kind, source)


def _string(value: Any, *path: str) -> str:
    for key in path:
        value = value.get(key) if isinstance(value, dict) else None
    return value if isinstance(value, str) else ""


class _Cursor:
    """Steps through JSON. Whoever is given a member or an item takes its value before asking for the next."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._move(text.startswith("\ufeff"))

    def is_at(self, mark: str) -> bool:
        return self.text.startswith(mark, self.at)

    def value(self) -> Any:
        value, end = _DECODER.raw_decode(self.text, self.at)
        self._move(end)
        return value

    def items(self, opening: str = "[", closing: str = "]") -> Iterator[None]:
        self._take(opening)
        if not self.is_at(closing):
            yield
            while not self.is_at(closing):
                self._take(",")
                yield
        self._take(closing)

    def members(self) -> Iterator[str]:
        for _ in self.items("{", "}"):
            if not self.is_at('"'):
                raise json.JSONDecodeError("expecting a name in double quotes", self.text, self.at)
            key = self.value()
            self._take(":")
            yield key

    def finish(self) -> None:
        if self.at < len(self.text):
            raise json.JSONDecodeError("expecting the end of the file", self.text, self.at)

    def _take(self, mark: str) -> None:
        if not self.is_at(mark):
            raise json.JSONDecodeError(f"expecting '{mark}'", self.text, self.at)
        self._move(self.at + 1)

    def _move(self, offset: int) -> None:
        space = _SPACE.match(self.text, offset)
        assert space
        self.done, self.at = offset, space.end()
