"""A builder for formats in which text has no offsets of its own."""

import re
from collections.abc import Collection

from enface.documents.blocks import Builder, Layout
from enface.documents.model import StyleKind

# What Word, LibreOffice and pandoc call their styles, in lower case.
is_heading_style = re.compile(r"heading ?\d|(?:sub)?title$").match
is_listing_style = re.compile(r"source.?code|preformatted|^code(?: ?block)?$").search
is_code_style = re.compile(r"verbatim|source.?text|\bcode\b").search


class Writer(Builder):
    def __init__(self) -> None:
        super().__init__()
        self.at = 0
        self._listing: list[str] = []
        self._code_start = self._code_end = -1

    def write(self, text: str, styles: Collection[StyleKind] = (), url: str = "", *, code: bool = False) -> None:
        """Add a run of text, such as `write("6", ["superscript"])`. Runs that have a style in common are joined.

        Raised and lowered text becomes 10⁶ and H₂O by itself. Pass text through `_symbols.shown` first.

        `url` makes the run look like a link. Call `link` too, once for all its runs.
        """
        if not text:
            return
        self._end_listing()
        for kind in styles:
            if kind == "code":
                code = True
            else:
                self.style(kind, self.at, self.at + len(text))
        if url:
            self.style("link", self.at, self.at + len(text), url)
        if code and self._code_end != self.at:  # word processors cut one word into several runs
            self._end_code()
            self._code_start = self.at
        self.text(text, self.at)
        self.at += len(text)
        if code:
            self._code_end = self.at

    def gap(self) -> None:
        self.at += 1
        super().gap()

    def link(self, url: str) -> None:
        self.url(url, self.at + len("\n".join(self._listing)))

    def write_listing(self, line: str) -> None:
        """Add a line to the listing that the next prose will end."""
        self.close()
        self._listing.append(line)

    def insert(self, part: Layout, length: int) -> None:
        """Add what another reader has made of a text that is at most so long."""
        self.close()
        self._end_listing()
        self.layout.extend(part, self.at)
        self.at += length

    def close(self) -> None:
        self._end_code()
        super().close()

    def finish(self) -> Layout:
        self._end_listing()
        return super().finish()

    def _end_code(self) -> None:
        if self._code_end >= 0:
            self.code(self._code_start, self._code_end)
        self._code_end = -1

    def _end_listing(self) -> None:
        if self._listing:
            text, self._listing = "\n".join(self._listing), []
            urls = self._urls
            self.listing(text, self.at, self.at + len(text))
            self._urls = urls
            self.at += len(text)
