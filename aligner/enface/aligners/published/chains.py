"""The longest part of a sequence that is in order."""

from bisect import bisect_right
from collections.abc import Sequence


def longest_ascending(values: Sequence[int]) -> list[int]:
    """The indices of a longest subsequence that never descends."""
    tails: list[int] = []
    before = []
    for index, value in enumerate(values):
        length = bisect_right(tails, value, key=values.__getitem__)
        before.append(tails[length - 1] if length else -1)
        tails[length : length + 1] = [index]
    chain, index = [], tails[-1] if tails else -1
    while index >= 0:
        chain.append(index)
        index = before[index]
    return chain[::-1]
