"""How the first release read the formats that are read otherwise today. Its review files hold those sentences."""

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
        return plain_layout(text)
    except Unreadable:
        return None
