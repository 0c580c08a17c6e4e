"""Two columns for a terminal, with each link's confidence between them."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import zip_longest

from enface.exports.bitext import Bitext
from enface.exports.characters import display_width, for_terminal, is_narrow
from enface.exports.descriptor import Export

_GUTTER = 8
_NARROWEST = 12
_NOTHING = "(nothing)"
_CLOSERS = frozenset("、。，．：；！？）」』】》〉”’")


def render(bitext: Bitext) -> bytes:
    column = max(_NARROWEST, (bitext.width - _GUTTER) // 2)
    blocks = []
    for row in bitext.rows:
        if not (row.source.strip() or row.target.strip()):
            continue
        left, right = (_wrap(for_terminal(text).strip() or _NOTHING, column) for text in (row.source, row.target))
        lines = (
            f"{source}{' ' * (column - display_width(source))}{middle:^{_GUTTER}}{target}".rstrip()
            for source, middle, target in zip_longest(left, [row.confidence], right, fillvalue="")
        )
        blocks.append("\n".join(lines) + "\n")
    return "\n".join(blocks).encode()


def _wrap(text: str, column: int) -> list[str]:
    return _line(column).findall(text) if is_narrow(text) and "  " not in text else _wrap_by_width(text, column)


@cache
def _line(column: int) -> re.Pattern[str]:
    """As many words as fit, or else as much of one."""
    return re.compile(f"[^ ].{{0,{column - 1}}}(?= |$)|[^ ]{{{column}}}")


def _wrap_by_width(text: str, column: int) -> list[str]:
    lines, line, used = [], "", 0
    for piece in _pieces(text, column):
        if used + display_width(piece.rstrip(" ")) > column and line:
            lines.append(line.rstrip(" "))
            line, used = "", 0
        line += piece
        used += display_width(piece)
    return [*lines, line.rstrip(" ")]


def _pieces(text: str, column: int) -> Iterator[str]:
    """What must stay on one line: a word with its space, a wide character, or as much of a long word as fits."""
    for word in filter(None, text.split(" ")):
        if word.isascii() and len(word) <= column:
            yield f"{word} "
            continue
        piece, used, after_wide = "", 0, False
        for character in word:
            cells = display_width(character)
            may_break = (cells == 2 or after_wide) and character not in _CLOSERS
            if piece and cells and (may_break or used + cells > column):
                yield piece
                piece, used = "", 0
            piece += character
            used += cells
            after_wide = cells == 2 if cells else after_wide
        yield f"{piece} "


EXPORT = Export((".txt",), render)
