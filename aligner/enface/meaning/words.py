"""Which words translate each other, by the states of their tokens."""

import numpy as np

from enface.alignment.arrays import Floats
from enface.meaning.encoding import Encoded
from enface.meaning.spelling import first_tokens

_WEAKEST = 0.25
_ROUNDS = 2


def word_pairs(source: Encoded, target: Encoded, likeness: Floats) -> bytes:
    """As `Verdict.words`. Two words are as alike as their best two tokens, and a little less if they stand far apart.

    Each round pairs those that are each other's best among the rest (Itermax: Jalili Sabet et al. 2020).
    """
    places = [(np.arange(side.size) + 0.5) / side.size for side in (source, target)]
    strength = likeness * (1 - 0.2 * np.abs(places[0][:, None] - places[1]))
    strength[source.marks], strength[:, target.marks] = 0, 0
    for axis, side in enumerate((source, target)):
        strength = np.maximum.reduceat(strength, first_tokens(side.words), axis)
    found, ours, theirs = [], np.array(source.word_spans()), np.array(target.word_spans())
    for _ in range(_ROUNDS):
        best = strength.argmax(axis=1)
        is_mutual = strength.argmax(axis=0)[best] == np.arange(len(best))
        rows = np.flatnonzero(is_mutual & (strength.max(axis=1) >= _WEAKEST))
        found.append(np.hstack((ours[rows], theirs[best[rows]])))
        strength[rows], strength[:, best[rows]] = 0, 0
    pairs = np.concatenate(found)
    return bytes(pairs[pairs.max(axis=1) < 1 << 16].astype("<u2").tobytes())
