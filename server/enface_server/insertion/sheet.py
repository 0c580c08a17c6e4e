"""The markup round an offset as its writer sees it: the whole file, or one cell of a notebook."""

import re
from collections.abc import Sequence

from enface.documents.descriptor import text_format_of
from enface.documents.formats._notebook import notebook
from enface.documents.model import Document, Sentence
from enface.documents.prose import Trace
from enface_server.positions import Text

RULE = re.compile(r"([^\w\s])\1{2,}[ \t]*")
_TO_BLANK_LINE = re.compile(r"[^\r\n]*+(?:(?:\r\n?|\n)[ \t]*+\S[^\r\n]*+)*+")
_EQUALS = re.compile("=+ ")


class Sheet:
    """`inward` and `outward` convert between the document's offsets and its own."""

    def __init__(self, document: Document, offset: int) -> None:
        self.is_cell = text_format_of(document.name) is text_format_of("a.ipynb")
        self._trace = Trace()
        if self.is_cell:
            cells = (cell.source for cell in notebook(document.text).cells if cell.source.length)
            self._trace = next(cell for cell in cells if offset <= cell.ends[-1])
        else:
            self._trace.add(document.text, 0, len(document.text))
        self.string = "".join(self._trace.pieces)
        self.text = Text(self.string, "utf-32")

    def holds(self, offset: int) -> bool:
        return self._trace.starts[0] <= offset <= self._trace.ends[-1]

    def inward(self, offset: int) -> int:
        return self._trace.index(offset)

    def outward(self, at: int) -> int:
        return self._trace.end(at) if at else self._trace.start(0) if self.is_cell else 0

    def start(self, sentences: Sequence[Sentence], number: int) -> int:
        """Of a sentence, with the markup that opens it."""
        at, limit = self.inward(sentences[number].start), self.inward(sentences[number - 1].end) if number else 0
        while at > limit and not self.string[at - 1].isspace():
            at -= 1
        return at

    def end(self, sentences: Sequence[Sentence], number: int) -> int:
        at = self.inward(sentences[number].end)
        limit = self.inward(sentences[number + 1].start) if number + 1 < len(sentences) else len(self.string)
        while at < limit and not self.string[at].isspace():
            at += 1
        return at

    def opens_block(self, at: int) -> bool:
        """Whether a line that starts here is the first, or follows a blank one."""
        return not at or not self.string[self.text.line_around(at - 1)[0] : at].strip()

    def block_end(self, at: int) -> int:
        """The end of the last line before the next blank one."""
        rest = _TO_BLANK_LINE.match(self.string, len(self.string[:at].rstrip()))
        assert rest
        return rest.end()

    def rank(self, heading: Sentence) -> str:
        """The marks that give a heading its level in AsciiDoc or reStructuredText."""
        start, end = self.text.line_around(self.inward(heading.start))
        if equals := _EQUALS.match(self.string, start, end):
            return equals[0]
        below = end + (2 if self.string.startswith("\r\n", end) else 1)
        rules = (RULE.fullmatch(self.string, *self.text.line_around(at)) for at in (max(0, start - 1), below))
        return "".join(rule[1] for rule in rules if rule)
