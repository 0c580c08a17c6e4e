"""Places in a text, which count code points."""

import re

LINE = re.compile(r"(?!\Z)([^\r\n]*)(?:\r\n?|\n|\Z)")
"""A line and, as group 1, its text. Unlike `str.splitlines`, it knows only the line ends that editors count."""


def with_line_feeds(text: str) -> str:
    """The same offsets, with no line that ends in a carriage return alone."""
    return re.sub(r"\r(?!\n)", "\n", text) if "\r" in text else text


class CodePoints:
    """Converts the UTF-8 offsets of parsers, quickly when each is near the last."""

    def __init__(self, data: bytes) -> None:
        self._data, self._is_ascii = data, data.isascii()
        self._byte = self._point = 0

    def at(self, byte: int) -> int:
        if self._is_ascii:
            return byte
        if byte >= self._byte:
            self._point += len(self._data[self._byte : byte].decode())
        else:
            self._point -= len(self._data[byte : self._byte].decode())
        self._byte = byte
        return self._point
