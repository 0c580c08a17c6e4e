"""A copy of a page in which the syntax of sites is overwritten, so that CommonMark is left at the same offsets."""

from enface.documents.blocks import Builder, Layout
from enface.documents.formats.markdown import commonmark
from enface.documents.formats.markdown.commonmark import FILLER


class Mask:
    """It is written from the top down. What is taken out and still counts goes to the `builder`."""

    def __init__(self, text: str) -> None:
        self.builder = Builder()
        self._text = text
        self._pieces: list[str] = []
        self._done = 0

    def put(self, start: int, replacement: str) -> None:
        if start >= self._done:
            self._pieces += self._text[self._done : start], replacement
            self._done = start + len(replacement)

    def hide(self, start: int, end: int) -> None:
        """Take something out of its sentence."""
        self.put(start, FILLER * (end - start))

    def blank(self, start: int, end: int) -> None:
        """Take something out that ends a paragraph."""
        self.put(start, " " * (end - start - 2) + "\n" * min(end - start, 2))

    def unwrap(self, start: int, end: int) -> None:
        """Make the spaces at the start of a line end the line before, so that the line is not indented."""
        if start > self._done:
            start -= 1 + (start - 1 > self._done and self._text[start - 2] == "\r")
        self.put(start, " " * (end - start - 1) + "\n" * (end > start))

    def label(self, text: str, start: int, url: str = "") -> None:
        self.builder.layout.extend(commonmark.label(text, url), start)

    def finish(self) -> tuple[str, Layout]:
        return "".join([*self._pieces, self._text[self._done :]]), self.builder.finish()
