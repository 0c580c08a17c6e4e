"""The formats whose offsets say where a sentence of an earlier release lies today."""

import re

from enface.documents.blocks import Layout
from enface.documents.descriptor import TextFormat, format_of, text_format_of
from enface.documents.faults import Unreadable
from enface.documents.rereading import Rereader

_MARKDOWN = ("Markdown", "MDX")
_UNCHANGED = ("plain text", "HTML")


def first_layout(text: str, name: str) -> Layout | None:
    """None if it read the same characters as now."""
    format = format_of(name)
    if not isinstance(format, TextFormat) or format.title in _UNCHANGED:
        return None
    if format.title == "subtitles":
        from enface.documents.formats import subtitles

        return subtitles.first_layout(text)
    if format.title not in _MARKDOWN:
        return text_format_of("plain.txt").read(text, Rereader())
    from enface.documents.formats.markdown import plain_layout

    try:
        return plain_layout(text).reread(None)
    except Unreadable:
        return None


def typed_layout(text: str, name: str) -> Layout | None:
    """With raised text on the line, and the marks of notes in it. None if it has no such text."""
    if not re.search(r"<su[pb][\s>]|vertical-align", text, re.IGNORECASE):
        return None
    try:
        return text_format_of(name).read(text, Rereader()).reread(None)
    except Unreadable:  # it was read with --lines
        return None
