"""Apple's strings files: `"key" = "value";`, with comments as in C."""

import re
from collections.abc import Iterator

from enface.documents.blocks import Layout
from enface.documents.descriptor import TextFormat
from enface.documents.messages import Value, invalid, layout_of, value_at
from enface.documents.rereading import Rereader

_TOKEN = re.compile(
    r"""(?:[\s\ufeff]++|//[^\r\n]*+|/\*.*?\*/)*+
        (?P<token>"(?P<quoted>(?:[^"\\]++|\\.)*+)"|(?!/\*)(?P<bare>[\w$:./-]++)|.|\Z)""",
    re.VERBOSE | re.DOTALL,
)
_FORMAT = "Apple strings"


def layout(text: str, rereader: Rereader) -> Layout:
    return layout_of(_entries(text), rereader.memo)


def _entries(text: str) -> Iterator[tuple[str, Value]]:
    tokens = _TOKEN.finditer(text)
    while (first := next(tokens))["token"]:
        key = value = _string(text, first, "a key in double quotes")  # a key that stands alone is its own value
        if (mark := next(tokens))["token"] == "=":
            value, mark = _string(text, next(tokens), "a value in double quotes"), next(tokens)
        if mark["token"] != ";":
            wanted = "an equals sign after the key" if value is key else "a semicolon after the value"
            raise invalid(text, value.start, _FORMAT, f"expected {wanted}")
        yield key.text, value


def _string(text: str, token: re.Match[str], wanted: str) -> Value:
    if token["quoted"] is None and not token["bare"]:
        cause = "a string has no closing quote" if token["token"] == '"' else f"expected {wanted}"
        raise invalid(text, token.start("token" if token["token"] else 0), _FORMAT, cause)
    return value_at(text, *token.span("bare" if token["bare"] else "quoted"))


FORMAT = TextFormat(_FORMAT, (".strings",), layout)
