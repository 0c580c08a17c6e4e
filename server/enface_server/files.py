"""The files that URIs name, and the editor's buffers of them."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

from enface_server.positions import Text

Stamp = tuple[int, int, int, int] | None


@dataclass(frozen=True)
class File:
    """Equal to another when their URIs are two spellings of one path."""

    key: str
    uri: str = field(compare=False)
    path: Path | None = field(compare=False)
    """None for what is not on disk, such as an untitled buffer."""

    @classmethod
    def at(cls, uri: str) -> "File":
        try:
            parts = urlsplit(uri)
            if parts.scheme.lower() != "file":
                return cls(uri, uri, None)
            local = unquote(parts.path, errors="surrogateescape")
            if os.name == "nt":  # VS Code writes the drive as c%3A
                local = url2pathname(parts.path.replace("%3A", ":").replace("%3a", ":"))
            if parts.netloc not in ("", "localhost"):
                local = os.sep * 2 + unquote(parts.netloc) + local
            if b"\0" in os.fsencode(local) or not Path(local).is_absolute():
                return cls(uri, uri, None)
        except (ValueError, OSError):
            return cls(uri, uri, None)
        path = Path(os.path.normpath(local))
        return cls(os.path.normcase(path), uri, path)

    @classmethod
    def of(cls, path: Path) -> "File":
        return cls.at(path.absolute().as_uri())

    @property
    def name(self) -> str:
        return self.path.name if self.path else unquote(self.uri).rpartition("/")[2]

    @cached_property
    def _real(self) -> str:
        return os.path.normcase(os.path.realpath(self.path)) if self.path else self.key

    def is_same(self, other: "File") -> bool:
        """Whether the two are one file, if only through a symbolic link."""
        return self == other or self._real == other._real


@dataclass(frozen=True)
class Buffer:
    """One version of an open document."""

    file: File
    text: Text
    version: int
    language_id: str
    is_copy: bool = False
    """Whether the editor shows only a copy of the file's text."""


def buffer_of(file: File, buffers: Mapping[File, Buffer]) -> Buffer | None:
    return buffers.get(file) or next((buffer for buffer in buffers.values() if buffer.file.is_same(file)), None)


def stamp(path: Path | None) -> Stamp:
    """Something that changes whenever the file does."""
    try:
        status = path.stat() if path else None
    except OSError:
        return None
    return (status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino) if status else None
