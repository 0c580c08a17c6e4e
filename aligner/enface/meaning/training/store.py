"""The encoded training sentences. Encoding takes a third of the time, so they can be kept for the next run."""

import pickle
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from enface.encoder.layers import Layers
from enface.meaning.encoding import Encoded, encode
from enface.progress import Progress
from enface.storage import replacing

_CHUNK = 2000


class Store(dict[str, Encoded]):
    def __init__(self, layers: Layers, threads: int, folder: Path | None = None) -> None:
        super().__init__()
        self.layers, self._threads, self._folder = layers, threads, folder
        for path in self._files():
            self.update(pickle.loads(path.read_bytes()))

    def add(self, texts: Iterable[str], progress: Progress) -> None:
        """A text without tokens stays out."""
        new = [text for text in dict.fromkeys(texts) if text not in self]
        with ThreadPoolExecutor(self._threads) as pool:
            for start in range(0, len(new), _CHUNK):
                progress(f"encoding {len(new):,} sentences", start / len(new))
                chunk = new[start : start + _CHUNK]
                encoded = zip(chunk, pool.map(partial(encode, self.layers), chunk), strict=True)
                self.keep({text: one[0] for text, one in encoded if one})

    def keep(self, encoded: dict[str, Encoded]) -> None:
        self.update(encoded)
        if self._folder:
            with replacing(self._folder / f"{len(self._files())}.sentences") as file:
                pickle.dump(encoded, file, 5)

    def _files(self) -> list[Path]:
        return list(self._folder.glob("*.sentences")) if self._folder else []
