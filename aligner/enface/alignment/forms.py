"""Doing something to each distinct run of characters between spaces, of which a book has an eighth of all."""

from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

import numpy as np

from enface.alignment.arrays import Ints, Longs, Ragged, offsets
from enface.background import give_way


class Forms(NamedTuple):
    distinct: list[str]
    """In the order in which they first occur."""
    running: Ints
    starts: Longs
    """Text `t` is the forms numbered `running[starts[t] : starts[t + 1]]`."""

    @classmethod
    def of(cls, texts: Iterable[str]) -> "Forms":
        return cls.numbering(list(map(str.split, texts)))

    @classmethod
    def numbering(cls, rows: list[list[str]]) -> "Forms":
        give_way()
        running = list(chain.from_iterable(rows))
        numbers = {form: number for number, form in enumerate(dict.fromkeys(running))}
        give_way()
        items = np.fromiter(map(numbers.__getitem__, running), np.int32, len(running))
        return cls(list(numbers), items, offsets(list(map(len, rows))))

    def expanded(self, by_form: Ragged) -> Ragged:
        """From a row for each distinct form, a row for each text."""
        give_way()
        by_place = by_form.take(self.running)
        return Ragged(by_place.items, by_place.starts[self.starts])
