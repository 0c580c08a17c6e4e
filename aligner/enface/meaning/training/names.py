"""Finding the names in training sentences: by their capitals in English, and elsewhere by what translates those."""

from collections import Counter
from itertools import groupby

import numpy as np

from enface.meaning.encoding import likeness
from enface.meaning.training.sentences import Sentence, counterpart, within
from enface.meaning.training.store import Store


def mark_english(sentence: Sentence, as_written: Counter[str]) -> None:
    def is_name(at: int) -> bool:
        word = sentence.words[at]
        is_opening = at == 0 or sentence.words[at - 1] in '"“.:!?'
        return (
            word[0].isupper() and len(word) > 1 and not (is_opening and 5 * as_written[word.lower()] > as_written[word])
        )

    runs = [list(run) for is_one, run in groupby(range(len(sentence.words)), is_name) if is_one]
    sentence.names = [range(run[0], run[-1] + 1) for run in runs if len(run) <= 5]


def project(english: Sentence, other: Sentence, store: Store) -> None:
    if not english.names:
        return
    ours, theirs = store[english.text], store[other.text]
    cosines = likeness(ours, theirs)
    for name in english.names:
        stretch = within(ours, english.spans[name[0]][0], english.spans[name[-1]][1])
        found = [at for at in np.unique(theirs.words[counterpart(cosines, stretch)[1]]) if other.words[at][0].isalpha()]
        if found and found[-1] - found[0] < len(name) * (2 if other.space else 4):
            words = range(found[0], found[-1] + 1)
            if not other.words[words[0]][0].islower() and not other.words[words[-1]][0].islower():
                other.names.append(words)
