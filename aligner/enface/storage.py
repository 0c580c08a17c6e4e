"""Writing files whole or not at all, and the folder for caches."""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import BinaryIO

from enface.errors import EnfaceError


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Open a file that takes the place of `path` once the block has ended without an error."""
    real = Path(os.path.realpath(path))
    scratch = real.with_name(f".{real.name[:40]}.{os.urandom(4).hex()}.tmp")
    try:
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            with path.open("wb") as file:
                yield file
            return
        try:
            with scratch.open("xb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            if real.exists():
                scratch.chmod(real.stat().st_mode & 0o777)
            scratch.replace(real)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise EnfaceError(f"{path}: cannot write: {error.strerror or error}") from error


def write_atomically(path: Path, content: bytes) -> None:
    with replacing(path) as file:
        file.write(content)


@cache
def cache_folder() -> Path:
    """A writable folder of this user's for what can be computed again: `ENFACE_CACHE`, or the platform's place."""
    for folder in _cache_candidates():
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            # Compiled code is loaded from here, so another user's folder will not do.
            if sys.platform != "win32" and folder.stat().st_uid != os.getuid():
                continue
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return folder
    raise EnfaceError("no folder for the cache can be written: set ENFACE_CACHE to one")


def _cache_candidates() -> Iterator[Path]:
    if chosen := os.environ.get("ENFACE_CACHE"):
        yield Path(chosen)
    home = Path(os.path.expanduser("~"))  # noqa: PTH111 (Path.home raises for a user without a home)
    if sys.platform == "win32":
        yield Path(os.environ.get("LOCALAPPDATA") or home / "AppData/Local", "enface", "cache")
        yield Path(tempfile.gettempdir(), "enface-cache")
    else:
        usual = home / ("Library/Caches" if sys.platform == "darwin" else ".cache")
        if (base := Path(os.environ.get("XDG_CACHE_HOME") or usual)).is_absolute():
            yield base / "enface"
        yield Path(tempfile.gettempdir(), f"enface-cache-{os.getuid()}")
