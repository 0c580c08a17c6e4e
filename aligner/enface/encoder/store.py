"""The one copy of the encoder on this machine, which all processes map into memory, and how it comes to be there.

A choice is `none`, the folder of a copy of the model, or None for the user's variable or else the publisher's model.
"""

from __future__ import annotations

import logging
import os
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from enface import cache
from enface.encoder.publisher import FILES, NAME, REVISION
from enface.errors import EnfaceError
from enface.progress import Progress, silent

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from enface.encoder.layers import Layers
    from enface.encoder.vectors import Vectors

NONE, VARIABLE = "none", "ENFACE_ENCODER"
UNCHECKED = "negations and changes of meaning are not checked without the encoder"
_ENTRIES = [f"encoder/{name}-2-{REVISION[:8]}.npy" for name in ("vectors", "pieces", "rest", "layers")]
_TICK_SECONDS = 0.2

_opened: Vectors | None = None
_layers: Layers | None = None
_has_failed = False
"""A process tries the network once, and says once that it has to do without."""


def chosen(choice: str | None) -> str | None:
    return choice or os.environ.get(VARIABLE) or None


def load(choice: str | None = None, progress: Progress = silent, *, may_fetch: bool = True) -> Vectors | None:
    """None if the user wants no encoder, or if it cannot be had. Only a bad folder is an error."""
    global _has_failed
    if (choice := chosen(choice)) == NONE:
        return None
    if choice:
        return _from_folder(Path(choice), progress)
    if _open() or _has_failed or not may_fetch:
        return _opened
    try:
        return fetch(progress, patient=False)
    except EnfaceError as error:
        _has_failed = True
        logging.getLogger("enface").warning("%s", doing_without(error))
        cache.announced.add(UNCHECKED)
        return None


def layers(choice: str | None = None, progress: Progress = silent, *, may_fetch: bool = True) -> Layers | None:
    """As `load`, for the model's layers."""
    return _layers if load(choice, progress, may_fetch=may_fetch) else None


def doing_without(error: EnfaceError) -> str:
    advice = "`enface download` fetches it, `--encoder none` does not try"
    return f"{error}; aligning without it, less well, and blind to changes of meaning ({advice})"


def is_missing(choice: str | None) -> bool:
    """Whether this choice would take a download."""
    return not (chosen(choice) or _opened or cache.mapped(_ENTRIES))


def fetch(progress: Progress = silent, *, patient: bool = True, keep_in: Path | None = None) -> Vectors:
    """Get the encoder unless it is there. The publisher's files are removed afterwards, unless they have a folder."""
    try:
        with _turn(progress):
            if _opened_now := not keep_in and _open():
                return _opened_now
            from enface.encoder import download

            folder = keep_in or download.in_hub_cache() or _downloads()
            download.download(folder, progress, patient)
            built = _open() or _build(folder, progress)
            if cache.mapped(_ENTRIES):
                shutil.rmtree(_downloads(), ignore_errors=True)
            return built
    except (EnfaceError, OSError) as error:
        raise EnfaceError(f"cannot fetch the encoder: {error}") from error


def _downloads() -> Path:
    return cache.cache_folder() / "download"


def _from_folder(folder: Path, progress: Progress) -> Vectors:
    """The files are read, and their checksums compared, only if there is no compact copy yet."""

    def refusal(name: str, fault: str) -> EnfaceError:
        return EnfaceError(f"{folder / name}: {fault}: the encoder's folder must hold a copy of {NAME}")

    try:
        for file in FILES:
            if (folder / file.name).stat().st_size != file.size:
                raise refusal(file.name, "is cut short, or belongs to another model")
        if found := _open():
            return found
        with _turn(progress):
            if found := _open():
                return found
            for file in FILES:
                if not file.is_at(folder / file.name):
                    raise refusal(file.name, "is damaged, or belongs to another model")
            return _build(folder, progress)
    except OSError as error:
        raise refusal(Path(error.filename or "").name, (error.strerror or "cannot be read").lower()) from error


def _open() -> Vectors | None:
    if _opened is None and (arrays := cache.mapped(_ENTRIES)):
        _adopt(arrays)
    return _opened


def _adopt(arrays: Sequence[NDArray[Any]]) -> Vectors:
    global _opened, _layers
    from enface.encoder.layers import Layers
    from enface.encoder.vectors import Vectors

    _layers, _opened = Layers(arrays), Vectors(*arrays[:2])
    return _opened


def _build(folder: Path, progress: Progress) -> Vectors:
    from enface.encoder import compact

    cache.announce("unpacking the encoder; this is done once")
    progress("unpacking the encoder", 1.0)
    arrays = compact.build(folder)
    cache.save_arrays(_ENTRIES, arrays)
    return _open() or _adopt(arrays)


@contextmanager
def _turn(progress: Progress) -> Iterator[None]:
    """Wait until no other process is at it, so that one copy is fetched however many start at once."""
    from filelock import FileLock, Timeout

    lock = FileLock(cache.cache_folder() / "encoder.lock")
    while not lock.is_locked:
        with suppress(Timeout):
            lock.acquire(_TICK_SECONDS)
            break
        cache.announce("waiting for another process, which is fetching the encoder")
        progress("waiting for the encoder", 0.0)
    try:
        yield
    finally:
        lock.release()
