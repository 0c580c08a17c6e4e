"""Training pairs with their labels."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from enface.alignment.verdicts import Kind
from enface.meaning.encoding import likeness
from enface.meaning.training.sentences import Edit, counterpart, within
from enface.meaning.training.store import Store
from enface.sequences import common_start

SOUND, NEAR, MAYBE, FAULTY = range(4)
"""A token's label. One that is `NEAR` a fault teaches nothing; of those that `MAYBE` are one, the head may choose."""


class Example(NamedTuple):
    texts: tuple[str, str]
    kind: Kind | None = None
    labels: tuple[NDArray[np.int8], NDArray[np.int8]] | None = None
    is_unrelated: bool = False


def labelled(text: str, edit: Edit, partner: str, store: Store) -> Example | None:
    """The edited text with a translation of the original. None if that seems to lack what was taken out, too."""
    edited = edit.applied(text)
    if not edit.kind:
        return Example((edited, partner))
    start, end, new_end = edit.start, edit.end, edit.start + len(edit.new)
    if edit.kind == "negation":  # only the negator is at fault
        same = common_start(text[start:end], edit.new)
        tail = common_start(text[start + same : end][::-1], edit.new[same:][::-1])
        start, end, new_end = start + same, end - tail, new_end - tail
    before, after, other = store[text], store[edited], store[partner]
    ours, theirs = np.zeros(after.size, np.int8), np.zeros(other.size, np.int8)
    is_shown = bool(edit.new) and (edit.kind != "negation" or edit.denies)
    if edit.kind != "negation" or edit.denies:
        ours[within(after, edit.start - 2, edit.start + len(edit.new) + 2)] = NEAR
    if is_shown:
        ours[within(after, start, new_end)] = FAULTY
    if not edit.denies and (stretch := within(before, start, end)).any():
        maybe, surely = counterpart(likeness(before, other), stretch)
        surely &= ~other.marks
        theirs[np.convolve(maybe, (1, 1, 1))[1:-1] > 0] = MAYBE if edit.kind == "negation" else NEAR
        theirs[maybe], theirs[surely] = MAYBE, FAULTY
    return Example((edited, partner), edit.kind, (ours, theirs)) if max(*ours, *theirs) == FAULTY else None
