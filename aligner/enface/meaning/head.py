"""Running the trained head, which `training` has written as an ONNX model."""

import hashlib
from collections.abc import Sequence
from functools import cache, cached_property
from importlib.resources import files

import numpy as np

from enface.alignment.arrays import Floats, floats
from enface.encoder.runtime import Session
from enface.meaning.encoding import Encoded, stacked

_LONGEST, _MARGIN = 256, 64
"""In tokens. A longer pair is judged in parts, each with so many more tokens at its two ends."""


class Head:
    def __init__(self, model: bytes) -> None:
        self._model = model
        self.digest = hashlib.sha256(model).digest()

    @cached_property
    def _session(self) -> Session:
        return Session(self._model)

    def logits(self, sides: Sequence[Encoded]) -> tuple[list[Floats], float]:
        """For each side's tokens, the logit of a fault and one for each kind; and the logit of being unrelated."""
        count, unrelated = -(-max(side.size for side in sides) // _LONGEST), 0.0
        found: tuple[list[Floats], list[Floats]] = [], []
        for part in range(count):
            cores = [(part * side.size // count, (part + 1) * side.size // count) for side in sides]
            windows = [slice(max(start - _MARGIN, 0), stop + _MARGIN) for start, stop in cores]
            given = stacked([list(map(Encoded.part, sides, windows))])
            tokens, pair = self._session.run(**{name: floats(array) for name, array in given.items()})
            for into, own, (start, stop), window in zip(found, tokens[:, 0], cores, windows, strict=True):
                into.append(own[start - window.start : stop - window.start])
            unrelated += float(pair[0]) / count
        return [np.concatenate(parts) for parts in found], unrelated


@cache
def shipped_head() -> Head:
    return Head(files("enface.meaning").joinpath("head.onnx").read_bytes())
