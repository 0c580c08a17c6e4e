"""The YAML or TOML at the top of a page. What readers are shown is prose, at any depth; the rest is settings.

No YAML parser reads it, since it is often not valid: it holds template tags, or is half typed.
"""

import re

from enface.documents.blocks import Builder, Layout
from enface.documents.formats import html
from enface.documents.formats.markdown import names
from enface.documents.formats.markdown.commonmark import FILLER

_FRONT_MATTER = re.compile(
    r"""\ufeff?(?:---[ \t]*\r?\n(?=\s*+(?:[\w"'-][^\n:]*+:|\#|---))(?P<yaml>.*?)^(?:---|\.\.\.)
             |\+\+\+[ \t]*\r?\n(?P<toml>.*?)^\+\+\+)[ \t]*\r?$""",
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
_KEY = re.compile(r"^(?P<indent>[ \t]*+(?:-[ \t]++)?)(?P<key>[\w-]++)[ \t]*+[:=][ \t]*+", re.MULTILINE)
_QUOTED = re.compile(r'''"""(?P<long>(?s:.*?))"""|"(?P<double>(?:[^"\\]|\\.)*+)"|'(?P<single>(?:[^']|'')*+)\'''')
_BLOCK_HEADER = re.compile(r"[|>][-+\d]*[ \t]*(?=\r?\n)")
_STRUCTURE = re.compile(r"[ \t]*+\r?\n\s*+(?:- |[\w-]++:\s)|[\[{&*]")
_ESCAPES = {"double": re.compile(r"\\u[0-9a-fA-F]{4}|\\."), "single": re.compile("''")}
_OF_THE_PAGE = frozenset({"title", "subtitle", "description", "summary", "excerpt", "abstract"})


def read(text: str, markup: bool = True) -> tuple[Layout, int]:
    """The prose of the front matter, and the offset at which the Markdown starts."""
    builder = Builder()
    if (matter := _FRONT_MATTER.match(text)) is None:
        return builder.finish(), int(text.startswith("\ufeff"))
    at, stop = matter.span(matter.lastgroup or 0)
    column, last = -1, 0
    while field := _KEY.search(text, at, stop):
        key, indent, at = field["key"], len(field["indent"]), field.end()
        is_main = not indent and key.lower() in _OF_THE_PAGE
        if not is_main and _STRUCTURE.match(text, at, stop):
            continue
        value, start, at = _value(text, at, stop, indent)
        if is_main or (names.is_text(key, value) and not names.is_setting(value) and key != "name"):
            builder.close()
            builder.kind = "label" if not is_main else "heading" if key.lower().endswith("title") else "paragraph"
            if markup and ("</" in value or "<br" in value):
                html.Walker(builder).feed(value, start)
            else:
                html.add_text(builder, value, start)
            column, last = indent, start
        elif indent == column > 0 and "-" not in field["indent"] and names.is_address(key):
            builder.url(value.strip(), last)
    return builder.finish(), matter.end()


def _value(text: str, start: int, stop: int, indent: int) -> tuple[str, int, int]:
    """A scalar, as long as it is in the file, with its start and the end of its closing quote."""
    if quoted := _QUOTED.match(text, start, stop):
        style = quoted.lastgroup or ""
        value = _ESCAPES[style].sub(_unescaped, quoted[style]) if style in _ESCAPES else quoted[style]
        return value, quoted.start(style), quoted.end()
    if header := _BLOCK_HEADER.match(text, start, stop):
        start = header.end()
    deeper = rf"[ \t]{{{indent + 1}}}(?![ \t]*[\w-]+ = ).*"
    bare = re.compile(rf".*(?:\n(?:{deeper}|[ \t]*\r?(?=\n)))*").match(text, start, stop)
    assert bare  # all of it is optional
    return bare[0], start, bare.end()


def _unescaped(escape: re.Match[str]) -> str:
    character = " " if escape[0][1] in "nrt" else escape[0][1]
    if len(escape[0]) > 2:
        character = chr(int(escape[0][2:], 16))
    return ("\ufffd" if "\ud800" <= character <= "\udfff" else character).ljust(len(escape[0]), FILLER)
