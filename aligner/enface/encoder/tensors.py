"""Reading a safetensors file: the size of a JSON header, the header, then the tensors."""

import json
from pathlib import Path
from typing import Any

import numpy as np

from enface.alignment.arrays import Floats


class Tensors:
    def __init__(self, path: Path) -> None:
        self._path = path
        with path.open("rb") as file:
            size = int.from_bytes(file.read(8), "little")
            self._header: dict[str, Any] = json.loads(file.read(size))
        self._start = 8 + size

    def rows(self, name: str) -> int:
        return int(self._header[name]["shape"][0])

    def read(self, name: str, start: int = 0, count: int | None = None) -> Floats:
        """Some rows of a tensor, by default all."""
        rows, *row = self._header[name]["shape"]
        width, count = int(np.prod(row)), min(count or rows, rows - start)
        at = self._start + self._header[name]["data_offsets"][0] + 4 * start * width
        return np.fromfile(self._path, "<f4", count * width, offset=at).reshape(count, *row)
