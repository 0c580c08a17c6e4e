"""Android's string resources. Any other XML file is read as plain text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from enface.documents.blocks import Layout
from enface.documents.descriptor import TextFormat, text_format_of
from enface.documents.messages import BACKSLASH, Piece, Value, layout_of, path, unescaped, value_at
from enface.documents.rereading import Rereader

if TYPE_CHECKING:
    from enface.documents.xml import Element

_ROOT = re.compile(
    r"(?:[\s\ufeff]++|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*+(?:\[.*?\]\s*+)?>)*+<resources(?![\w:.-])", re.DOTALL
)
_ELEMENTS = ("string", "plurals", "string-array")
_ESCAPE = re.compile(f'{BACKSLASH.pattern}|"')  # quotes that are not escaped only keep white space as it is


def layout(text: str, rereader: Rereader) -> Layout:
    return (
        layout_of(_entries(text), rereader.memo)
        if _ROOT.match(text)
        else text_format_of("plain.txt").read(text, rereader)
    )


def _entries(text: str) -> Iterator[tuple[str, Value]]:
    from enface.documents import xml

    for element in xml.stream(text.replace("\ufeff", " ", text.startswith("\ufeff")), _ELEMENTS):
        key = element.get("name")
        if (product := element.get("product")) not in ("", "default"):
            key += f" ({product})"
        if any(one.get("translatable") == "false" for one in (element, *element.ancestors())):
            yield key, Value(element.start, element.start, is_setting=True)
        elif element.name == "string":
            yield key, _value(element)
        else:
            for number, item in enumerate(element.elements("item")):
                step = f".{item.get('quantity')}" if element.name == "plurals" else f"[{number}]"
                yield path(key) + step, _value(item)


def _value(element: Element) -> Value:
    pieces = list(_pieces(element))
    return Value(pieces[0][1], pieces[-1][2], pieces) if pieces else Value(element.start, element.start)


def _pieces(element: Element) -> Iterator[Piece]:
    for child in element.children:
        if not isinstance(child, tuple):
            yield from [("\n", child.start, child.start + 1)] if child.name == "br" else _pieces(child)
        elif child.end - child.start != len(child.text):  # an entity
            yield child
        else:
            for text, start, end in value_at(child.text, 0, len(child.text), _ESCAPE, _unescaped).pieces:
                yield text, child.start + start, child.start + end


def _unescaped(escape: str) -> str:
    return "" if escape == '"' else unescaped(escape)


FORMAT = TextFormat("Android resources", (".xml",), layout)
