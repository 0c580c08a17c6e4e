"""Java's properties files, as `java.util.Properties.load` reads them."""

import re
from collections.abc import Iterator

from enface.documents.blocks import Layout
from enface.documents.descriptor import TextFormat
from enface.documents.messages import UNICODE_ESCAPE, Value, layout_of, unescaped, value_at
from enface.documents.rereading import Rereader

_CONTINUATION = r"\\(?:\r\n?|\n)[ \t\f]*+"
_SPACE = rf"(?:[ \t\f]|{_CONTINUATION})*+"
_LINE = re.compile(
    rf"""[ \t\f\r\n\ufeff]*+
         (?: [\#!][^\r\n]*+
           | (?P<key>(?:[^ \t\f\r\n=:\\]++|{_CONTINUATION}|\\.)*+) {_SPACE} [=:]? {_SPACE}
             (?P<value>(?:[^\r\n\\]++|{_CONTINUATION}|\\.)*+) \\? )""",
    re.VERBOSE,
)
# `MessageFormat` takes two apostrophes for one.
_ESCAPE = re.compile(rf"{UNICODE_ESCAPE}|{_CONTINUATION}|\\.|''")


def layout(text: str, rereader: Rereader) -> Layout:
    return layout_of(_entries(text), rereader.memo)


def _entries(text: str) -> Iterator[tuple[str, Value]]:
    for line in _LINE.finditer(text):
        if line["key"] or line["value"]:
            key, value = (value_at(text, *line.span(part), _ESCAPE, _unescaped) for part in ("key", "value"))
            yield key.text, value


def _unescaped(escape: str) -> str:
    return "" if escape[1] in "\r\n" else escape[1] if escape[1] in "b0" else unescaped(escape)


FORMAT = TextFormat("Java properties", (".properties",), layout)
