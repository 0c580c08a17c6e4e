"""The YAML or TOML at the top of a Markdown file. Titles and descriptions are prose; the rest is settings."""

import re

from enface.documents.blocks import Builder, Layout
from enface.documents.formats.html import add_text

_FRONT_MATTER = re.compile(
    r"""\ufeff?(?:---[ \t]*\r?\n(?=\s*+(?:[\w"'-][^\n:]*+:|\#|---))(?P<yaml>.*?)^(?:---|\.\.\.)
             |\+\+\+[ \t]*\r?\n(?P<toml>.*?)^\+\+\+)[ \t]*\r?$""",
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
_FIELD = re.compile(
    r"""^(?P<key>title|subtitle|description|summary|excerpt|abstract)[ \t]*[:=][ \t]*+
        (?: \"\"\"(?P<long>(?s:.*?))\"\"\"
          | "(?P<double>(?:[^"\\]|\\.)*+)"
          | '(?P<single>(?:[^']|'')*+)'
          | (?:[|>][-+\d]*[ \t]*(?=\r?\n))?(?P<bare>.*(?:\n(?:[ \t]+.*|\r?(?=\n)))*) )""",
    re.VERBOSE | re.MULTILINE | re.IGNORECASE,
)
_ESCAPES = {"double": re.compile(r"\\u[0-9a-fA-F]{4}|\\."), "single": re.compile("''")}


def read(text: str) -> tuple[Layout, int]:
    """The prose of the front matter, and the offset at which the Markdown starts."""
    builder = Builder()
    matter = _FRONT_MATTER.match(text)
    if matter is None:
        return builder.finish(), 0
    for field in _FIELD.finditer(text, *matter.span(matter.lastgroup or 0)):
        style = field.lastgroup or "bare"
        builder.kind = "heading" if field["key"].lower().endswith("title") else "paragraph"
        done, end = field.span(style)
        for escape in _ESCAPES[style].finditer(text, done, end) if style in _ESCAPES else ():
            add_text(builder, text[done : escape.start()], done)
            builder.text(_unescaped(escape[0]), *escape.span())
            done = escape.end()
        add_text(builder, text[done:end], done)
        builder.close()
    return builder.finish(), matter.end()


def _unescaped(escape: str) -> str:
    if len(escape) > 2:
        character = chr(int(escape[2:], 16))
        return "\ufffd" if "\ud800" <= character <= "\udfff" else character
    return " " if escape[1] in "nrt" else escape[1]
