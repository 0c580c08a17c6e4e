"""Writing files whole or not at all."""

import os
import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TypeVar

from enface.errors import EnfaceError

if sys.platform != "win32":
    import fcntl

Result = TypeVar("Result")

_PAUSES = (0.01, 0.04, 0.15, 0.3, 0.5, 1.0)
"""The seconds between tries at a file that another program has open."""
_RENAMING_SECONDS = 60
"""Far longer than a writer takes from its last byte to the end of those tries."""


class InUse(EnfaceError):
    """A file is written, but may not take the place of the old one."""


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Open a file that takes the place of `path` once the block has ended without an error."""
    try:
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            with path.open("wb") as file:
                yield file
            return
        real = Path(os.path.realpath(path))
        _remove_abandoned(real)
        with _temporary_file(real.parent) as file:
            if sys.platform != "win32" and real.exists():  # Windows would not delete a read-only copy
                os.fchmod(file.fileno(), real.stat().st_mode & 0o777)
            yield file
            file.flush()
            os.fsync(file.fileno())
            try:
                Path(file.name).replace(real)
            except OSError:  # Windows renames no open file, nor do some of the folders that it shares
                file.close()
                rename(Path(file.name), real)
    except OSError as error:
        raise EnfaceError(f"{path}: cannot write: {error.strerror or error}") from error


def write_atomically(path: Path, content: bytes) -> None:
    with replacing(path) as file:
        file.write(content)


def rename(written: Path, path: Path) -> None:
    try:
        patiently(lambda: written.replace(path))
    except PermissionError as error:
        raise InUse(f"{path}: cannot write: it is write-protected, or open in another program") from error


def patiently(action: Callable[[], Result]) -> Result:
    """Windows denies access to a file while a reader, a virus scanner or an indexer has it open, often for a moment."""
    for pause in _PAUSES if sys.platform == "win32" else ():
        with suppress(PermissionError):
            return action()
        time.sleep(pause)
    return action()


def temporary_path(folder: Path) -> Path:
    return folder / f".enface.{os.urandom(4).hex()}.tmp"


@contextmanager
def _temporary_file(folder: Path) -> Iterator[BinaryIO]:
    """A new file that is locked while it is open. The system lifts the lock of a process that is killed."""
    while True:
        file = (path := temporary_path(folder)).open("xb")
        try:
            with file:
                if sys.platform != "win32":
                    with suppress(OSError):  # where nobody can lock it, nobody takes it for abandoned
                        fcntl.flock(file, fcntl.LOCK_EX)
                if path.exists():  # or another writer came upon it just before the lock
                    yield file
                    return
        finally:
            with suppress(OSError):
                patiently(path.unlink)


def _remove_abandoned(path: Path) -> None:
    """Remove the temporary files that killed writers left beside `path`. Enface 0.1 named them after their target."""
    temporary = re.compile(rf"\.(enface|{re.escape(path.name[:40])})\.[0-9a-f]{{8}}\.tmp")
    with suppress(OSError), os.scandir(path.parent) as entries:
        for found in (Path(entry) for entry in entries if temporary.fullmatch(entry.name) and entry.is_file()):
            with suppress(OSError):
                if sys.platform != "win32":
                    with found.open("rb") as file:
                        fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
                        found.unlink()
                elif time.time() - found.stat().st_mtime > _RENAMING_SECONDS:
                    found.unlink()  # which Windows denies while its writer has it open
