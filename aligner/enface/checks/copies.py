"""Finding the sentences of a translation that are copies of the source, wherever the links put them."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Collection
from functools import cached_property, lru_cache
from itertools import chain

from enface.checks.places import Places
from enface.checks.text import REMEMBERED, WORD
from enface.engine.alignment import Side

_NOT_LETTERS = re.compile(r"[\W_]+")
_SAMPLE = 1000
"""The number of sentences from which the words of each language are learnt."""


class Copies:
    def __init__(self, texts: dict[Side, list[str]], places: Places) -> None:
        self._texts, self._places = texts, places

    @cached_property
    def of(self) -> dict[int, int]:
        """By target sentence, the source sentence with the same letters and digits that is nearest to its place."""
        sources, targets = (list(map(_letters, texts)) for texts in self._texts.values())
        shared = set(sources).intersection(targets) - {""}
        twins: dict[str, list[int]] = {}
        for number, key in enumerate(sources):
            if key in shared:
                twins.setdefault(key, []).append(number)
        return {number: self._nearest(number, twins[key]) for number, key in enumerate(targets) if key in shared}

    @cached_property
    def vocabulary(self) -> tuple[Counter[str], Counter[str]]:
        """How often each word occurs, as written, in the other sentences of the source and of the translation."""
        return self._count("source", set(self.of.values())), self._count("target", self.of)

    def _count(self, side: Side, copied: Collection[int]) -> Counter[str]:
        texts = [text for number, text in enumerate(self._texts[side][:_SAMPLE]) if number not in copied]
        return Counter(chain.from_iterable(map(_words, texts)))

    def _nearest(self, target: int, twins: list[int]) -> int:
        if len(twins) == 1:
            return twins[0]
        spot = self._places.following("target", target)
        after = bisect_left(twins, spot)
        return min(twins[max(after - 1, 0) : after + 1][::-1], key=lambda twin: abs(twin - spot))


@lru_cache(maxsize=REMEMBERED)
def _letters(text: str) -> str:
    return _NOT_LETTERS.sub("", text).lower()


@lru_cache(maxsize=4 * _SAMPLE)
def _words(text: str) -> tuple[str, ...]:
    return tuple(WORD.findall(text))
