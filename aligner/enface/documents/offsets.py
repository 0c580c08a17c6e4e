"""Parsers count UTF-8 bytes; documents count code points."""


class CodePoints:
    """Converts offsets, quickly when each is near the last."""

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
