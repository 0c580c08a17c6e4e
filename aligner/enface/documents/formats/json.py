"""Messages in JSON, with the comments and trailing commas that many tools allow.

Read here, and not by Python's `json`, because that keeps no places.
"""

import re

from enface.documents import limits
from enface.documents.blocks import Layout
from enface.documents.descriptor import TextFormat
from enface.documents.faults import TooDeep, Unreadable
from enface.documents.formats._trees import Node, entries
from enface.documents.messages import Value, invalid, layout_of, value_at
from enface.documents.rereading import Rereader

_TOKEN = re.compile(
    r"""(?:[\s\ufeff]++|//[^\r\n]*+|/\*.*?\*/)*+
        (?: (?P<string>"(?:[^"\\\r\n]++|\\[^\r\n])*+")
          | (?P<literal>-?\d[\d.eE+-]*+|true|false|null)
          | (?P<mark>.|\Z) )""",
    re.VERBOSE | re.DOTALL,
)


def layout(text: str, rereader: Rereader) -> Layout:
    parser = _Parser(text)
    root = parser.node(0) if parser.mark != "" else {}
    if parser.mark != "":
        raise parser.expected("the end of the file")
    return layout_of(entries(root), rereader.memo)


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._tokens = text, _TOKEN.finditer(text)
        self._token = next(self._tokens)

    @property
    def mark(self) -> str | None:
        """The next character, unless a string or a literal starts with it. Empty at the end."""
        return self._token["mark"]

    def node(self, depth: int) -> Node:
        if depth > limits.NESTING:
            raise TooDeep
        if self._token["string"]:
            return self._string()
        if literal := self._token["literal"]:
            start, end = self._take().span("literal")
            return Value(start, end, is_setting=literal != "null")
        if self._skip("["):
            items = []
            while not self._skip("]"):
                items.append(self.node(depth + 1))
                self._comma("]")
            return items
        if not self._skip("{"):
            raise self.expected("a value")
        members = {}
        while not self._skip("}"):
            if not self._token["string"]:
                raise self.expected("a key in double quotes, or }")
            name = self._string().text
            if not self._skip(":"):
                raise self.expected("a colon")
            members[name] = self.node(depth + 1)
            self._comma("}")
        return members

    def expected(self, what: str) -> Unreadable:
        cause = "a string has no closing quote" if self.mark == '"' else f"expected {what}"
        at = self._token.start(self._token.lastgroup or 0) if self.mark != "" else self._token.start()
        return invalid(self._text, at, "JSON", cause)

    def _string(self) -> Value:
        start, end = self._take().span("string")
        return value_at(self._text, start + 1, end - 1)

    def _comma(self, closing: str) -> None:
        if not self._skip(",") and self.mark != closing:
            raise self.expected(f"a comma or {closing}")

    def _skip(self, mark: str) -> bool:
        return self._token["mark"] == mark and bool(self._take())

    def _take(self) -> re.Match[str]:
        taken, self._token = self._token, next(self._tokens)
        return taken


FORMAT = TextFormat("JSON", (".json", ".arb"), layout)
