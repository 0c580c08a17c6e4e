"""py3langid's model, unpacked once into files that later runs map into memory.

Its public API decompresses 68 MB at every start, through a temporary file, and keeps them in memory, though a text
touches a few pages: that takes 0.6 s against 0.02 s, and 60 MB more. So the model is applied here: an automaton finds
the byte n-grams, and naive Bayes adds up their weights. The layout of the model's file is undocumented, which is why
py3langid's minor version is pinned.
"""

import io
import lzma
import mmap
import unicodedata
from collections import Counter
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from py3langid.langid import MODEL_FILE

from enface.cache import mapped_arrays

_VERSION = 1
_PARTS = {
    "weights": "ptc",
    "priors": "pc",
    "languages": "classes",
    "moves": "nextmove",
    "rows": "nextmove_row",
    "outputs": "out_feat",
}
"""Each array's name in the model's file."""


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
def _arrays() -> Sequence[NDArray[Any]]:
    packed = Path(str(files("py3langid")), MODEL_FILE)

    def unpack() -> list[NDArray[Any]]:
        with np.load(io.BytesIO(lzma.decompress(packed.read_bytes()))) as model:
            return [model[name] for name in _PARTS.values()]

    return mapped_arrays([f"languages-{_VERSION}-{packed.stat().st_size}/{part}.npy" for part in _PARTS], unpack)
