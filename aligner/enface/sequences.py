"""Where two versions of a text, or of a list of texts, differ."""

from collections.abc import Sequence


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
