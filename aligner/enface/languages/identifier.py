"""py3langid's model, unpacked once into files that later runs map into memory.

Its own loader decompresses 68 MB at every start, of which a text touches a few pages, and its classifier first copies
a table of 100,000 states. So the model is applied here: an automaton finds the byte n-grams, and naive Bayes adds up
their weights.
"""

import mmap
import unicodedata
from collections import Counter
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from py3langid import langid, modelio

from enface.errors import EnfaceError
from enface.storage import cache_folder, replacing

_VERSION = 1
_PARTS = ("weights", "priors", "languages", "moves", "rows", "outputs")

_Array = np.ndarray[Any, Any]


def scores(text: str) -> dict[str, float]:
    """The log score of each language that the model knows, or none if it knows nothing in the text."""
    weights, priors, languages, *automaton = map(np.asarray, _arrays())
    counts = _features(text, *(array.data for array in automaton))  # a memoryview is indexed faster than an array
    if not counts:
        return {}
    found = np.log1p(np.array(list(counts.values()), np.float32)) @ weights[list(counts)].astype(np.float32) + priors
    order = found.argsort()  # a language with two scripts is listed twice, and its better score counts
    return dict(zip(languages[order].tolist(), found[order].tolist(), strict=True))


def release() -> None:
    """Give back the pages that were touched, which the system maps in by the dozen."""
    if hasattr(mmap, "MADV_DONTNEED"):
        for array in _arrays():
            if isinstance(array, np.memmap) and isinstance(array.base, mmap.mmap):
                array.base.madvise(mmap.MADV_DONTNEED)


def _features(text: str, moves: memoryview, rows: memoryview, outputs: memoryview) -> Counter[int]:
    state, found = 0, []
    for byte in unicodedata.normalize("NFC", text.lower() if text.isupper() else text).encode(errors="surrogatepass"):
        state = moves[256 * rows[state] + byte]
        found.append(outputs[state])
    counts = Counter(found)
    del counts[-1]
    return counts


@cache
def _arrays() -> list[_Array]:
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
