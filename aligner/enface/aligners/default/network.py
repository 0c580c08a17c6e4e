"""The one kind of function that is trained: a linear term plus a hidden layer, over named clues."""

from dataclasses import dataclass
from itertools import compress

import numpy as np

from enface.aligners.default.features.clues import Clues
from enface.alignment.arrays import Floats, floats


@dataclass(frozen=True, eq=False)
class Network:
    clues: tuple[str, ...]
    weights: Floats
    """A row for each hidden unit and then for each output; a column for each clue and then for the bias."""
    outputs: Floats
    """A row for each output, a column for each hidden unit."""

    def __call__(self, clues: Clues, size: int) -> Floats:
        """A row for each output, a column for each of the `size` things that the clues describe."""
        values = [clues[name] for name in self.clues]
        # A clue that is one number for all goes into the bias.
        varies = np.array([isinstance(value, np.ndarray) and value.shape == (size,) for value in values])
        shared = np.array([0.0 if each else value for each, value in zip(varies.tolist(), values, strict=True)], "f4")
        bias = self.weights[:, :-1] @ shared + self.weights[:, -1]
        inputs = np.array(list(compress(values, varies)), np.float32).reshape(varies.sum(), size)
        sums = self.weights[:, :-1][:, varies] @ inputs
        sums += bias[:, None]
        hidden = sums[: self.outputs.shape[1]]
        return floats(self.outputs @ np.maximum(hidden, 0, out=hidden) + sums[len(hidden) :])
