"""Lines that know their place, and the prose that an inline reader takes out of them."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from enface.documents.blocks import Builder

LETTER = r"[^\W\u2e80-\U0003ffff]"
"""Markup stands apart from these. Writers of Chinese, Japanese and Korean often leave no space, so theirs are not."""
_NUMBER = re.compile(r"(?<![A-Za-z\d])\d")
_LINE = re.compile(r".*\n|.+")


class Line(NamedTuple):
    start: int
    """The offset of `text`."""
    indent: int
    text: str
    """Without the white space at its ends, so empty if the line is blank."""

    @classmethod
    def of(cls, written: str, start: int) -> "Line":
        text = written.lstrip()
        margin = written[: len(written) - len(written.lstrip(" \t"))]  # a full-width space is no indentation
        return cls(start + len(written) - len(text), len(margin.expandtabs()), text.rstrip())

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    def after(self, index: int) -> "Line":
        """What is left without the first characters, such as a bullet."""
        rest = self.text[index:].lstrip()
        taken = len(self.text) - len(rest)
        return Line(self.start + taken, self.indent + taken, rest)


BLANK = Line(0, 0, "")


def names(spaced: str) -> frozenset[str]:
    return frozenset(spaced.split())


def lines_of(text: str, start: int = 0) -> Iterator[Line]:
    return (Line.of(line[0], line.start()) for line in _LINE.finditer(text, start + text.startswith("\ufeff", start)))


def listing_of(lines: Sequence[Line]) -> str:
    """The text of some lines without the indentation that they share."""
    margin = min((line.indent for line in lines if line.text), default=0)
    return "\n".join([" " * (line.indent - margin) + line.text if line.text else "" for line in lines])


def read_html(lines: Sequence[Line], builder: Builder) -> None:
    """Read lines that go to the page as they are. Books set whole paragraphs and tables that way."""
    from enface.documents.formats.html import Walker

    if lines and any("</" in line.text for line in lines):
        padded = [line.text.ljust(below.start - line.start - 1) for line, below in pairwise(lines)]
        builder.kind = "paragraph"
        walker = Walker(builder)
        walker.feed("\n".join([*padded, lines[-1].text]), lines[0].start)
        builder.close()
        walker.finish()


class Passage:
    """Some lines as one text. Its methods take indexes into that text, and give the builder offsets into the file."""

    def __init__(self, lines: Sequence[Line], builder: Builder) -> None:
        self.text = "\n".join([line.text for line in lines])
        self._lines, self._builder = lines, builder
        self._indexes = list(accumulate([len(line.text) + 1 for line in lines[:-1]], initial=0))
        self._found: dict[re.Pattern[str], tuple[int, re.Match[str] | None]] = {}
        # A wrap vanishes between two full-width characters. Elsewhere it is a space, which is quicker to read.
        self._wrap = " " if self.text.isascii() else "\n"

    def search(self, pattern: re.Pattern[str], start: int, stop: int) -> re.Match[str] | None:
        """The next match, if it ends by `stop`. No stretch is searched twice, however many marks are left open."""
        since, found = self._found.get(pattern, (len(self.text) + 1, None))
        if start < since or (found and found.start() < start):
            _, found = self._found[pattern] = start, pattern.search(self.text, start)
        return found if found and found.end() <= stop else None

    def offset(self, index: int) -> int:
        number = bisect_right(self._indexes, index) - 1
        return self._lines[number].start + index - self._indexes[number]

    def lines(self, first: int, last: int) -> list[Line]:
        """A part of the text as lines again."""
        number, parts = bisect_right(self._indexes, first) - 1, self.text[first:last].split("\n")
        head = Line.of(parts[0], self.offset(first))
        rest = self._lines[number + 1 : number + len(parts)]
        return [head, *(line._replace(text=part.rstrip()) for line, part in zip(rest, parts[1:], strict=True))]

    def copy(self, first: int, last: int) -> None:
        """Add text as it stands. A space at either end, where there is markup, counts as a wrap."""
        if first >= last:
            return
        text, at = self.text[first:last], first
        if self._wrap == "\n":
            text = ("\n" if text[0] == " " else text[0]) + text[1:]
            text = text[:-1] + ("\n" if text[-1] == " " else text[-1])
        while (wrap := self.text.find("\n", at, last)) >= 0:
            self._builder.text(text[at - first : wrap - first], self.offset(at))
            self.put(self._wrap, wrap, wrap + 1)
            at = wrap + 1
        self._builder.text(text[at - first :], self.offset(at))

    def put(self, text: str, first: int, last: int) -> None:
        """Add what a piece of markup stands for."""
        self._builder.text(text, self.offset(first), self.offset(last))

    def label(self, first: int, last: int) -> None:
        """Add the target of a reference that has no title.

        It is not marked as code, which must carry over: the other side may give it a title, or have its own labels.
        For the same reason a sign stands for a label that would pass for a number.
        """
        if _NUMBER.search(self.text[first:last]):
            self.put("§", first, last)
        else:
            self.copy(first, last)

    def code(self, first: int, last: int) -> None:
        """Mark what was added between two indexes as inline code."""
        self._builder.code(self.offset(first), self.offset(last))

    def url(self, url: str, index: int) -> None:
        self._builder.url(url, self.offset(index))
