"""A builder for formats in which text has no offsets of its own."""

import re

from enface.documents.blocks import Builder, Layout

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

    def write(self, text: str, *, code: bool = False) -> None:
        self._end_listing()
        if code and self._code_end != self.at:  # word processors cut one word into several runs
            self._end_code()
            self._code_start = self.at
        self.text(text, self.at)
        self.at += len(text)
        if code:
            self._code_end = self.at

    def link(self, url: str) -> None:
        self.url(url, self.at + len("\n".join(self._listing)))

    def write_listing(self, line: str) -> None:
        """Add a line to the listing that the next prose will end."""
        self.close()
        self._listing.append(line)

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
