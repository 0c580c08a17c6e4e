"""Where two versions of a text, or of a list, differ; and runs of sentence numbers."""

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")


def common_ends(old: Sequence[object], new: Sequence[object]) -> tuple[int, int]:
    """The lengths of the start that two sequences share, and of the end that they share after it."""
    head = common_start(old, new)
    return head, common_end(old, new, min(len(old), len(new)) - head)


def common_start(first: Sequence[object], second: Sequence[object]) -> int:
    """By bisection, so that the comparing is done in bulk."""
    low, high = 0, min(len(first), len(second))
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if first[low:middle] == second[low:middle] else (low, middle - 1)
    return low


def common_end(first: Sequence[object], second: Sequence[object], most: int) -> int:
    low, high, ends = 0, min(len(first), len(second), most), (len(first), len(second))
    while low < high:
        middle = (low + high + 1) // 2
        is_same = first[ends[0] - middle : ends[0] - low] == second[ends[1] - middle : ends[1] - low]
        low, high = (middle, high) if is_same else (low, middle - 1)
    return low


def remapped(
    function: Callable[[Item], Result], items: Sequence[Item], old_items: Sequence[Item], old_results: list[Result]
) -> list[Result]:
    """`map`, given its results for an earlier version of the items."""
    if items is old_items:
        return old_results
    head, tail = common_ends(old_items, items)
    fresh = map(function, items[head : len(items) - tail])
    return [*old_results[:head], *fresh, *old_results[len(old_results) - tail :]]


def runs(numbers: Iterable[int]) -> list[list[int]]:
    """Ascending numbers, in groups of those that follow one another."""
    groups = groupby(enumerate(numbers), lambda numbered: numbered[1] - numbered[0])
    return [[number for _, number in members] for _, members in groups]
