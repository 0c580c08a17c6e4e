"""Sentences of a source in any format, written in the syntax of a translation in plain text, Markdown or HTML."""

import html
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from enface.documents.descriptor import text_format_of
from enface.documents.model import Document
from enface.languages import language
from enface_server.insertion.sheet import Sheet
from enface_server.insertion.trial import with_line_ends
from enface_server.markdown import escaped
from enface_server.snapshot import Page

_TAG = re.compile(r"<(/?)(?!(?:br|hr|img|wbr|input|source)\b)[a-zA-Z][\w-]*(?=[\s>])(?![^<>]*/>)")
_CODE = re.compile(r"(?s)(`+).+?\1")
_WRAP = re.compile(r"[ \t]*[\r\n][\s>]*")


@dataclass(frozen=True)
class Excerpts:
    source: Page
    target: Page

    @property
    def is_same_syntax(self) -> bool:
        return self.source.document.has_lines and syntax_of(self.source) == syntax_of(self.target)

    def inline(self, numbers: Sequence[int]) -> str:
        """Part of one block, with its Markdown where that is whole."""
        source, syntax = self.source.document, syntax_of(self.target)
        prose = language(source.language).space.join(source.sentences[number].text for number in numbers)
        if syntax != "Markdown":
            return html.escape(prose, quote=False) if syntax == "HTML" else prose
        if self.is_same_syntax:
            start, end = self.source.extent(numbers)
            sheet = Sheet(source, start)
            wide = sheet.start(source.sentences, numbers[0]), sheet.end(source.sentences, numbers[-1])
            for marked in (source.text[slice(*wide)], source.text[start:end]):
                if _is_whole(marked):
                    return _WRAP.sub(" ", marked)
        return escaped(prose)

    def lines(self, numbers: Sequence[int]) -> str | None:
        """Whole blocks with their bullets and heading marks, if their lines hold no other sentence."""
        if self.is_same_syntax:
            for start, end in self._stretches(numbers):
                lines = self.source.text.string[start:end]
                if len(self.source.touching(start, end)) == len(numbers) and self._stands_alone(lines):
                    return with_line_ends(lines, self.target.text.line_end)
        return None

    def _stretches(self, numbers: Sequence[int]) -> Iterator[tuple[int, int]]:
        """In Markdown, first with the lines that belong to them: an underline, the tags of a box."""
        text, (start, end) = self.source.text, self.source.extent(numbers)
        start, end = text.line_around(start)[0], text.line_around(end)[1]
        if syntax_of(self.source) == "Markdown":
            sheet, first = Sheet(self.source.document, start), start
            while not sheet.opens_block(first):
                first = text.line_around(first - len(text.line_end))[0]
            yield first, sheet.block_end(end)
        yield start, end

    def _stands_alone(self, lines: str) -> bool:
        syntax = syntax_of(self.target)
        if syntax == "Markdown":
            return lines.count("```") % 2 == 0 and _closes_its_tags(_CODE.sub("", lines))
        return syntax != "HTML" or is_element(lines)


def syntax_of(page: Page) -> str:
    return text_format_of(page.document.name).title


def starts_block(document: Document, number: int) -> bool:
    """Where a file shows no paragraphs, a line counts as one."""
    every = document.sentences
    if number in (0, len(every)) or every[number - 1].block != every[number].block:
        return True
    return every[-1].block == 0 and "\n" in document.text[every[number - 1].end : every[number].start]


def is_element(markup: str) -> bool:
    return bool(_TAG.search(markup)) and _closes_its_tags(markup)


def _closes_its_tags(markup: str) -> bool:
    depth = 0
    for slash in _TAG.findall(markup):
        if (depth := depth + (-1 if slash else 1)) < 0:
            return False
    return not depth


def _is_whole(marked: str) -> bool:
    bare = _CODE.sub("", marked)
    paired = all(bare.count(opening) == bare.count(closing) for opening, closing in ("[]", "()", "<>"))
    odd = any(len(re.findall(run, bare)) % 2 for run in (r"\*+", "`+", r"\b_+|_+\b"))
    return paired and not odd and "|" not in bare and _closes_its_tags(bare)
