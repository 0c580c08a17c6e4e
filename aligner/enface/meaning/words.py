"""Which words translate each other, by the states of their tokens: the most alike first, each word once."""

import numpy as np

from enface.alignment.verdicts import Stretch
from enface.meaning.encoding import Encoded, likeness

_WEAKEST = 0.25


def word_pairs(source: Encoded, target: Encoded) -> list[tuple[Stretch, Stretch, float]]:
    """Two words are as alike as their best two tokens. After Jalili Sabet et al. (2020), a little less if far apart."""
    places = [(np.arange(len(side.words)) + 0.5) / len(side.words) for side in (source, target)]
    strength = likeness(source, target) * (1 - 0.2 * np.abs(places[0][:, None] - places[1]))
    strength[source.marks], strength[:, target.marks] = 0, 0
    for axis, side in enumerate((source, target)):
        strength = np.maximum.reduceat(strength, np.flatnonzero(np.diff(side.words, prepend=-1)), axis)
    found, ours, theirs = [], source.word_spans(), target.word_spans()
    while strength.max() >= _WEAKEST:
        i, j = np.unravel_index(strength.argmax(), strength.shape)
        found.append((ours[i], theirs[j], round(float(strength[i, j]), 2)))
        strength[i, :] = strength[:, j] = 0
    return sorted(found)
