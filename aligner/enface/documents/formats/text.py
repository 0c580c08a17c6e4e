"""Plain text, with a paragraph on each line or wrapped at a margin."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise, starmap
from textwrap import dedent
from typing import NamedTuple

from enface.documents.blocks import Builder, Layout
from enface.documents.descriptor import TextFormat
from enface.documents.formats import _grids
from enface.documents.formats._unwrapping import BULLET, NUMBERED, is_closed, joint
from enface.documents.lookalikes import Plain
from enface.documents.model import Kind
from enface.documents.offsets import with_line_feeds
from enface.documents.rereading import Piece, Rereader
from enface.languages.scripts import FULL_WIDTH, HANGUL, is_small
from enface.memo import Memo

_RUN = re.compile(r"(?:^[^\S\n]*+\S.*+\n?)++", re.MULTILINE)
_LINE = re.compile(r"[^\n\u2029]+")
_CONTENT = re.compile(r"\S(?:.*\S)?")
_SESSION = re.compile(r"(?:\s*\$ [A-Za-z./(]|\s+# [a-z./]|\s*#! ?/)")
_MAY_BE_DRAWN = re.compile(r"\s*[$#|+\u2500-\u257f]")
_DASH_IN_SENTENCE = re.compile(r"\s*- [a-z\d]")
_RULE = re.compile(r"\s*([-=~_*#^─━═])(?:\s?\1){2,}\s*")
_FIRST_WORD = re.compile(rf"\s*([^\s{FULL_WIDTH}]*)")
_WIDE = re.compile(f"[{FULL_WIDTH}{HANGUL}]+")
_UNCOUNTED = re.compile("[\xad\u200b\u0300-\u036f\u3099\u309a\u1160-\u11ff]")

_NARROWEST_MARGIN, _WIDEST_MARGIN = 24, 160
_FULL = 0.85
"""The share of the margin from which a line may have been broken for want of room."""
_LONGEST_HEADING = 80
_SAMPLED_LINES = 600


def layout(text: str, rereader: Rereader) -> Layout:
    text = with_line_feeds(text)
    margin = _margin(text, rereader.memo)
    whole = rereader.layout(text, margin, lambda start: _pieces(text, start, margin))
    return Plain(whole.blocks, whole.listings)


def columns(line: str) -> int:
    """How wide a line is on a terminal."""
    line = line.rstrip()
    if line.isascii():
        return len(line)
    return len(line) + sum(map(len, _WIDE.findall(line))) - len(_UNCOUNTED.findall(line))


def _margin(text: str, memo: Memo) -> int:
    """The column at which the text is wrapped, or 0 if it is not.

    Wrapped text shows itself by lines that fill the same width and break off within a sentence.
    """
    sample = text[: _SAMPLED_LINES * _WIDEST_MARGIN] if len(text) < 200_000 else _middle(text)
    judge = memo.of(_break, 2 * _SAMPLED_LINES)  # an edit leaves nearly all of the sample as it was
    breaks = list(filter(None, starmap(judge, islice(pairwise(sample.split("\n")), _SAMPLED_LINES))))
    if not breaks:
        return 0
    margin = sorted(found.width for found in breaks)[len(breaks) * 9 // 10]
    if not _NARROWEST_MARGIN <= margin <= _WIDEST_MARGIN:
        return 0
    full = [found for found in breaks if found.reach >= _FULL * margin]
    broken = [found for found in full if found.in_sentence]
    capitals = sum(found.before_capital for found in broken)
    wrapped = len(broken) >= 0.4 * len(full) and len(full) >= 0.3 * len(breaks) and capitals < 0.75 * len(broken)
    return margin if wrapped else 0


class _Break(NamedTuple):
    width: int
    reach: int
    in_sentence: bool
    before_capital: bool


def _break(line: str, following: str) -> _Break | None:
    if not line.strip() or not following.strip() or _grids.is_row(line) or _RULE.fullmatch(following):
        return None
    width, in_sentence = columns(line), not is_closed(line) and not _is_item(following)
    return _Break(width, _reach(width, following), in_sentence, following.lstrip()[0].isupper())


def _middle(text: str) -> str:
    """Passages from all over a long text, whose first pages may be a table of contents."""
    passages = (text[at : at + 4000] for at in range(0, len(text), len(text) // 8 + 1))
    return "\n\n".join(passage.partition("\n")[2].rpartition("\n")[0] or passage for passage in passages)


def _reach(width: int, following: str) -> int:
    """How wide a line would be with the next line's first word."""
    word = _FIRST_WORD.match(following)
    return width + 1 + (len(word[1]) if word else 0)


