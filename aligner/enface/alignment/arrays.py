"""The array types that the kernels are compiled for."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

Ints = NDArray[np.int32]
Longs = NDArray[np.int64]
Floats = NDArray[np.float32]
Doubles = NDArray[np.float64]
Flags = NDArray[np.bool_]


def ints(values: ArrayLike | Iterable[int]) -> Ints:
    return np.ascontiguousarray(values, dtype=np.int32)


def floats(values: ArrayLike) -> Floats:
    return np.ascontiguousarray(values, dtype=np.float32)


def offsets(sizes: ArrayLike) -> Longs:
    """Where each of some consecutive runs starts, and where the last ends."""
    return np.concatenate(([0], np.cumsum(sizes, dtype=np.int64)))


def spread(starts: ArrayLike, sizes: ArrayLike) -> Longs:
    """The concatenation of `range(start, start + size)` for each start and size."""
    sizes = np.asarray(sizes, dtype=np.int64)
    ends = offsets(sizes)
    return np.arange(ends[-1]) + np.repeat(np.asarray(starts, dtype=np.int64) - ends[:-1], sizes)
