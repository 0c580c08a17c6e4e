"""Messages in YAML. Only the parser's events are used: nothing is constructed, and no alias is expanded."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from enface.documents import limits
from enface.documents.blocks import Layout
from enface.documents.descriptor import TextFormat
from enface.documents.faults import TooDeep
from enface.documents.messages import UNICODE_ESCAPE, Value, invalid, layout_of, unescaped, value_at
from enface.documents.rereading import Rereader

if TYPE_CHECKING:
    from enface.documents.formats._trees import Node

_PROPERTIES = re.compile(r"(?:[&!]\S*+(?:\s++|#.*+)*+)*+")
_HEADER = re.compile(r"[^\r\n]*+")
_DOUBLE = re.compile(rf"\\U[0-9a-fA-F]{{8}}|{UNICODE_ESCAPE}|\\x[0-9a-fA-F]{{2}}|\\[\r\n]\s*+|\\.")
_SINGLE = re.compile("''")
_LINE_END = re.compile(r"\r\n?")
_ESCAPED = {"_": "\xa0", "N": "\n", "L": "\n", "P": "\n", "v": " ", "a": "", "e": "", "\r": "", "\n": ""}
_NULL = ("", "~", "null", "Null", "NULL")
# YAML forbids these, and translators paste them all the same. The parser is not shown them.
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]")
_SURROGATE = re.compile(r"(?<=\\u)[dD](?=[89a-fA-F])")


def layout(text: str, rereader: Rereader) -> Layout:
    import yaml

    from enface.documents.formats._trees import entries

    origin = int(text.startswith("\ufeff"))
    shown = _SURROGATE.sub("0", _FORBIDDEN.sub("_", text[origin:]))
    try:
        events = yaml.parse(shown, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
        roots = list(_Composer(text, origin, events).roots())
    except yaml.MarkedYAMLError as error:
        is_unclosed = error.context_mark and "scanning" in (error.context or "")
        mark = error.context_mark if is_unclosed else error.problem_mark
        cause = " ".join(filter(None, (error.problem, error.context)))
        raise invalid(text, origin + mark.index if mark else 0, "YAML", cause) from error
    return layout_of(entries(roots[0] if len(roots) == 1 else roots), rereader.memo)


class _Composer:
    def __init__(self, text: str, origin: int, events: Iterator[Any]) -> None:
        self._text, self._origin, self._events = text, origin, events

    def roots(self) -> Iterator[Node]:
        for event in self._events:
            if type(event).__name__ == "DocumentStartEvent":
                root = self._node(next(self._events), 0)
                if not isinstance(root, Value) or root.text:
                    yield root

    def _node(self, event: Any, depth: int) -> Node:
        if depth > limits.NESTING:
            raise TooDeep
        kind = type(event).__name__
        if kind == "SequenceStartEvent":
            return [self._node(item, depth + 1) for item in self._until("SequenceEndEvent")]
        if kind == "MappingStartEvent":
            members = {}
            for key in self._until("MappingEndEvent"):
                self._node(key, depth + 1)
                members[getattr(key, "value", "?")] = self._node(next(self._events), depth + 1)
            return members
        start, end = self._origin + event.start_mark.index, self._origin + event.end_mark.index
        if kind == "AliasEvent" or event.tag not in (None, "!", "tag:yaml.org,2002:str"):
            return Value(start, end, is_setting=True)
        if (event.anchor or event.tag) and (properties := _PROPERTIES.match(self._text, start, end)):
            start = properties.end()
        return self._scalar(event.style, start, end)

    def _until(self, last: str) -> Iterator[Any]:
        while type(event := next(self._events)).__name__ != last:
            yield event

    def _scalar(self, style: str | None, start: int, end: int) -> Value:
        text = self._text
        if style == '"':
            return value_at(text, start + 1, end - 1, _DOUBLE, _unescaped)
        if style == "'":
            return value_at(text, start + 1, end - 1, _SINGLE, lambda _: "'")
        if style and (header := _HEADER.match(text, start, end)):
            start, end = header.end(), max(header.end(), start + len(text[start:end].rstrip()))
        elif text[start:end] in _NULL:
            return Value(start, end)
        is_symbol = not style and text.startswith(":", start)  # of Ruby, which refers to another key
        return Value(start, end, value_at(text, start, end, _LINE_END, lambda _: "\n").pieces, is_symbol)


def _unescaped(escape: str) -> str:
    if escape[1] in "xU" and len(escape) > 2:
        return chr(int(escape[2:], 16))
    return _ESCAPED[escape[1]] if escape[1] in _ESCAPED else unescaped(escape)


FORMAT = TextFormat("YAML", (".yml", ".yaml"), layout)
