"""Running the encoder: the state of each token of a sentence, after some of the layers."""

import threading
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from enface.alignment.arrays import Floats, Ints
from enface.encoder.runtime import Session
from enface.encoder.tokens import Tokens, tokens_of
from enface.encoder.vectors import unpacked

_OPENS, _CLOSES = 0, 2
"""The rows of the tokens that stand round a sentence."""


class Layers:
    """Any thread may use it. The model is loaded when it is first run."""

    def __init__(self, arrays: Sequence[NDArray[Any]]) -> None:
        """`arrays` are those of `compact`."""
        self._leading, self._slots, self._rest, self._model = arrays
        self._lock = threading.Lock()
        self._session: Session | None = None

    def tokens(self, text: str) -> Tokens:
        return tokens_of(text, self._slots)

    def states(self, rows: Ints) -> Floats:
        """[tokens, kept layers, width], for at most `WINDOW` tokens."""
        with self._lock:
            self._session = session = self._session or Session(self._model.tobytes())
        rows = np.concatenate(([_OPENS], rows, [_CLOSES]))
        components = np.hstack((unpacked(self._rest[rows]), unpacked(self._leading[rows])))
        return session.run(components=components[None])[0][:, 1:-1].transpose(1, 0, 2)
