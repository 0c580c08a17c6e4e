"""A listing's tokens, without what is there for the reader: layout, comments and text between tags."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, Literal, NamedTuple

from enface.checks.listings.tagged_text import text_between_tags
from enface.documents.descriptor import TextFormat, format_of
from enface.documents.faults import Unreadable
from enface.documents.rereading import Rereader

if TYPE_CHECKING:
    from pygments.lexer import Lexer

Family = Literal["program", "shell", "page", "other"]
"""In a program a hyphen parts two names. In a shell, spaces count. A page is prose with markup. Other listings may
be anything, prose included."""

_COMMENT = re.compile(
    r"/\*\s(?:(?!/\*).)*?\*/|<!--(?:(?!<!--).)*?-->"
    r"|(?:(?<!\S)(?://|#+(?=\s|[^!-~])|(?:<-+|←|-->?)(?= [^\s-]))|^[ \t]*#(?![!\[]))[^\n]*",
    re.DOTALL | re.MULTILINE,
)
_STRING = re.compile(r"\"[^\"\n]*\"|(?<!\w)'[^'\n]*'|“[^”\n]*”")
_LETTER = "[0-9A-Za-z_À-ɏḀ-ỿ]"
_WORDS = {
    "program": re.compile(r"\w+|\.\.\.|\S"),
    "other": re.compile(
        rf"(?<![\w>])<(?:/(?=\w+/))?[^\W\d][\w /'’-]{{0,40}}(?<![ /])>|\{{[^\W\d]\w*(?: \w+)+\}}"
        rf"|-{{0,2}}[/.]?{_LETTER}+(?:[-./'’]{_LETTER}+)*|[^\W\x00-\x7f]+|\.\.\.|\S"
    ),
}
_LAYOUT = re.compile(
    r""",(?=\s*+[)\]}])|;(?=[ \t]*+(?:$|\}))|\\$|^[ \t]*+[$%>](?= )|(?<=[\w"'}\0])\s?/(?=>)""", re.MULTILINE
)
"""What formatters add and remove: last commas, semicolons, line joins, prompts, the slash of an empty tag."""
_NOT_PROGRAMS = frozenset(
    {"configs", "css", "data", "diff", "html", "make", "markup", "special", "templates", "textfmts"}
)
_ALIASES = {"js": "jsx", "javascript": "jsx", "mjs": "jsx", "cjs": "jsx", "jsonc": "json5", "yml": "yaml"}
_SESSIONS = re.compile(r"console|.*session|terminal.*|shell.*|cmd|text|txt|plain.*|output|none")
"""Their lexers take all output for one token, and a comment for the prompt of root."""
_PAGES = {
    **dict.fromkeys(("md", "markdown", "markdoc", "mdoc", "myst", "liquid"), "md"),
    **dict.fromkeys(("adoc", "asciidoc"), "adoc"),
    **dict.fromkeys(("rst", "rest", "restructuredtext"), "rst"),
    "mdx": "mdx",
}
_LONGEST_LEXED = 50_000


class Token(NamedTuple):
    text: str
    start: int
    is_string: bool = False


def family_of(language: str) -> Family:
    if language in _PAGES:
        return "page"
    lexer = _lexer(language)
    module = type(lexer).__module__.rpartition(".")[2]
    return "other" if not lexer or module in _NOT_PROGRAMS else "shell" if module == "shell" else "program"


def tokens_of(code: str, language: str) -> tuple[Token, ...]:
    """A string is one token, in double quotes. Without a lexer for the language, common conventions are assumed."""
    family = family_of(language)
    code = _blanked(code, [*_prose(code, language)] or text_between_tags(code))
    code = code.replace('{" "}', "     ").replace("{' '}", "     ")
    comments, strings = _lexed(code, language)
    bare = _blanked(code, sorted(comments + strings), "\0")
    if family == "program" and _has_slashes(language):  # a lexer may have lost its way before them
        code = _blanked(code, [comment.span() for comment in re.finditer(r"(?<!\S)// .*", bare)])
    elif family != "program":  # these lexers know few of the comments that writers add
        found = [string.span() for string in _STRING.finditer(bare)] if not _lexer(language) else []
        more = [comment.span() for comment in _COMMENT.finditer(_blanked(bare, found, "\0"))]
        code = _blanked(code, more)
        strings = sorted(strings + found)
    bare = _blanked(_blanked(code, comments), strings, "\0")
    bare = _LAYOUT.sub(lambda layout: " " * len(layout[0]), bare).replace("\0", " ")
    words = _WORDS["program" if family == "program" else "other"].finditer(bare)
    tokens = [Token("..." if word[0] == "…" else word[0], word.start()) for word in words]
    quoted = ((" ".join(code[start:end].split()), start) for start, end in strings)
    tokens += [Token('"' + text.strip("\"'`“”") + '"', start, True) for text, start in quoted if text]
    return tuple(sorted(tokens, key=lambda token: token.start))


@lru_cache(maxsize=64)
def _lexer(language: str) -> Lexer | None:
    if not language or language in _PAGES or _SESSIONS.fullmatch(language):
        return None
    from pygments.lexers import find_lexer_class_by_name, get_all_lexers

    name = _ALIASES.get(language, language)
    # Any other name would make Pygments search the installed packages for plug-ins.
    if not any(name in aliases for _, aliases, _, _ in get_all_lexers(plugins=False)):
        return None
    return find_lexer_class_by_name(name)(startinline=True)


@lru_cache(maxsize=64)
def _has_slashes(language: str) -> bool:
    return bool(_lexed("// a", language)[0])


def _lexed(code: str, language: str) -> tuple[list[tuple[int, int]], list[tuple[int, int]]]:
    """The spans of the comments, and of the strings."""
    comments: list[tuple[int, int]] = []
    strings: list[tuple[int, int]] = []
    if not (lexer := _lexer(language)):
        return comments, strings
    start = 0
    for _, kind, text in lexer.get_tokens_unprocessed(code[:_LONGEST_LEXED] + "\n"):
        end = min(start + len(text), len(code))
        names = set(kind)  # such as Literal, String and Doc
        if {"String", "Doc"} <= names or ("Comment" in names and names.isdisjoint(("Preproc", "PreprocFile"))):
            comments.append((start, end))
        elif "String" in names and names.isdisjoint(("Symbol", "Interpol", "Affix", "Regex")):
            strings.append((strings.pop()[0] if strings and strings[-1][1] == start else start, end))
        start = end
    return comments, [span for span in strings if code[span[0] : span[1]].strip("\\\n")]


def _prose(code: str, language: str) -> Iterator[tuple[int, int]]:
    """The sentences of a listing that shows a page."""
    format = format_of(f"listing.{_PAGES[language]}") if language in _PAGES else None
    if isinstance(format, TextFormat):
        try:
            sentences = format.read(code, Rereader()).sentences("und")
        except Unreadable:
            return
        for sentence in sentences:
            # The markup of a line, such as a link's brackets, goes with its words.
            start, end = code.rfind("\n", 0, sentence.start) + 1, (code + "\n").find("\n", sentence.end)
            yield (sentence.start, sentence.end) if sentence.kind == "label" else (start, end)


def _blanked(code: str, spans: list[tuple[int, int]], filler: str = " ") -> str:
    pieces: list[str] = []
    done = 0
    for start, end in spans:
        start = max(start, done)
        pieces += code[done:start], filler * (end - start)
        done = max(start, end)
    return "".join([*pieces, code[done:]])
