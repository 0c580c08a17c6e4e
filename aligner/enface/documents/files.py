"""Opening users' files, telling what they hold, and naming them in errors."""

import io
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from enface.documents import limits
from enface.documents.faults import Encrypted, TooLarge, Unreadable
from enface.errors import EnfaceError

FilePath = str | os.PathLike[str]

ZIP = b"PK\x03\x04"
PDF = b"%PDF-"
_COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_INDESIGN = b"\x06\x06\xed\xf5\xd8\x1d\x46\xe5"


def extension(name: FilePath) -> str:
    return os.path.splitext(name)[1].lower()  # noqa: PTH122 (the name may be a URI)


@contextmanager
def naming(name: str) -> Iterator[None]:
    """Turn what goes wrong with a file into one line that names it."""
    try:
        yield
    except Unreadable as error:
        raise EnfaceError(f"{name}: {' '.join(str(error).split())}") from error
    except FileNotFoundError as error:
        raise EnfaceError(f"{name}: no such file") from error
    except OSError as error:
        if os.path.isdir(name):  # noqa: PTH112 (Windows only says "Permission denied")
            raise EnfaceError(f"{name}: is a folder, not a file") from error
        raise EnfaceError(f"{name}: cannot read: {error.strerror or error}") from error
    except MemoryError as error:
        raise EnfaceError(f"{name}: there is not enough memory to read it: split the document") from error


@contextmanager
def opened(name: str) -> Iterator[BinaryIO]:
    """A file in which one can seek, even if `name` is a pipe."""
    if "\0" in name:
        raise FileNotFoundError(name)
    with open(name, "rb") as file:  # noqa: PTH123 (Path("") would be the current folder)
        status = os.fstat(file.fileno())
        if not stat.S_ISREG(status.st_mode):
            yield io.BytesIO(_at_most(file, limits.TEXT_SIZE))
        elif status.st_size > limits.CONTAINER_SIZE and head(file).startswith((ZIP, PDF)):
            raise TooLarge(limits.CONTAINER_SIZE)
        else:
            yield file


def head(file: BinaryIO) -> bytes:
    start = file.read(8)
    file.seek(0)
    return start


def content(file: BinaryIO) -> bytes:
    """All of a file that should be text."""
    refuse_other_formats(file)
    if file.seek(0, os.SEEK_END) > limits.TEXT_SIZE:
        raise TooLarge(limits.TEXT_SIZE)
    file.seek(0)
    return file.read()


def _at_most(file: BinaryIO, limit: int) -> bytes:
    data = file.read(limit + 1)
    if len(data) > limit:
        raise TooLarge(limit)
    return data


def refuse_other_formats(file: BinaryIO) -> None:
    """Those that are known and not read, with what to do."""
    start = head(file)
    if start == _COMPOUND:
        # Office wraps an encrypted DOCX in the container of the old formats, whose directory is at either end.
        ends = file.read(limits.MEGABYTE)
        file.seek(max(0, file.seek(0, os.SEEK_END) - limits.MEGABYTE))
        if "EncryptedPackage".encode("utf-16-le") in ends + file.read():
            raise Encrypted
        raise Unreadable("is in an old Office format (.doc, .xls, .ppt): save it as .docx, .xlsx or .pptx")
    if start.lstrip(b"\xef\xbb\xbf\r\n ").startswith(b"{\\rtf"):
        raise Unreadable("is in Rich Text Format: save it as .docx or .odt")
    if start == _INDESIGN:
        raise Unreadable("is an InDesign document: export it as IDML")
    if start.startswith((b"\x1f\x8b", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd")):
        raise Unreadable("is a compressed binary file: unpack it first")
