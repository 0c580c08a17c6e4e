"""py3langid's model, unpacked once into files that later runs map into memory.

Its own loader decompresses 68 MB at every start, of which a text touches a few pages.
"""

import mmap
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from py3langid import langid, modelio

from enface.errors import EnfaceError
from enface.storage import cache_folder, replacing

_VERSION = 1
_PARTS = ("weights", "priors", "languages", "moves", "rows", "outputs")


def scores(text: str) -> dict[str, float]:
    """The naive Bayes log score of each language that the model knows."""
    try:
        return dict(_identifier().rank(text))
    finally:
        _release()


def _release() -> None:
    """Give back the pages that were touched, which the system maps in by the dozen."""
    if hasattr(mmap, "MADV_DONTNEED"):
        for array in _arrays():
            if isinstance(array, np.memmap) and isinstance(array.base, mmap.mmap):
                array.base.madvise(mmap.MADV_DONTNEED)


@cache
def _identifier() -> Any:
    weights, priors, languages, moves, rows, outputs = map(np.asarray, _arrays())
    # The automaton is walked in Python, where a memoryview is indexed several times faster than an array.
    return langid.LanguageIdentifier(weights, priors, languages.tolist(), moves.data, outputs.data, tk_row=rows.data)


@cache
def _arrays() -> list[NDArray[Any]]:
    packed = Path(langid.MODEL_DIR, langid.MODEL_FILE)
    with suppress(EnfaceError, OSError, ValueError, EOFError):  # absent or cut short
        return [np.load(path, mmap_mode="r") for path in _cache_paths(packed)]
    *arrays, outputs = modelio.load_model(packed)
    arrays = [*map(np.asarray, arrays), np.asarray(outputs, np.int32)]
    # Each file appears whole and every writer writes the same bytes, so processes need no lock.
    with suppress(EnfaceError, OSError):
        for path, array in zip(_cache_paths(packed), arrays, strict=True):
            path.parent.mkdir(exist_ok=True)
            with replacing(path) as file:
                np.save(file, array)
    return arrays


def _cache_paths(packed: Path) -> list[Path]:
    folder = cache_folder() / f"languages-{_VERSION}-{packed.stat().st_size}"
    return [folder / f"{part}.npy" for part in _PARTS]
