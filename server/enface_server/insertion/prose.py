"""Inserting into plain text, Markdown or HTML, from a source in any format."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from enface.checks.finding import Finding
from enface.documents.model import Sentence
from enface.languages import language
from enface_server.insertion import front_matter
from enface_server.insertion.excerpts import Excerpts, is_element, starts_block, syntax_of
from enface_server.insertion.trial import Edit, with_line_ends
from enface_server.snapshot import Page

_LISTED = ("item", "cell")
_CLOSING_MARKS = re.compile(r"(?:[*_`~]|\]\([^()\s]*\)|</(?:a|b|i|em|strong|code)>)+")
_CLOSING_LINES = re.compile(r"(?:(?:\r\n?|\n)(?![ \t]*(?:```|~~~))[ \t]*\S[^\r\n]*)*")


def insertion(source: Page, target: Page, finding: Finding) -> list[Edit]:
    """Whole paragraphs come as paragraphs, and the rest of one joins its own."""
    excerpts, numbers, blank = Excerpts(source, target), finding.source.sentences, target.text.string
    if excerpts.is_same_syntax and not blank.strip("\ufeff \t\r\n"):
        whole = source.text.string.removeprefix("\ufeff")
        line_end = target.text.line_end if "\n" in blank else source.text.line_end
        return [(int(blank.startswith("\ufeff")), with_line_ends(whole, line_end))]
    edits: list[Edit] = []
    if excerpts.is_same_syntax:
        matter = source.touching(0, end) if (end := front_matter.end_of(source)) else range(0)
        fields = [number for number in numbers if number in matter]
        if fields and (starts_block(source.document, fields[0]) or fields != list(numbers)):
            edits, numbers = front_matter.fields(source, target, fields), numbers[len(fields) :]
    if numbers:
        following = bisect_right(target.document.sentences, finding.target.start, key=lambda sentence: sentence.end)
        edits += _Omission(source, target, numbers, following).edits()
    edits.sort(key=lambda edit: edit[0])
    edits = [(offset, "".join(text for _, text in same)) for offset, same in groupby(edits, lambda edit: edit[0])]
    return edits if front_matter.is_kept_by(edits, target) else []


@dataclass(frozen=True)
class _Omission:
    source: Page
    target: Page
    numbers: Sequence[int]
    following: int
    """The number of the sentence of the translation before which it goes."""

    def edits(self) -> list[Edit]:
        blocks = self._blocks(self.numbers)
        opens, closes = (starts_block(self.source.document, at) for at in (self.numbers[0], self.numbers[-1] + 1))
        if not starts_block(self.target.document, self.following):
            return self._parting(blocks, opens, closes) or [self._joined(self.numbers, opens and not closes)]
        rest = blocks.pop(0) if not opens and self._before else []
        start = blocks.pop() if blocks and not closes and self._after else []
        whole = self._as_blocks([number for block in blocks for number in block]) if blocks else None
        if blocks and not whole:
            return [self._joined(self.numbers, opens and not closes)]
        edits = (self._joined(rest, False) if rest else None, whole, self._joined(start, True) if start else None)
        return [edit for edit in edits if edit]

    @property
    def _before(self) -> Sentence | None:
        return self.target.document.sentences[self.following - 1] if self.following else None

    @property
    def _after(self) -> Sentence | None:
        every = self.target.document.sentences
        return every[self.following] if self.following < len(every) else None

    @property
    def _gap(self) -> str:
        text = self.target.text
        is_spaced = syntax_of(self.target) == "Markdown" or text.line_end * 2 in text.string.rstrip()
        return text.line_end * (2 if is_spaced else 1)

    def _joined(self, numbers: Sequence[int], goes_with_next: bool) -> Edit:
        space, excerpts = language(self.target.document.language).space, Excerpts(self.source, self.target)
        text = " ".join(map(excerpts.inline, self._blocks(numbers)))
        if self._after and (goes_with_next or not self._before):
            return self._edges[1], text + space
        return (self._edges[0], space + text) if self._before else (len(self.target.text.string), text)

    @property
    def _edges(self) -> tuple[int, int]:
        """The end of the sentence before and the start of the one after, in Markdown outside their emphasis."""
        document, before, after = self.target.document, self._before, self._after
        end, start = before.end if before else 0, after.start if after else len(document.text)
        if syntax_of(self.target) != "Markdown" or end < front_matter.end_of(self.target):
            return end, start
        closing = _CLOSING_MARKS.match(document.text, end, start)
        end = closing.end() if closing else end
        return end, end + len(document.text[end:start].rstrip("*_`~["))

    def _parting(self, blocks: list[list[int]], opens: bool, closes: bool) -> list[Edit]:
        """Several paragraphs that belong within one of the translation part it in two."""
        before, text = self._before, self.target.text
        if len(blocks) < 2 or not before or before.kind != "paragraph" or before.end < front_matter.end_of(self.target):
            return []
        opening = next(one for one in self.target.document.sentences if one.block == before.block)
        is_bare = not text.string[text.line_around(opening.start)[0] : opening.start].strip("*_[`")
        if not is_bare or syntax_of(self.target) not in ("Markdown", "plain text"):
            return []
        excerpts, space = Excerpts(self.source, self.target), language(self.target.document.language).space
        rest = "" if opens else space + excerpts.inline(blocks.pop(0))
        start = "" if closes else excerpts.inline(blocks.pop()) + space
        whole = [self._lines([number for block in blocks for number in block])] if blocks else []
        return [(self._edges[0], rest), (self._edges[1], self._gap.join(["", *whole, start]))]

    def _lines(self, numbers: Sequence[int]) -> str:
        excerpts = Excerpts(self.source, self.target)
        blocks = (excerpts.lines(block) or excerpts.inline(block) for block in self._blocks(numbers))
        return excerpts.lines(numbers) or self._gap.join(blocks)

    def _as_blocks(self, numbers: Sequence[int]) -> Edit | None:
        text, syntax, before, after = self.target.text, syntax_of(self.target), self._before, self._after
        if syntax not in ("Markdown", "HTML", "plain text"):
            return None
        if syntax == "HTML" and not (Excerpts(self.source, self.target).lines(numbers) and self._is_among_elements()):
            return None
        lines, gap, body = self._lines(numbers), self._gap, front_matter.end_of(self.target)
        if after and after.start < body:  # the fields of the two pages are in another order
            return text.line_around(body - 1)[1], gap + lines
        first, last = (self.source.document.sentences[numbers[at]].kind for at in (0, -1))
        continues = before and first in _LISTED and before.kind == first
        precedes = after and last in _LISTED and after.kind == last
        if after and (not before or (precedes and not continues)):
            return text.line_around(after.start)[0], lines + (text.line_end if precedes else gap)
        if before:
            return self._end_of_block(before), (text.line_end if continues else gap) + lines
        return len(text.string), (gap if text.string.strip() else "") + lines + text.line_end

    def _blocks(self, numbers: Sequence[int]) -> list[list[int]]:
        blocks: list[list[int]] = []
        for number in numbers:
            if not blocks or starts_block(self.source.document, number):
                blocks.append([])
            blocks[-1].append(number)
        return blocks

    def _end_of_block(self, sentence: Sentence) -> int:
        """In Markdown, that is after what may close it: a heading's underline, the end of the front matter."""
        text = self.target.text
        end = text.line_around(max(sentence.end, front_matter.end_of(self.target) - 1))[1]
        limit = text.line_around(self._after.start)[0] if self._after else len(text.string)
        closing = _CLOSING_LINES.match(text.string, end, limit)
        return closing.end() if closing and syntax_of(self.target) == "Markdown" else end

    def _is_among_elements(self) -> bool:
        """Whether the lines beside which it goes hold whole HTML elements, and only its neighbours."""
        text = self.target.text
        lines = [text.line_around(sentence.start) for sentence in (self._before, self._after) if sentence]
        return len(set(lines)) == len(lines) and all(is_element(text.string[start:end]) for start, end in lines)
