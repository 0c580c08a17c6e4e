"""A file as pieces that can be read apart: each starts at the margin, after a blank line."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from enface.documents.blocks import Builder, Layout
from enface.documents.light.passage import lines_of
from enface.documents.light.rst.body import Body
from enface.documents.light.rst.definitions import Definitions
from enface.documents.offsets import with_line_feeds
from enface.documents.rereading import Piece, Rereader

_BREAK = re.compile(r"\n[^\S\n]*+\n(?=\S)")
_BORDER = re.compile(r"^=++(?: ++=++)++[^\S\n]*+$", re.MULTILINE)
_PREAMBLE = re.compile(r"\ufeff?(?:(?:(?:\.\.(?!\S)|:[^:\n]++:(?!\S)|[ \t\r]).*+)?\n)*+")
"""What stands above the title and the text. Its fields say something about the page, such as who translated it."""
_HIGHLIGHT = re.compile(r"\n\.\. +highlight(?:lang)?:: +(\S+)")


def read(text: str, rereader: Rereader) -> Layout:
    text = with_line_feeds(text)
    definitions = Definitions.of(text.removeprefix("\ufeff"))
    preamble = found[0] if (found := _PREAMBLE.match(text)) else ""
    context, piece = (definitions, preamble), _piece
    if definitions.anonymous:
        # They are matched by counting from the top, so every piece is visited, but most are remembered.
        piece, definitions = rereader.memo.of(_piece), rereader.memo.of(_same, 1)(definitions)
        rereader = Rereader()

    def pieces(start: int) -> Iterator[Piece]:
        used = 0
        for end in _ends(text, start):
            part, used = piece(text[start:end], definitions, max(0, len(preamble) - start), used)
            yield Piece(start, part)
            start = end

    layout = rereader.layout(text, context, pieces)
    # Each `highlight` names the language of the listings from there on.
    if changes := [(found.start(), found[1]) for found in _HIGHLIGHT.finditer("\n" + text.removeprefix("\ufeff"))]:
        for number, listing in enumerate(layout.listings):
            passed = bisect_right(changes, (listing.start, ""))
            if passed and not listing.language and not listing.is_include:
                layout.listings[number] = replace(listing, language=changes[passed - 1][1])
    return layout


def _same(definitions: Definitions) -> Definitions:
    """Remembered, it gives the same object for equal ones, and that is quick to compare."""
    return definitions


def _piece(text: str, definitions: Definitions, top: int, used: int) -> tuple[Layout, int]:
    """With the number of anonymous targets that are used up before it, and after it."""
    builder, numbers, targets = Builder(), count(used), definitions.anonymous
    anonymous = (targets[number] if number < len(targets) else "" for number in numbers)
    Body(list(lines_of(text)), builder, definitions, anonymous).read(top)
    return builder.finish(), next(numbers)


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