def _is_item(line: str) -> bool:
    return bool(BULLET.match(line) or NUMBERED.match(line))


def _pieces(text: str, start: int, margin: int) -> Iterator[Piece]:
    for run in _RUN.finditer(text, start):
        lines = run[0]
        if _grids.is_grid(lines):
            yield Piece(run.start(), _grids.layout(lines))
        elif _SESSION.match(lines):
            builder = Builder()
            builder.listing(dedent(lines.replace("\xa0", " ")), _indent(lines), len(lines.rstrip()))
            yield Piece(run.start(), builder.finish())
        else:
            for first, last, kind in _paragraphs(lines, margin):
                # Tables and listings are known only at the start of a run of lines.
                independent = not first or (lines[first - 1] == "\n" and not _MAY_BE_DRAWN.match(lines, first))
                yield Piece(run.start() + first, _paragraph(lines[first:last], kind), independent)


def _paragraph(text: str, kind: Kind) -> Layout:
    builder = Builder()
    builder.kind = kind
    lines = list(_CONTENT.finditer(text))
    for line, following in pairwise(lines):
        builder.text(line[0], line.start())
        builder.text(joint(line[0], following[0]), line.end(), following.start())
    builder.text(lines[-1][0], lines[-1].start())
    return builder.finish()


def _paragraphs(text: str, margin: int) -> Iterator[tuple[int, int, Kind]]:
    start, end, first, previous = 0, 0, "", ""
    for found in _LINE.finditer(text):
        line = found[0]
        if line.isspace():
            continue
        if _RULE.fullmatch(line):
            if previous:
                yield start, end, "heading" if first is previous else _kind(first, previous)
            previous = ""
            continue
        if previous and not (text[end] == "\n" and _continues(first, previous, line, margin)):
            yield start, end, _kind(first, previous)
            previous = ""
        if not previous:
            start, first = found.start(), line
        end, previous = found.end(), line
    if previous:
        yield start, end, _kind(first, previous)


def _continues(first: str, previous: str, line: str, margin: int) -> bool:
    """Whether `line` goes on with the paragraph that began with `first` and has come to `previous`."""
    closed = is_closed(previous)
    if closed and not margin:
        return False
    width = columns(previous)
    full = margin > 0 and _reach(width, line) >= _FULL * margin and width <= 1.5 * margin
    if _is_item(line):
        return full and not closed and _is_wrapped_marker(first, line)
    indent = _indent(line) - _indent(previous)
    if _is_item(first) and _indent(line) <= _indent(first):  # neither hanging nor, perhaps, still the item
        return full and not closed and not line.lstrip()[0].isupper()
    if closed:
        return full and (indent <= 0 or _is_item(first)) and not line.lstrip().startswith(("—", "–"))
    lower = is_small(line.lstrip()[0])
    return full or (lower and (margin > 0 or width >= _NARROWEST_MARGIN or previous.rstrip().endswith(",")))


def _is_wrapped_marker(first: str, line: str) -> bool:
    """Whether a dash or a number has come to stand first only because the line before it was full."""
    if BULLET.match(line):
        return not _is_item(first) and _indent(line) == _indent(first) and _DASH_IN_SENTENCE.match(line) is not None
    return not _is_item(first) or (_indent(line) > _indent(first) and line.lstrip().startswith("("))


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _kind(first: str, last: str) -> Kind:
    if BULLET.match(first):
        return "item"
    short = first is last and len(first.strip()) <= _LONGEST_HEADING
    if short and not is_closed(first) and not first.rstrip().endswith(","):
        return "heading"
    return "item" if NUMBERED.match(first) else "paragraph"


FORMAT = TextFormat("plain text", (".txt", ".text"), layout)
