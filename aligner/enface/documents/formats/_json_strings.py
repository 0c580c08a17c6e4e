"""The strings of JSON, with the place of each character."""

import json
import re

from enface.documents.prose import Trace

STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"', re.DOTALL)
_ESCAPE = re.compile(r'\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2}|\\u[0-9a-fA-F]{4}|\\["\\/bfnrt]')


def unescape(text: str, start: int, end: int, into: Trace) -> None:
    """Add what stands between two offsets, which lie within a string's quotes. Half a surrogate pair is U+FFFD."""
    for escape in _ESCAPE.finditer(text, start, end):
        character = json.loads(f'"{escape[0]}"')
        into.add(text[start : escape.start()], start, escape.start())
        into.add("\ufffd" if "\ud800" <= character <= "\udfff" else character, *escape.span())
        start = escape.end()
    into.add(text[start:end], start, end)
