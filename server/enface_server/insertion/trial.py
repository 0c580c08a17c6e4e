"""Trying an edit on a copy of the translation."""

import re
from collections.abc import Sequence

from enface.documents import Document, parse
from enface.errors import EnfaceError
from enface_server.snapshot import Page

Edit = tuple[int, str]
"""An offset in the translation, and what is put in there."""


def applied(edits: Sequence[Edit], text: str) -> str:
    """The edits are in the order of the text."""
    for offset, new in reversed(edits):
        text = text[:offset] + new + text[offset:]
    return text


def reread(target: Page, offset: int, text: str) -> Document | None:
    """The translation with some text put in, unless that breaks it."""
    old = target.document
    try:
        return parse(applied([(offset, text)], old.text), old.name, language=old.language)
    except EnfaceError:
        return None


def with_line_ends(text: str, line_end: str) -> str:
    return re.sub(r"\r\n?|\n", line_end, text)
