"""Which sentences of two readings of one file are the same, where no offsets say so."""

from collections import Counter
from collections.abc import Sequence
from difflib import SequenceMatcher
from unicodedata import normalize

from enface.documents.prose import without_spaces

_MOST_WORK = 10_000_000
"""The product of the lengths of two passages that are compared character by character."""
_SHARED = 0.6
"""So much of the shorter of two sentences must be in the other."""


def places(earlier: Sequence[str], present: Sequence[str]) -> list[tuple[int, ...]]:
    """For each earlier sentence, the numbers of the present ones in which it lies."""
    old, new = ([without_spaces(normalize("NFKC", text)) for text in texts] for texts in (earlier, present))
    found: list[tuple[int, ...]] = []
    for verdict, first, last, start, end in SequenceMatcher(None, old, new).get_opcodes():
        if verdict == "equal":
            found += zip(range(start, end))
        else:
            found += [tuple(start + one for one in place) for place in _within(old[first:last], new[start:end])]
    return found


def _within(old: list[str], new: list[str]) -> list[tuple[int, ...]]:
    """A long passage is taken in halves, which overlap on the present side."""
    texts = "".join(old), "".join(new)
    if len(texts[0]) * len(texts[1]) > _MOST_WORK and len(old) > 1 and len(new) > 3:
        half, start = len(old) // 2, len(new) // 3
        later = [tuple(start + one for one in place) for place in _within(old[half:], new[start:])]
        return _within(old[:half], new[: len(new) - start]) + later
    owners = [[number for number, text in enumerate(side) for _ in text] for side in (old, new)]
    shared: Counter[tuple[int, int]] = Counter()
    for first, start, size in SequenceMatcher(
        None, *texts, len(texts[0]) * len(texts[1]) > _MOST_WORK
    ).get_matching_blocks():
        shared.update(zip(owners[0][first : first + size], owners[1][start : start + size], strict=True))
    found: list[tuple[int, ...]] = [()] * len(old)
    for (one, other), size in sorted(shared.items()):
        if size >= _SHARED * min(len(old[one]), len(new[other])):
            found[one] += (other,)
    return found
