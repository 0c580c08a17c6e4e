"""Turning a measure into one of a few indicator features."""

import numpy as np

from enface.alignment.arrays import Doubles, Longs

BINS = 10  # as in the MaxEnt and CRF papers


def discretise(values: Doubles, low: float = 0.0, high: float = 1.0, bins: int = BINS) -> Longs:
    """The number of each value's interval among equal ones from `low` to `high`. The outer two are open."""
    return np.clip(np.floor((values - low) * bins / (high - low) + 1e-9), 0, bins - 1).astype(np.int64)


def share(part: Longs, whole: Longs) -> Doubles:
    return part / np.maximum(whole, 1)
