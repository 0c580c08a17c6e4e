"""What changed in a text, in the manner of `git diff --word-diff`: `leaves every [-hour-]{+90 minutes+}.`"""

import re
from difflib import SequenceMatcher
from typing import Literal, NamedTuple

from enface.checks.text import WORD
from enface.sequences import common_ends

_TOKEN = re.compile(rf"\d+(?:[.,]\d+)*|{WORD.pattern}|\s+|.")
_CONTEXT, _CHANGE, _LONGEST = 24, 90, 300
"""In columns, roughly: the unchanged text on each side of a change, one side of a change, and all changes."""
_MOST_TOKENS = 1500
"""A bound on work. Beyond it, all from the first difference to the last is one change."""
_BRIDGE = 4
"""Two changes with less unchanged text between them are shown as one."""

_Change = tuple[int, int, int, int]


class Piece(NamedTuple):
    kind: Literal["same", "removed", "added"]
    text: str


def pieces(old: str, new: str) -> list[Piece]:
    """Both texts whole, for a page that can strike words out."""
    before, after = _TOKEN.findall(old), _TOKEN.findall(new)
    found, done = [], 0
    for start, stop, new_start, new_stop in _changes(before, after):
        found.append(Piece("same", "".join(after[done:new_start])))
        found += Piece("removed", "".join(before[start:stop])), Piece("added", "".join(after[new_start:new_stop]))
        done = new_stop
    return [piece for piece in (*found, Piece("same", "".join(after[done:]))) if piece.text]


def word_diff(old: str, new: str) -> str:
    before, after = _TOKEN.findall(old), _TOKEN.findall(new)
    changes = _changes(before, after)
    shown, done = "", 0
    for number, (start, stop, new_start, new_stop) in enumerate(changes):
        if _width(shown) > _LONGEST:
            rest = len(changes) - number
            return f"{shown} … and {rest:,} more change{'s' * (rest > 1)}"
        shown += _cut(after[done:new_start], _CONTEXT * bool(number), _CONTEXT)
        shown += _marked(before[start:stop], "[-", "-]") + _marked(after[new_start:new_stop], "{+", "+}")
        done = new_stop
    return shown + _cut(after[done:], _CONTEXT, 0)


def changed_span(old: str, new: str) -> tuple[int, int] | None:
    """The words of the new text from the first difference to the last."""
    before, after = _TOKEN.findall(old), _TOKEN.findall(new)
    head, tail = common_ends(before, after)
    start, changed = len("".join(after[:head])), "".join(after[head : len(after) - tail])
    start += len(changed) - len(changed.lstrip())
    return (start, start + len(changed.strip())) if changed.strip() else None


def _changes(before: list[str], after: list[str]) -> list[_Change]:
    head, tail = common_ends(before, after)
    old, new = ([n for n in range(head, len(side) - tail) if not side[n].isspace()] for side in (before, after))
    same = []
    if max(len(old), len(new)) <= _MOST_TOKENS:
        matcher = SequenceMatcher(None, [before[n] for n in old], [after[n] for n in new], autojunk=False)
        for first, second, size in matcher.get_matching_blocks()[:-1]:
            words = after[new[second] : new[second + size - 1] + 1]
            if _width("".join(words)) >= _BRIDGE:
                same.append((old[first], old[first + size - 1] + 1, new[second], new[second + size - 1] + 1))
    changes, start, new_start = [], head, head
    for stop, later, new_stop, new_later in [*same, (len(before) - tail, 0, len(after) - tail, 0)]:
        lead, trail = common_ends(before[start:stop], after[new_start:new_stop])
        if lead + trail < max(stop - start, new_stop - new_start):
            changes.append((start + lead, stop - trail, new_start + lead, new_stop - trail))
        start, new_start = later, new_later
    return changes


def _marked(tokens: list[str], opening: str, closing: str) -> str:
    text = _cut(tokens, 2 * _CHANGE // 3, _CHANGE // 3)
    words = text.strip() or text
    return text.replace(words, f"{opening}{words}{closing}", 1) if text else ""


def _cut(tokens: list[str], head: int, tail: int) -> str:
    """The start and the end of a text, cut between words."""
    if _width(text := "".join(tokens)) <= head + tail + 4:
        return text
    return f"{''.join(_first(tokens, head))}…{''.join(_first(tokens[::-1], tail)[::-1])}"


def _first(tokens: list[str], width: int) -> list[str]:
    kept: list[str] = []
    for token in tokens:
        if _width(token) > width:
            return kept or [token[:width]]
        kept.append(token)
        width -= _width(token)
    return kept


def _width(text: str) -> int:
    return len(text) + sum("\u2e80" <= character <= "\uffef" for character in text)
