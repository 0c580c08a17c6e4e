"""Inserting into plain text, Markdown or HTML, from a source in any format."""

import html
import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass

from enface.checks.finding import Finding
from enface.documents.descriptor import text_format_of
from enface.documents.model import Document, Sentence
from enface.languages import language
from enface_server.markdown import escaped
from enface_server.snapshot import Page

_LISTED = ("item", "cell")
_TAG = re.compile(r"<(/?)(?!(?:br|hr|img|wbr)\b)\w")


def insertion(source: Page, target: Page, finding: Finding) -> tuple[int, str]:
    """The offset in the translation, and the text. Whole paragraphs come as paragraphs, others join their own."""
    every = target.document.sentences
    following = bisect_right(every, finding.target.start, key=lambda sentence: sentence.end)
    before = every[following - 1] if following else None
    after = every[following] if following < len(every) else None
    omission = _Omission(source, target, finding.source.sentences, before, after)
    return (omission.as_blocks() if _starts_block(target.document, following) else None) or omission.as_sentences()


@dataclass(frozen=True)
class _Omission:
    source: Page
    target: Page
    numbers: Sequence[int]
    before: Sentence | None
    after: Sentence | None
    """The sentences of the translation between which it goes."""

    def as_blocks(self) -> tuple[int, str] | None:
        text, syntax = self.target.text, _syntax(self.target)
        if not (self._opens and self._closes) or syntax not in ("Markdown", "HTML", "plain text"):
            return None
        spaced = syntax == "Markdown" or text.line_end * 2 in text.string.rstrip()
        gap = text.line_end * (2 if spaced else 1)
        lines = self._source_lines()
        if syntax == "HTML" and not (lines and _is_balanced(lines) and self._has_balanced_neighbour()):
            return None
        lines = lines or gap.join(map(self._text, self._blocks()))
        first, last = (self.source.document.sentences[self.numbers[at]].kind for at in (0, -1))
        continues = self.before and first in _LISTED and self.before.kind == first
        precedes = self.after and last in _LISTED and self.after.kind == last
        if self.after and (not self.before or (precedes and not continues)):
            return text.line_around(self.after.start)[0], lines + (text.line_end if precedes else gap)
        if self.before:
            return self._end_of_block(self.before), (text.line_end if continues else gap) + lines
        return len(text.string), (gap if text.string.strip() else "") + lines + text.line_end

    def as_sentences(self) -> tuple[int, str]:
        space = language(self.target.document.language).space
        text = " ".join(map(self._text, self._blocks()))
        if self.after and (not self.before or (self._opens and not self._closes)):
            return self.after.start, text + space
        return (self.before.end, space + text) if self.before else (len(self.target.text.string), text)

    @property
    def _opens(self) -> bool:
        return _starts_block(self.source.document, self.numbers[0])

    @property
    def _closes(self) -> bool:
        return _starts_block(self.source.document, self.numbers[-1] + 1)

    def _blocks(self) -> list[list[Sentence]]:
        blocks: list[list[Sentence]] = []
        for number in self.numbers:
            if not blocks or _starts_block(self.source.document, number):
                blocks.append([])
            blocks[-1].append(self.source.document.sentences[number])
        return blocks

    def _source_lines(self) -> str | None:
        """With their bullets and heading marks, if they hold no other sentence and the formats agree."""
        source = self.source
        start, end = source.extent(self.numbers)
        start, end = source.text.line_around(start)[0], source.text.line_around(end)[1]
        same = source.document.has_lines and _syntax(source) == _syntax(self.target)
        if not same or len(source.touching(start, end)) != len(self.numbers):
            return None
        return re.sub(r"\r\n?|\n", self.target.text.line_end, source.text.string[start:end])

    def _text(self, sentences: Sequence[Sentence]) -> str:
        """Of part of one block, with its Markdown where that is whole."""
        prose, syntax = " ".join(sentence.text for sentence in sentences), _syntax(self.target)
        if syntax != "Markdown":
            return html.escape(prose, quote=False) if syntax == "HTML" else prose
        marked = self.source.text.string[sentences[0].start : sentences[-1].end]
        return marked if _syntax(self.source) == "Markdown" and _is_whole(marked) else escaped(prose)

    def _end_of_block(self, sentence: Sentence) -> int:
        """In Markdown, that is after what may close it: a heading's underline, the end of the front matter."""
        text = self.target.text
        end = text.line_around(sentence.end)[1]
        limit = text.line_around(self.after.start)[0] if self.after else len(text.string)
        closing = re.compile(r"(?:(?:\r\n?|\n)(?![ \t]*(?:```|~~~))[ \t]*\S[^\r\n]*)*").match(text.string, end, limit)
        return closing.end() if closing and _syntax(self.target) == "Markdown" else end

    def _has_balanced_neighbour(self) -> bool:
        """Whether the lines beside which it goes hold whole HTML elements, and only its neighbours."""
        text = self.target.text
        lines = [text.line_around(sentence.start) for sentence in (self.before, self.after) if sentence]
        return len(set(lines)) == len(lines) and all(_is_balanced(text.string[start:end]) for start, end in lines)


def _syntax(page: Page) -> str:
    return text_format_of(page.document.name).title


def _starts_block(document: Document, number: int) -> bool:
    """Where a file shows no paragraphs, a line counts as one."""
    every = document.sentences
    if number in (0, len(every)) or every[number - 1].block != every[number].block:
        return True
    return every[-1].block == 0 and "\n" in document.text[every[number - 1].end : every[number].start]


def _is_balanced(markup: str) -> bool:
    slashes = _TAG.findall(markup)
    return bool(slashes) and slashes.count("/") == slashes.count("")


def _is_whole(marked: str) -> bool:
    paired = marked.count("[") == marked.count("]") and marked.count("(") == marked.count(")")
    odd = any(len(re.findall(run, marked)) % 2 for run in (r"\*+", "`+", r"\b_+|_+\b"))
    return paired and not odd and not re.search(r"[\r\n<]", marked)
