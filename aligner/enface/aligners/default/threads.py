"""Sharing the work on a long text between two cores. The kernels, and most of NumPy, run without the GIL."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from enface.background import give_way, is_in_background

Item = TypeVar("Item")
Result = TypeVar("Result")

WORTHWHILE = 2000
"""With fewer links, threads cost more than they save."""


def each(function: Callable[[Item], Result], items: Sequence[Item], links: int) -> Iterator[Result]:
    """`map`, on two threads if the work is about so many links."""
    if links < WORTHWHILE or len(items) < 2 or is_in_background():
        for item in items:
            give_way()
            yield function(item)
        return
    with ThreadPoolExecutor(2, "enface") as pool:
        yield from pool.map(function, items)  # which drops what is not yet begun if the caller stops
