"""What is raised or lowered on the pages of a PDF: exponents stay, and the marks of notes go."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from itertools import pairwise

from enface.documents import raising
from enface.documents.formats._pdf_text import Line
from enface.documents.prose import gap

_HEAD = re.compile(
    r"(\d{1,3}|[*†‡§]{1,3})(?:[.)](?!\d))?(?:\s+|$|(?=[^\W\da-z]|[“«„\"]))|([ivx]{1,5})(?:\s+|$|(?=[A-Z]))"
)
"""Some programs do not raise the mark at the head of a note."""


def resolved(pages: list[list[Line]], body_size: float) -> list[list[Line]]:
    """A note is on the page of its mark, or at the end."""
    if not any(line.pieces for page in pages for line in page):
        return pages
    raised_heads = {_raised_head(line) for page in pages for line in page}
    waiting: set[str] = set()
    for page in pages:
        heads = [(line, head) for line in _foot(page, body_size) if (head := _HEAD.match(line.text))]
        own = {_raised_head(line) for line in page}
        notes = raised_heads | {head[1] or head[2] for _, head in heads}
        marks = [mark for line in page for mark in _marks(line)]
        # Each note has its mark, so the only one that fits is no exponent, even after a number.
        sure = {mark for mark, count in Counter(marks).items() if count == 1 and mark in own}
        for line in page:
            if line.pieces and not line.typewriter:
                line.heads_note = bool(_raised_head(line)) and line.size < 0.95 * body_size
                waiting.update(_rewrite(line, notes, sure))
            may_head = not line.heads_note and any(line is other for other, _ in heads)
            if may_head and (head := _HEAD.match(line.text)) and (mark := head[1] or head[2]) in waiting:
                line.text, line.heads_note = line.text[head.end() :], True
                waiting.remove(mark)
        waiting -= own
        for line, following in pairwise(page):
            following.heads_note |= line.heads_note and not line.text
    return [[line for line in page if line.text] for page in pages]


def _foot(page: list[Line], body_size: float) -> list[Line]:
    """The small print below all the text."""
    lowest = min((line.baseline for line in page if line.size >= 0.95 * body_size), default=float("inf"))
    return [line for line in page if line.baseline < lowest and line.size < 0.95 * body_size][-200:]


def _raised_head(line: Line) -> str:
    if not line.pieces or line.pieces[0][1] <= 0:
        return ""
    mark = line.pieces[0][0].strip()
    return mark if raising.is_mark("", mark, "".join(text for text, _ in line.pieces[1:3])) else ""


def _marks(line: Line) -> Iterator[str]:
    return (text.strip() for text, shift in line.pieces[1:] if shift > 0)


def _rewrite(line: Line, notes: Collection[str], sure: Collection[str]) -> Iterator[str]:
    """Give the line its text, and yield the marks that are taken out of it."""
    whole, end = "".join([text for text, _ in line.pieces]), 0
    written: list[str] = []
    for text, shift in line.pieces:
        start, end = end, end + len(text)
        before, after = whole[max(0, start - raising.CONTEXT) : start], whole[end : end + raising.CONTEXT]
        if shift > 0 and (text in sure or raising.is_mark(before, text, after, notes=notes)):
            if before.endswith(" ") and (after[:1] in " .,)"):
                written[-1] = written[-1].rstrip()
            written.append(gap(before, after))
            yield from re.findall(r"\w+|[*†‡§]+", text) if start else ()
        else:
            written.append(
                (raising.superscript if shift > 0 else raising.subscript)(before, text, after) if shift else text
            )
    line.text = "".join(written).strip()
