"""Many links as arrays, so that an edit of a book costs no step of Python for each link that it leaves alone."""

from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import chain, compress, repeat
from operator import attrgetter

import numpy as np

from enface.alignment import Link
from enface.alignment.arrays import Flags, Ints, Longs, ints, offsets

_SIDES = "source", "target"


@dataclass(frozen=True, eq=False)
class Columns:
    links: list[Link]
    sizes: list[Ints]
    """By side, how many sentences each link has."""
    numbers: list[Ints]
    """By side, the sentences of one link after another."""
    confirmed: Flags
    moved: Flags

    @classmethod
    def of(cls, links: Sequence[Link]) -> "Columns":
        sides = [list(map(attrgetter(side), links)) for side in _SIDES]
        return cls(
            list(links),
            [np.fromiter(map(len, side), np.int32, len(links)) for side in sides],
            [np.fromiter(chain.from_iterable(side), np.int32) for side in sides],
            np.fromiter(map(attrgetter("confirmed"), links), bool, len(links)),
            np.fromiter(map(attrgetter("moved"), links), bool, len(links)),
        )

    def __add__(self, other: "Columns") -> "Columns":
        return Columns(
            self.links + other.links,
            [np.concatenate(both) for both in zip(self.sizes, other.sizes, strict=True)],
            [np.concatenate(both) for both in zip(self.numbers, other.numbers, strict=True)],
            np.concatenate((self.confirmed, other.confirmed)),
            np.concatenate((self.moved, other.moved)),
        )

    @cached_property
    def paired(self) -> Flags:
        """Whether each link has two sides."""
        return (self.sizes[0] > 0) & (self.sizes[1] > 0)

    @cached_property
    def firsts(self) -> list[Ints]:
        """By side, each link's first sentence, or -1."""
        return [
            ints(np.where(sizes > 0, np.append(numbers, -1)[offsets(sizes)[:-1]], -1))
            for sizes, numbers in zip(self.sizes, self.numbers, strict=True)
        ]

    def take(self, indexes: Longs) -> list[Link]:
        return list(map(self.links.__getitem__, indexes.tolist()))

    def where(self, chosen: Flags) -> list[Link]:
        return self.take(np.flatnonzero(chosen))

    def sentences(self, side: int, chosen: Flags) -> Ints:
        return self.numbers[side][np.repeat(chosen, self.sizes[side])]

    def holding(self, source: Iterable[int], target: Iterable[int]) -> Flags:
        """Whether each link has one of these sentences."""
        found = np.zeros(len(self.links), bool)
        for sizes, numbers, wanted in zip(self.sizes, self.numbers, (source, target), strict=True):
            found[np.repeat(np.arange(len(sizes)), sizes)[np.isin(numbers, np.fromiter(wanted, np.int32))]] = True
        return found

    def without(self, dropped: Flags) -> "Columns":
        if not dropped.any():
            return self
        kept = ~dropped
        return Columns(
            list(compress(self.links, kept.tolist())),
            [sizes[kept] for sizes in self.sizes],
            [self.sentences(side, kept) for side in (0, 1)],
            self.confirmed[kept],
            self.moved[kept],
        )

    def renumbered(self, places: Sequence[Ints]) -> "Columns":
        """Given each side's new number for every sentence."""
        links, numbers = list(self.links), [places[side][self.numbers[side]] for side in (0, 1)]
        for side, name in enumerate(_SIDES):
            bounds = offsets(self.sizes[side])
            changed = np.flatnonzero(np.diff(offsets(numbers[side] != self.numbers[side])[bounds]))
            if len(changed):
                every, indexes = tuple(numbers[side].tolist()), changed.tolist()
                members = map(every.__getitem__, map(slice, bounds[changed].tolist(), bounds[changed + 1].tolist()))
                copies = _replaced(list(map(links.__getitem__, indexes)), name, members)
                deque(map(links.__setitem__, indexes, copies), 0)
        return Columns(links, self.sizes, numbers, self.confirmed, self.moved)


def _replaced(links: list[Link], name: str, values: Iterable[object]) -> list[Link]:
    """`dataclasses.replace` for each link, a field at a time: a frozen class's own constructor is slow."""
    copies = list(map(object.__new__, repeat(Link, len(links))))
    for field in fields(Link):
        column = values if field.name == name else map(attrgetter(field.name), links)
        deque(map(vars(Link)[field.name].__set__, copies, column), 0)
    return copies
