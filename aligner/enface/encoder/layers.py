"""Running the encoder: the state of each token of a sentence, after some of the layers."""

import threading
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from enface.alignment.arrays import Floats, Ints
from enface.encoder.runtime import Session
from enface.encoder.tokens import Tokens, tokens_of
from enface.encoder.vectors import unpacked

_OPENS, _CLOSES = 0, 2
"""The rows of the tokens that stand round a sentence."""
_BARRIER = -10_000


class Layers:
    """Any thread may use it. The model is loaded when it is first run."""

    def __init__(self, arrays: Sequence[NDArray[Any]]) -> None:
        """`arrays` are those of `compact`."""
        self._leading, self._slots, self._rest, self._model = arrays
        self._lock = threading.Lock()
        self._session: Session | None = None

    def tokens(self, text: str) -> Tokens:
        return tokens_of(text, self._slots)

    def states(self, *sentences: Ints) -> list[Floats]:
        """For the rows of each sentence, at most `WINDOW`: [tokens, kept layers, width]. No sentence sees another.

        A run has to read all the weights, so one on two short sentences is quicker than two runs.
        """
        with self._lock:
            self._session = session = self._session or Session(self._model.tobytes())
        rows = np.concatenate([part for own in sentences for part in ([_OPENS], own, [_CLOSES])])
        bounds = list(pairwise(accumulate((len(own) + 2 for own in sentences), initial=0)))
        barriers = np.full((1, 1, len(rows), len(rows)), _BARRIER, np.float32)
        for start, end in bounds:
            barriers[0, 0, start:end, start:end] = 0
        (states,) = session.run(
            components=np.hstack((unpacked(self._rest[rows]), unpacked(self._leading[rows])))[None],
            places=np.concatenate([np.arange(end - start) for start, end in bounds]),
            barriers=barriers,
        )
        return [states[:, start + 1 : end - 1].transpose(1, 0, 2) for start, end in bounds]
