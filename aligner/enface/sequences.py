"""Where two versions of a text, or of a list of texts, differ; and runs of sentence numbers."""

from collections.abc import Iterable, Sequence
from itertools import groupby


def common_ends(old: Sequence[str], new: Sequence[str]) -> tuple[int, int]:
    """The lengths of the start that two sequences share, and of the end that they share after it."""
    head = common_start(old, new)
    return head, common_start(old[head:][::-1], new[head:][::-1])


def common_start(first: Sequence[str], second: Sequence[str]) -> int:
    """By bisection, so that the comparing is done in bulk."""
    low, high = 0, min(len(first), len(second))
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if first[low:middle] == second[low:middle] else (low, middle - 1)
    return low


def runs(numbers: Iterable[int]) -> list[list[int]]:
    """Ascending numbers, in groups of those that follow one another."""
    groups = groupby(enumerate(numbers), lambda numbered: numbered[1] - numbered[0])
    return [[number for _, number in members] for _, members in groups]
