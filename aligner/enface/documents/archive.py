"""The parts of a ZIP file, unpacked in memory and within the limit."""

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
        self._unpacked = 0

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def check_size(self, names: Collection[str]) -> None:
        """Refuse before any work is done if these parts would pass the limit."""
        sizes = (self._parts[name.lower()].file_size for name in names if name in self)
        if self._unpacked + sum(sizes) > limits.UNPACKED_SIZE:
            raise TooLarge(limits.UNPACKED_SIZE, "its unpacked text")

    def text(self, name: str) -> str:
        if name not in self:
            raise Unreadable(f"is damaged: its part {name!r} is missing")
        part = self._parts[name.lower()]
        if part.flag_bits & 1:
            raise Encrypted
        # These formats allow no other method, and only for these two does zipfile stop at the size it is asked for.
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise Unreadable(f"its part {name!r} is packed in a way that its format does not allow: save it again")
        self.check_size([name])
        self._unpacked += part.file_size
        try:
            with self._zip.open(part) as file:
                return decode(file.read(part.file_size + 1))
        except (*_DAMAGE, Unreadable) as error:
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
