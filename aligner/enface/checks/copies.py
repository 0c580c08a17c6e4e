"""Finding the sentences of a translation that are copies of the source, wherever the links put them."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Collection
from functools import cached_property
from itertools import chain, compress, count

from enface.alignment import Side
from enface.checks.scope import Scope
from enface.checks.text import WORD
from enface.memo import Memo

_NOT_LETTERS = re.compile(r"[\W_]+")
RUN = 7
"""The fewest words in a row that count as left over within a translated sentence."""
_SAMPLE = 1000
"""The number of sentences from which the words of each language are learnt."""


class Copies:
    def __init__(self, texts: dict[Side, list[str]], scope: Scope, memo: Memo) -> None:
        self._texts, self._scope, self._memo = texts, scope, memo
        self.shared_run = memo.of(_shared_run)

    @cached_property
    def of(self) -> dict[int, int]:
        """By target sentence, the source sentence with the same letters and digits that is nearest to its place."""
        sources, targets = (self._scope.by_sentence(side, self._memo.of(_letters)) for side in self._texts)
        shared = set(sources).intersection(targets) - {""}
        twins: dict[str, list[int]] = {}
        for number in compress(count(), map(shared.__contains__, sources)):
            twins.setdefault(sources[number], []).append(number)
        copies = compress(count(), map(shared.__contains__, targets))
        return {number: self._nearest(number, twins[targets[number]]) for number in copies}

    @property
    def vocabulary(self) -> tuple[Counter[str], Counter[str]]:
        """How often each word occurs, as written, in the other sentences of the source and of the translation."""
        return self._scope.overall(
            "vocabulary", lambda: (self._count("source", set(self.of.values())), self._count("target", self.of))
        )

    def _count(self, side: Side, copied: Collection[int]) -> Counter[str]:
        texts = tuple(text for number, text in enumerate(self._texts[side][:_SAMPLE]) if number not in copied)
        return self._memo.of(_counts, 4)(texts, self._memo.of(WORD.findall, 4 * _SAMPLE))

    def _nearest(self, target: int, twins: list[int]) -> int:
        if len(twins) == 1:
            return twins[0]
        spot = self._scope.record.places.following("target", target)
        after = bisect_left(twins, spot)
        return min(twins[max(after - 1, 0) : after + 1][::-1], key=lambda twin: abs(twin - spot))


def _shared_run(source: str, target: str) -> tuple[int, int] | None:
    """The longest stretch of the target in which any `RUN` words in a row are also in the source."""
    theirs = source.split()
    if len(theirs) < RUN or len(set(theirs).intersection(target.split())) < RUN - 3:
        return None
    source_words, matches = WORD.findall(source), list(WORD.finditer(target))
    known = {tuple(source_words[at : at + RUN]) for at in range(len(source_words) - RUN + 1)}
    words = [match[0] for match in matches]
    best, start = None, 0
    for at in range(len(words) - RUN + 1):
        if tuple(words[at : at + RUN]) not in known:
            start = at + 1
        elif best is None or matches[at + RUN - 1].end() - matches[start].start() > best[1] - best[0]:
            best = matches[start].start(), matches[at + RUN - 1].end()
    return best


def _letters(text: str) -> str:
    return _NOT_LETTERS.sub("", text).lower()


def _counts(texts: tuple[str, ...], words: Callable[[str], list[str]]) -> Counter[str]:
    return Counter(chain.from_iterable(map(words, texts)))
