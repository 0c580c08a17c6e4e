"""What an edit did to a document's sentences."""

from difflib import SequenceMatcher
from typing import NamedTuple

import numpy as np

from enface.documents.model import Document
from enface.engine.arrays import Ints, ints


class Edit(NamedTuple):
    places: Ints
    """For each old sentence and for the end, its new number, or that of what took its place."""
    touched: set[int]
    """The old sentences that changed or stand beside a change."""
    size: int
    """How many sentences changed."""


def compare(old: Document, new: Document) -> Edit:
    places, touched, size = ints(np.arange(len(old.sentences) + 1)), set[int](), 0
    if old is new:
        return Edit(places, touched, size)
    before, after = ([sentence.text for sentence in document.sentences] for document in (old, new))
    head = _common(before, after)
    tail = _common(before[head:][::-1], after[head:][::-1])
    places[len(before) - tail :] += len(after) - len(before)
    middle = SequenceMatcher(None, before[head : len(before) - tail], after[head : len(after) - tail])
    for kind, *bounds in middle.get_opcodes():
        start, stop, new_start, new_stop = (head + bound for bound in bounds)
        places[start:stop] = np.minimum(np.arange(new_start, new_start + stop - start), new_stop)
        if kind != "equal":
            touched.update(range(start - 1, stop + 1))
            size += max(stop - start, new_stop - new_start)
    return Edit(places, touched, size)


def _common(first: list[str], second: list[str]) -> int:
    """The length of the common start, by bisection so that the comparing is done in bulk."""
    low, high = 0, min(len(first), len(second))
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if first[low:middle] == second[low:middle] else (low, middle - 1)
    return low
