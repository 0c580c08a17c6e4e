"""Keeping what can be computed again. An entry that is absent, damaged or out of reach is a miss, never an error.

An entry is one file, which appears whole and ends in a checksum of its name and content. Its name says all that its
content depends on, so processes, machines and versions share the folder without an index or a lock.
"""

from __future__ import annotations

import io
import logging
import os
import sys
import time
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from enface.errors import EnfaceError
from enface.storage import patiently, replacing, temporary_path

if TYPE_CHECKING:
    from numpy.typing import NDArray

_MISSES = (EnfaceError, OSError)
_CHECKSUM_BYTES = 4
_DAY_SECONDS = 86_400

announced: set[str] = set()


def load(name: str) -> memoryview | None:
    with suppress(*_MISSES):
        entry = memoryview((cache_folder() / name).read_bytes())
        if entry[-_CHECKSUM_BYTES:] == _checksum(name, entry[:-_CHECKSUM_BYTES]):
            return entry[:-_CHECKSUM_BYTES]
    return None


def save(name: str, content: bytes) -> None:
    try:
        path = cache_folder() / name
        path.parent.mkdir(exist_ok=True)
        with replacing(path) as file:
            file.writelines([content, _checksum(name, content)])
    except _MISSES as error:
        cause = getattr(error.__cause__ or error, "strerror", None)
        announce(f"{cache_folder()}: cannot write the cache: {cause}" if cause else str(error))


def mapped_arrays(names: Sequence[str], build: Callable[[], Sequence[NDArray[Any]]]) -> Sequence[NDArray[Any]]:
    """Arrays that are built once, and then `mapped`."""
    if not (arrays := mapped(names)):
        save_arrays(names, arrays := build())
    return arrays


def mapped(names: Sequence[str]) -> Sequence[NDArray[Any]]:
    """Saved arrays, or none. They are mapped into memory, so as to read only the pages that are used.

    Reading them whole for their checksums would undo that. It is done if a file looks changed, and once a day.
    """
    import numpy as np

    with suppress(*_MISSES):
        paths, receipt = [cache_folder() / name for name in names], f"{names[0]}.checked"
        looks = [(status.st_size, status.st_mtime_ns, status.st_ctime_ns) for status in map(Path.stat, paths)]
        stamp = repr((looks, time.time() // _DAY_SECONDS)).encode()
        if (checked := bytes(load(receipt) or b"") == stamp) or all(map(load, names)):
            if not checked:
                save(receipt, stamp)
            with suppress(ValueError, EOFError):
                return [np.asarray(np.load(path, mmap_mode="r")) for path in paths]
    return []


def release(array: NDArray[Any]) -> None:
    """Stop counting the pages of a mapped array as this process's memory. They come back when they are read."""
    import mmap

    owner: object = array
    while owner is not None and not isinstance(owner, mmap.mmap):
        owner = getattr(owner, "base", None)
    if owner is not None and sys.platform != "win32":
        owner.madvise(mmap.MADV_DONTNEED)


def save_arrays(names: Sequence[str], arrays: Sequence[NDArray[Any]]) -> None:
    import numpy as np

    for name, array in zip(names, arrays, strict=True):
        np.save(content := io.BytesIO(), array)
        save(name, content.getvalue())


def announce(message: str) -> None:
    """Say a thing once, such as why a start is slow. It is no warning, which a batch would record for a document."""
    if message not in announced:
        announced.add(message)
        logging.getLogger("enface").info("%s", message)


@cache
def cache_folder() -> Path:
    """A writable folder of this user's: `ENFACE_CACHE`, the platform's place, or one among the temporary files."""
    for folder in _candidates():
        with suppress(OSError):
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            if sys.platform == "win32":  # where `os.access` ignores permissions, and `tempfile` retries without end
                (probe := temporary_path(folder)).touch()
                patiently(probe.unlink)
            elif folder.stat().st_uid != os.getuid() or not os.access(folder, os.W_OK | os.X_OK):
                continue  # compiled code is loaded from here, so another user's folder will not do
            return folder
    raise EnfaceError("no folder for the cache can be written: set ENFACE_CACHE to one")


def _candidates() -> Iterator[Path]:
    if chosen := os.environ.get("ENFACE_CACHE"):
        yield Path(chosen).absolute()
    import tempfile

    import platformdirs

    with suppress(RuntimeError):  # a user without a home
        if (usual := platformdirs.user_cache_path("enface", appauthor=False)).is_absolute():
            yield usual
    with suppress(OSError):
        yield Path(tempfile.gettempdir(), f"enface-cache-{os.getuid()}" if hasattr(os, "getuid") else "enface-cache")


def _checksum(name: str, content: bytes | memoryview) -> bytes:
    return zlib.crc32(content, zlib.crc32(name.encode())).to_bytes(_CHECKSUM_BYTES)
