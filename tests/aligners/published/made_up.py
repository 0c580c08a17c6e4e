"""Made-up bitexts whose right alignment is known, and plain slow searches to compare with."""

import random

import numpy as np

from enface.aligners.published._common.bitext import prepare, texts
from enface.documents.model import Document


def invent(link_types, seed=0):
    """A source, a target and their links. Each word has one translation, and every fourth looks like it."""
    chance = random.Random(seed)
    stems = ["".join(chance.choices("bcdfghklm", k=chance.randint(4, 8))) for _ in range(120)]
    other = {
        stem: stem + "o" if rank % 4 == 3 else "".join(chance.choices("nprstvwxz", k=len(stem)))
        for rank, stem in enumerate(stems)
    }
    source, target, links = [], [], []
    for down, across in link_types:
        length = max(down, across) * chance.randint(6, 24)
        words = chance.choices(stems, [1 / (rank + 8) for rank in range(len(stems))], k=length)
        links.append((_add(source, words, down), _add(target, [other[word] for word in words], across)))
    return Document.of(source), Document.of(target), links


def _add(text, words, count):
    text += [" ".join(part) + "." for part in (np.array_split(words, count) if count else ())]
    return tuple(range(len(text) - count, len(text)))


def bitext_of(source, target):
    return prepare(texts(source), texts(target))


def blank(rows, columns):
    """A bitext of this shape whose words do not matter."""
    return prepare(["a"] * rows, ["b"] * columns)[0]


def of_lengths(lengths):
    return Document.of("x" * length for length in lengths)


def pairs(links):
    return [(link.source, link.target) for link in links]


def all_paths(rows, columns, link_types):
    """Every monotone way through a gap, each as a list of spans."""
    if rows == columns == 0:
        return [[]]
    return [
        [*path, (rows - down, rows, columns - across, columns)]
        for down, across in link_types
        if down <= rows and across <= columns
        for path in all_paths(rows - down, columns - across, link_types)
    ]


def pair_of(span):
    return tuple(range(span[0], span[1])), tuple(range(span[2], span[3]))


def best_by_enumeration(rows, columns, link_types, score):
    return {pair_of(span) for span in max(all_paths(rows, columns, link_types), key=lambda path: sum(map(score, path)))}


def all_spans(rows, columns, largest):
    return [
        (start, stop, first, last)
        for start in range(rows)
        for stop in range(start + 1, min(start + largest, rows) + 1)
        for first in range(columns)
        for last in range(first + 1, min(first + largest, columns) + 1)
    ]


def finite_differences(function, at, step=1e-5):
    return np.array(
        [(function(at + step * unit) - function(at - step * unit)) / (2 * step) for unit in np.eye(len(at))]
    )
