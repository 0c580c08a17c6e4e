"""Which of the editor's buffers say something else than their files. It runs in a thread."""

import codecs
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from enface_server.files import Buffer, File, Stamp, stamp
from enface_server.overview.lookout import real_path
from enface_server.overview.records import digest
from enface_server.setup import text_buffer


class Draft(NamedTuple):
    buffer: Buffer
    on_disk: Stamp
    edits: str
    """A digest of the text, or nothing if the file has the same."""


def drafts(buffers: Mapping[File, Buffer], before: Mapping[str, Draft]) -> dict[str, Draft]:
    """By the real path of each open file."""
    found = {}
    for file, buffer in buffers.items():
        path, on_disk = real_path(file), stamp(file.path)
        if (old := before.get(path)) and old.buffer is buffer and old.on_disk == on_disk:
            found[path] = old
        else:
            is_edited = text_buffer(file, buffers) and not _is_saved(buffer)
            found[path] = Draft(buffer, on_disk, digest(buffer.text.string) if is_edited else "")
    return found


def _is_saved(buffer: Buffer) -> bool:
    """A file that is not in UTF-8 is taken for edited, which costs only a second check."""
    with suppress(OSError):
        if buffer.file.path and buffer.file.path.is_file():
            return _plain(buffer.file.path.read_bytes()) == _plain(buffer.text.string.encode(errors="replace"))
    return False


def _plain(content: bytes) -> bytes:
    return content.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n")
