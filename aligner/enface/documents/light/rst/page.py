"""A file as pieces that can be read apart: each starts at the margin, after a blank line."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace

from enface.documents.blocks import Builder, Layout
from enface.documents.light.passage import lines_of, with_line_feeds
from enface.documents.light.rst.body import Body
from enface.documents.light.rst.definitions import Definitions
from enface.documents.rereading import Piece, Rereader

_BREAK = re.compile(r"\n[^\S\n]*+\n(?=\S)")
_BORDER = re.compile(r"^=++(?: ++=++)++[^\S\n]*+$", re.MULTILINE)
_PREAMBLE = re.compile(r"\ufeff?(?:(?:(?:\.\.(?!\S)|:[^:\n]++:(?!\S)|[ \t\r]).*+)?\n)*+")
"""What stands above the title and the text. Its fields say something about the page, such as who translated it."""
_HIGHLIGHT = re.compile(r"\n\.\. +highlight(?:lang)?:: +(\S+)")


def read(text: str, rereader: Rereader) -> Layout:
    text = with_line_feeds(text)
    definitions = Definitions.of(text.removeprefix("\ufeff"))
    if definitions.anonymous:  # they are matched by counting from the top
        rereader = Rereader()
    preamble = found[0] if (found := _PREAMBLE.match(text)) else ""
    layout = rereader.layout(
        text, (definitions, preamble), lambda start: _pieces(text, start, definitions, len(preamble))
    )
    # Each `highlight` names the language of the listings from there on.
    if changes := [(found.start(), found[1]) for found in _HIGHLIGHT.finditer("\n" + text.removeprefix("\ufeff"))]:
        for number, listing in enumerate(layout.listings):
            passed = bisect_right(changes, (listing.start, ""))
            if passed and not listing.language and not listing.is_include:
                layout.listings[number] = replace(listing, language=changes[passed - 1][1])
    return layout


def _pieces(text: str, start: int, definitions: Definitions, top: int) -> Iterator[Piece]:
    anonymous = iter(definitions.anonymous)
    for end in _ends(text, start):
        builder = Builder()
        Body(list(lines_of(text[start:end])), builder, definitions, anonymous).read(top - start)
        yield Piece(start, builder.finish())
        start = end


def _ends(text: str, start: int) -> Iterator[int]:
    """A simple table may hold blank lines, and a literal block may be quoted instead of indented."""
    in_table = False
    for found in _BREAK.finditer(text, start):
        passed = text[start : found.start()].rstrip()
        if in_table or _BORDER.search(passed):
            in_table = not _BORDER.match(passed.rpartition("\n")[2])
        start = found.end()
        if not in_table and not passed.endswith("::"):
            yield start
    yield len(text)
