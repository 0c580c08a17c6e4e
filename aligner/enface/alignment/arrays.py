"""The array types that the kernels are compiled for."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

Ints = NDArray[np.int32]
Longs = NDArray[np.int64]
Floats = NDArray[np.float32]
Doubles = NDArray[np.float64]
Flags = NDArray[np.bool_]
Integers = NDArray[np.signedinteger[Any]]


def ints(values: ArrayLike | Iterable[int]) -> Ints:
    return np.ascontiguousarray(values, dtype=np.int32)


def floats(values: ArrayLike) -> Floats:
    return np.ascontiguousarray(values, dtype=np.float32)


def offsets(sizes: ArrayLike) -> Longs:
    """Where each of some consecutive runs starts, and where the last ends."""
    sizes = np.asarray(sizes)
    starts = np.zeros(sizes.size + 1, np.int64)
    sizes.cumsum(dtype=np.int64, out=starts[1:])
    return starts


def spread(starts: ArrayLike, sizes: ArrayLike) -> Longs:
    """The concatenation of `range(start, start + size)` for each start and size."""
    sizes = np.asarray(sizes, dtype=np.int64)
    ends = offsets(sizes)
    shifts: Longs = (np.asarray(starts, dtype=np.int64) - ends[:-1]).repeat(sizes)
    return np.arange(ends[-1]) + shifts


class Ragged(NamedTuple):
    """Rows of numbers laid end to end, such as the tokens of sentences: row `r` is `items[starts[r]:starts[r + 1]]`."""

    items: NDArray[Any]
    starts: Longs

    @classmethod
    def of(cls, rows: Sequence[Sequence[int]], dtype: DTypeLike = np.int64) -> "Ragged":
        sizes = np.fromiter(map(len, rows), np.int64, len(rows))
        return cls(np.fromiter(chain.from_iterable(rows), dtype), offsets(sizes))

    @property
    def sizes(self) -> Longs:
        return self.starts[1:] - self.starts[:-1]

    @property
    def owners(self) -> NDArray[Any]:
        """The row of each item, in the items' own type."""
        return np.repeat(np.arange(len(self.starts) - 1, dtype=self.items.dtype), self.sizes)

    def take(self, first: Integers, count: Integers | int = 1) -> "Ragged":
        """Some rows, or runs of `count` rows, each as one."""
        sizes = self.starts[first + count] - self.starts[first]
        return Ragged(self.items[spread(self.starts[first], sizes)], offsets(sizes))

    def keep(self, wanted: Flags) -> "Ragged":
        """The same rows with some items left out."""
        return Ragged(self.items[wanted], offsets(wanted)[self.starts])

    def joined(self, other: "Ragged") -> "Ragged":
        return Ragged(np.append(self.items, other.items), np.append(self.starts, other.starts[1:] + self.starts[-1]))
