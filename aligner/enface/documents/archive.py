"""The parts of a ZIP file, unpacked in memory and within the limit."""

import io
import lzma
import posixpath
import struct
import zipfile
import zlib
from collections.abc import Collection, Iterator
from typing import BinaryIO
from urllib.parse import unquote

from enface.documents import limits, xml
from enface.documents.decoding import decode
from enface.documents.faults import Encrypted, TooLarge, Unreadable

_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, struct.error, EOFError, NotImplementedError, ValueError)


class Archive:
    def __init__(self, file: BinaryIO) -> None:
        try:
            self._zip = zipfile.ZipFile(file)
        except _DAMAGE as error:
            raise Unreadable("is a damaged or incomplete archive: get or save the file again") from error
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in self._zip.infolist()}
        self._unpacked = [0]
        """Shared with the archives within it."""

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def check_size(self, names: Collection[str]) -> None:
        """Refuse before any work is done if these parts would pass the limit."""
        sizes = (self._parts[name.lower()].file_size for name in names if name in self)
        if self._unpacked[0] + sum(sizes) > limits.UNPACKED_SIZE:
            raise TooLarge(limits.UNPACKED_SIZE, "its unpacked text")

    def within(self, data: bytes) -> "Archive":
        """A part that is an archive itself. The limit holds for both together."""
        inner = Archive(io.BytesIO(data))
        inner._unpacked = self._unpacked
        return inner

    def relations(self, part: str) -> dict[str, tuple[str, str]]:
        """What a part of an Office file refers to, by id: the last word of the type, and the target."""
        folder, _, name = part.rpartition("/")
        listing = f"{folder}/_rels/{name}.rels".lstrip("/")
        relations = self.elements(listing, "Relationship") if listing in self else ()
        return {one.get("Id"): (one.get("Type").rpartition("/")[2], one.get("Target")) for one in relations}

    def text(self, name: str) -> str:
        data = self.data(name)
        try:
            return decode(data)
        except Unreadable as error:
            raise Unreadable(f"is damaged: its part {name!r} cannot be unpacked") from error

    def data(self, name: str) -> bytes:
        if name not in self:
            raise Unreadable(f"is damaged: its part {name!r} is missing")
        part = self._parts[name.lower()]
        if part.flag_bits & 1:
            raise Encrypted
        # These formats allow no other method, and only for these two does zipfile stop at the size it is asked for.
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise Unreadable(f"its part {name!r} is packed in a way that its format does not allow: save it again")
        self.check_size([name])
        self._unpacked[0] += part.file_size
        try:
            with self._zip.open(part) as file:
                return file.read(part.file_size + 1)
        except _DAMAGE as error:
            raise Unreadable(f"is damaged: its part {name!r} cannot be unpacked") from error

    def elements(self, name: str, *wanted: str) -> Iterator[xml.Element]:
        text = self.text(name)
        try:
            yield from xml.stream(text, wanted)
        except Unreadable as error:
            raise Unreadable(f"in its part {name!r}, {error}") from error


def resolve(part: str, reference: str) -> str:
    """The name of the part to which another refers."""
    return posixpath.normpath(posixpath.join(posixpath.dirname(part), unquote(reference.partition("#")[0]))).lstrip("/")
