"""What an edit did to a document's sentences."""

from difflib import SequenceMatcher
from typing import NamedTuple

import numpy as np

from enface.alignment.arrays import Ints, ints
from enface.documents.model import Document
from enface.sequences import common_ends, common_start

_RETOUCH = 20
"""In characters: a word or two."""


class Edit(NamedTuple):
    places: Ints
    """For each old sentence and for the end, its new number, or that of what took its place."""
    touched: set[int]
    """The old sentences that changed or stand beside a change."""
    size: int
    """How many sentences changed."""
    novelty: int
    """How many of those were added, deleted or rewritten, rather than retouched, as by one more keystroke."""
    written: set[int]
    """The new numbers of the changed sentences, but for those that are still being typed."""


def compare(old: Document, new: Document) -> Edit:
    places, touched, size, novelty = ints(np.arange(len(old.sentences) + 1)), set[int](), 0, 0
    written: set[int] = set()
    if old is new:
        return Edit(places, touched, size, novelty, written)
    before, after = old.texts, new.texts
    head, tail = common_ends(before, after)
    places[len(before) - tail :] += len(after) - len(before)
    middle = SequenceMatcher(None, before[head : len(before) - tail], after[head : len(after) - tail])
    for kind, *bounds in middle.get_opcodes():
        start, stop, new_start, new_stop = (head + bound for bound in bounds)
        places[start:stop] = np.minimum(np.arange(new_start, new_start + stop - start), new_stop)
        if kind != "equal":
            touched.update(range(start - 1, stop + 1))
            pairs = zip(range(start, stop), range(new_start, new_stop), strict=False)
            retouched = {now for was, now in pairs if _is_retouched(before[was], after[now])}
            size += max(stop - start, new_stop - new_start)
            novelty += max(stop - start, new_stop - new_start) - len(retouched)
            written.update(n for n in range(new_start, new_stop) if n not in retouched or not _breaks_off(after[n]))
    return Edit(places, touched, size, novelty, written)


def _is_retouched(old: str, new: str) -> bool:
    return common_start(old, new) + common_start(old[::-1], new[::-1]) >= max(len(old), len(new)) - _RETOUCH


def _breaks_off(text: str) -> bool:
    return text[-1:].isalnum() or text.endswith((",", "'", "’", "-", "，", "、"))
