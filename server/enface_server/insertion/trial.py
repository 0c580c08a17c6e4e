"""Trying an edit on a copy of the translation."""

import re

from enface.documents import Document, parse
from enface.errors import EnfaceError
from enface_server.snapshot import Page


def reread(target: Page, offset: int, text: str) -> Document | None:
    """The translation with some text put in, unless that breaks it."""
    old = target.document
    try:
        return parse(old.text[:offset] + text + old.text[offset:], old.name, language=old.language)
    except EnfaceError:
        return None


def with_line_ends(text: str, line_end: str) -> str:
    return re.sub(r"\r\n?|\n", line_end, text)
