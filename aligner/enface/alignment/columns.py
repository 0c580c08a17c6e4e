"""Many links as arrays, so that an edit of a book costs no step of Python for each link that it leaves alone."""

from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import compress, repeat
from operator import attrgetter

import numpy as np

from enface.alignment import Link
from enface.alignment.arrays import Flags, Ints, Longs, Ragged, ints, offsets

_SIDES = "source", "target"


@dataclass(frozen=True, eq=False)
class Columns:
    links: list[Link]
    sides: list[Ragged]
    """By side, each link's sentences."""
    confirmed: Flags
    moved: Flags

    @classmethod
    def of(cls, links: Sequence[Link]) -> "Columns":
        sides = [Ragged.of(list(map(attrgetter(side), links)), np.int32) for side in _SIDES]
        flags = (np.fromiter(map(attrgetter(name), links), bool, len(links)) for name in ("confirmed", "moved"))
        return cls(list(links), sides, *flags)

    def __add__(self, other: "Columns") -> "Columns":
        flags = np.append(self.confirmed, other.confirmed), np.append(self.moved, other.moved)
        return Columns(self.links + other.links, list(map(Ragged.joined, self.sides, other.sides)), *flags)

    @cached_property
    def paired(self) -> Flags:
        """Whether each link has two sides."""
        return (self.sides[0].sizes > 0) & (self.sides[1].sizes > 0)

    @cached_property
    def firsts(self) -> list[Ints]:
        """By side, each link's first sentence, or -1."""
        return [ints(np.where(side.sizes > 0, np.append(side.items, -1)[side.starts[:-1]], -1)) for side in self.sides]

    def take(self, indexes: Longs) -> list[Link]:
        return list(map(self.links.__getitem__, indexes.tolist()))

    def where(self, chosen: Flags) -> list[Link]:
        return self.take(np.flatnonzero(chosen))

    def sentences(self, side: int, chosen: Flags) -> Ints:
        return ints(self.sides[side].items[np.repeat(chosen, self.sides[side].sizes)])

    def holding(self, source: Iterable[int], target: Iterable[int]) -> Flags:
        """Whether each link has one of these sentences."""
        found = np.zeros(len(self.links), bool)
        for side, wanted in zip(self.sides, (source, target), strict=True):
            if not len(numbers := np.fromiter(wanted, np.int32)):
                continue
            is_wanted = np.zeros(max(side.items.max(initial=0), numbers.max()) + 2, bool)
            is_wanted[numbers] = True  # -1, the neighbour of the first sentence, falls on the spare place
            places = np.flatnonzero(is_wanted[side.items])
            found[np.searchsorted(side.starts, places, "right") - 1] = True
        return found

    def without(self, dropped: Flags) -> "Columns":
        if not dropped.any():
            return self
        kept = ~dropped
        sides = [Ragged(self.sentences(side, kept), offsets(self.sides[side].sizes[kept])) for side in (0, 1)]
        return Columns(list(compress(self.links, kept.tolist())), sides, self.confirmed[kept], self.moved[kept])

    def renumbered(self, places: Sequence[Ints]) -> "Columns":
        """Given each side's new number for every sentence."""
        links = list(self.links)
        sides = [Ragged(new[old.items], old.starts) for new, old in zip(places, self.sides, strict=True)]
        for name, (numbers, bounds), old in zip(_SIDES, sides, self.sides, strict=True):
            changed = np.flatnonzero(np.diff(offsets(numbers != old.items)[bounds]))
            if len(changed):
                every, indexes = tuple(numbers.tolist()), changed.tolist()
                members = map(every.__getitem__, map(slice, bounds[changed].tolist(), bounds[changed + 1].tolist()))
                copies = _replaced(list(map(links.__getitem__, indexes)), name, members)
                deque(map(links.__setitem__, indexes, copies), 0)
        return Columns(links, sides, self.confirmed, self.moved)


def _replaced(links: list[Link], name: str, values: Iterable[object]) -> list[Link]:
    """`dataclasses.replace` for each link, a field at a time: a frozen class's own constructor is slow."""
    copies = list(map(object.__new__, repeat(Link, len(links))))
    for field in fields(Link):
        column = values if field.name == name else map(attrgetter(field.name), links)
        deque(map(vars(Link)[field.name].__set__, copies, column), 0)
    return copies
