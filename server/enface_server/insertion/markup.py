"""Inserting into reStructuredText, AsciiDoc, MDX or a notebook, from a source in the same format.

The tools that build such pages are stricter than Enface's readers. So only markup that stands by itself is copied.
"""

import json
import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from enface.checks.finding import Finding
from enface.documents.model import CodeBlock, Document, Sentence
from enface.documents.offsets import LINE
from enface.documents.prose import without_spaces
from enface.documents.recutting import uncut
from enface.languages import language
from enface_server.insertion.sheet import RULE, Sheet
from enface_server.insertion.trial import reread, with_line_ends
from enface_server.notebooks import Notebook
from enface_server.snapshot import Page

_CLOSED = re.compile(r"`[^`<]*<[^`]*>`_+|``.+?``|`[^`]+`|\b_[^_]+_\b", re.DOTALL)
_DEPENDENT = re.compile(r"[{}<|`]|_(?!\w)|\[\^")
"""A tag, an expression, a table or a reference to what the translation may not define."""
_BULLET = re.compile(r"[ \t]*[-*+.]+ +")
_NO_MORE = re.compile(r"\s*\Z|(?:[ \t]*+(?>\r\n?|\n)){2,}+(?![ \t])")
"""What follows a block when nothing is indented below it."""


def insertion(source: Page, target: Page, finding: Finding) -> tuple[int, str] | None:
    numbers, every = finding.source.sentences, target.document.sentences
    following = bisect_right(every, finding.target.start, key=lambda sentence: sentence.end)
    omission = _Omission(source.document, range(numbers[0], numbers[-1] + 1), target.document, following)
    for sheet, at, text in omission.edits():
        text = with_line_ends(text, sheet.text.line_end)
        written = json.dumps(text, ensure_ascii=False)[1:-1] if sheet.is_cell else text
        if (new := reread(target, sheet.outward(at), written)) and omission.is_made_good_in(new):
            return sheet.outward(at), text if isinstance(target.text, Notebook) else written
    return None


_Edit = tuple[Sheet, int, str]


@dataclass(frozen=True)
class _Omission:
    source: Document
    numbers: range
    target: Document
    following: int
    """The number of the sentence of the translation before which it goes."""

    def edits(self) -> Iterator[_Edit]:
        """Those worth trying, the best first."""
        sheet = Sheet(self.source, self._omitted[0].start)
        if not self.target.text and not sheet.is_cell:
            yield Sheet(self.target, 0), 0, sheet.string
        elif sheet.holds(self._omitted[-1].end):
            yield from self._as_blocks(sheet) if self._opens and self._closes else self._as_sentences(sheet)

    def is_made_good_in(self, new: Document) -> bool:
        old = self.target.sentences
        expected = [*old[: self.following], *self._omitted, *old[self.following :]]
        listings = [*self.target.code_blocks, *self._listings] if self.target.text else self.source.code_blocks
        blocks = _blocks(uncut(self.target).sentences) + (_blocks(self._omitted) if self._opens and self._closes else 0)
        return (
            _content(new.sentences) == _content(expected)
            and _blocks(new.sentences) == blocks
            and sorted(one.text for one in new.code_blocks) == sorted(one.text for one in listings)
        )

    @property
    def _omitted(self) -> Sequence[Sentence]:
        return self.source.sentences[self.numbers.start : self.numbers.stop]

    @property
    def _listings(self) -> list[CodeBlock]:
        return _listings_between(self.source, self._omitted[0].start, self._omitted[-1].end)

    @property
    def _opens(self) -> bool:
        return _starts_block(self.source.sentences, self.numbers.start)

    @property
    def _closes(self) -> bool:
        return _starts_block(self.source.sentences, self.numbers.stop)

    def _as_sentences(self, sheet: Sheet) -> Iterator[_Edit]:
        theirs, ours, space = self.source.sentences, self.target.sentences, language(self.target.language).space
        text = sheet.string[sheet.start(theirs, self.numbers[0]) : sheet.end(theirs, self.numbers[-1])]
        number = self.following if self._opens else self.following - 1
        is_safe = _blocks(self._omitted) == 1 and self._omitted[0].kind in ("paragraph", "item") and _stands_alone(text)
        if is_safe and 0 <= number < len(ours) and not text.endswith("::"):
            into, text = Sheet(self.target, ours[number].start), re.sub(r"[ \t]*[\r\n]\s*", " ", text)
            at = into.start(ours, number) if self._opens else into.end(ours, number)
            yield into, at, text + space if self._opens else space + text

    def _as_blocks(self, sheet: Sheet) -> Iterator[_Edit]:
        first, last = self._omitted[0], self._omitted[-1]
        start, end = sheet.text.line_around(sheet.inward(first.start))[0], sheet.inward(last.end)
        if first.kind == "item" and (bullet := _BULLET.match(sheet.string, start)):
            end = sheet.text.line_around(end)[1]
            if self._is_plain(sheet, start, end):
                yield from self._in_list(sheet.string[start:end], bullet[0])
        end = sheet.block_end(end)
        is_apart = sheet.opens_block(start) and not sheet.string[start].isspace() and _NO_MORE.match(sheet.string, end)
        if is_apart and self._is_plain(sheet, start, end):
            previous = self.source.sentences[self.numbers.start - 1].end if self.numbers.start else 0
            follows = sheet.holds(previous) and not _listings_between(self.source, previous, first.start)
            yield from self._between_blocks(sheet.string[start:end], follows)

    def _is_plain(self, sheet: Sheet, start: int, end: int) -> bool:
        """Whether the lines hold only the omitted text, listings, and headings that keep the outline whole."""
        prose, listed = (
            [(sheet.inward(one.start), sheet.inward(one.end)) for one in part]
            for part in (self._omitted, self._listings)
        )
        ranks = {sheet.rank(one) for one in self._omitted if one.kind == "heading"} - {""}
        if ranks and not sheet.is_cell and not any(ranks == {rank} for rank in self._ranks_around()):
            return False
        kept = []
        for line in LINE.finditer(sheet.string, start, end):
            if line[1].strip() and not _overlaps(listed, *line.span(1)):
                rule = ranks and RULE.fullmatch(line[1])
                if not (_overlaps(prose, *line.span(1)) or (rule and not sheet.opens_block(line.start()))):
                    return False
                kept.append("" if rule else line[1])
        return _stands_alone("\n".join(kept)) and all(one.kind != "cell" for one in self._omitted)

    def _ranks_around(self) -> Iterator[str]:
        """Of the headings before and after. One more at the level of either can skip no level."""
        ours = self.target.sentences
        for side in (reversed(ours[: self.following]), ours[self.following :]):
            ranks = (Sheet(self.target, one.start).rank(one) for one in side if one.kind == "heading")
            yield next(filter(None, ranks), "")

    def _in_list(self, lines: str, bullet: str) -> Iterator[_Edit]:
        ours = self.target.sentences
        for number in (self.following - 1, self.following):
            if 0 <= number < len(ours) and ours[number].kind == "item":
                opening = next(one for one in ours if one.block == ours[number].block)
                into = Sheet(self.target, opening.start)
                start = into.text.line_around(into.inward(opening.start))[0]
                end = into.text.line_around(into.inward(ours[number].end))[1]
                if into.string.startswith(bullet, start):
                    yield (into, end, f"\n{lines}") if number < self.following else (into, start, f"{lines}\n")

    def _between_blocks(self, lines: str, follows: bool) -> Iterator[_Edit]:
        """Below the text that it `follows` at once in the source; else above what opens the next cell, or below the
        listings. Above a heading in a page would be too late: its label may stand before it."""
        ours, edits = self.target.sentences, []
        after = ours[self.following] if self.following < len(ours) else None
        if self.following:
            into = Sheet(self.target, end := ours[self.following - 1].end)
            listings = _listings_between(self.target, end, after.start if after else len(self.target.text))
            ends = [end, *(one.end for one in listings if into.holds(one.end))]
            places = (into.block_end(into.inward(one)) for one in (ends if follows else reversed(ends)))
            edits += [(into, at, f"\n\n{lines}") for at in places if _NO_MORE.match(into.string, at)][:1]
        if after:
            into = Sheet(self.target, after.start)
            is_title = after.kind == "heading" and not into.is_cell
            if not is_title and not into.text.line_around(into.inward(after.start))[0]:
                edits.insert(len(edits) if follows else 0, (into, 0, f"{lines}\n\n"))
        yield from edits


def _stands_alone(markup: str) -> bool:
    return not _DEPENDENT.search(_CLOSED.sub("", markup))


def _overlaps(spans: Sequence[tuple[int, int]], start: int, end: int) -> bool:
    at = bisect_right(spans, start, key=lambda span: span[1])
    return at < len(spans) and spans[at][0] < end


def _listings_between(document: Document, start: int, end: int) -> list[CodeBlock]:
    return [one for one in document.code_blocks if start <= one.start < end]


def _starts_block(sentences: Sequence[Sentence], number: int) -> bool:
    return number in (0, len(sentences)) or sentences[number - 1].block != sentences[number].block


def _blocks(sentences: Sequence[Sentence]) -> int:
    return len({one.block for one in sentences})


def _content(sentences: Sequence[Sentence]) -> object:
    """All that a reader finds but the ends of sentences."""
    runs = [
        (kind, without_spaces("".join(one.text for one in run)))
        for kind, run in groupby(sentences, lambda one: one.kind)
    ]
    return runs, [url for one in sentences for url in one.urls], [code for one in sentences for code in one.code]
