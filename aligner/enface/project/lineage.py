"""Which sentences and listings of a document descend from which of its earlier version."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher

from enface.checks.finding import Place
from enface.checks.text import WORD
from enface.documents.model import Document
from enface.sequences import common_ends

_TOKEN = re.compile(rf"{WORD.pattern}|\d+")
_INHERITED = 0.6
"""A part is an edit of earlier ones if this share of its words, by length, comes from them."""
_STRAY = 0.25
"""An earlier part that gave less than this share, both of its own words and of the part's, is not among those."""
_MOST_COMPARED = 2000
"""In longer sequences, the commonest items are passed over, or comparing would take quadratic time."""


class Parts:
    """The sentences of a document, with their own numbers, and after them its listings."""

    def __init__(self, document: Document) -> None:
        self._listings, self.sentences = document.code_blocks, len(document.sentences)
        texts = [" ".join((one.text, *one.urls)) for one in document.sentences] + [one.text for one in self._listings]
        self.texts = [" ".join(text.split()) for text in texts]

    def at(self, place: Place) -> Sequence[int]:
        if place.sentences or place.start == place.end:
            return place.sentences
        first = bisect_right(self._listings, place.start, key=lambda listing: listing.end)
        last = bisect_left(self._listings, place.end, key=lambda listing: listing.start)
        return range(self.sentences + first, self.sentences + last)


class Lineage:
    def __init__(self, old: Document, new: Document) -> None:
        self.old, self.new = Parts(old), Parts(new)
        self.kept: dict[int, int] = {}
        """The old number of each part that is as it was. Of two copies, only one has it."""
        self.has_moves = False
        self._edited: dict[int, set[int]] = {}
        before, after = self.old.texts, self.new.texts
        self._trace(range(self.old.sentences), range(self.new.sentences))
        self._trace(range(self.old.sentences, len(before)), range(self.new.sentences, len(after)))
        self.became = {old: new for new, old in self.kept.items()}
        self.with_heirs = set(self.became).union(*self._edited.values())
        """The old parts that live on, edited or not."""

    def origins(self, parts: Iterable[int]) -> set[int]:
        return {
            old for part in parts for old in ([self.kept[part]] if part in self.kept else self._edited.get(part, ()))
        }

    def _trace(self, old: range, new: range) -> None:
        before, after = self.old.texts, self.new.texts
        for ours, theirs in _matches([before[at] for at in old], [after[at] for at in new]):
            self.kept[new[theirs]] = old[ours]
        spare = defaultdict(list)
        for at in sorted(set(old) - set(self.kept.values()), reverse=True):
            spare[before[at]].append(at)
        for at in new:
            if at not in self.kept and spare.get(after[at]):
                self.kept[at], self.has_moves = spare[after[at]].pop(), True
        self._trace_edits(
            sorted(at for left in spare.values() for at in left), [at for at in new if at not in self.kept]
        )

    def _trace_edits(self, old: Sequence[int], new: Sequence[int]) -> None:
        """Word by word, so that sentences may also have been split or joined."""
        before, after = _words(self.old, old), _words(self.new, new)
        shared: defaultdict[int, Counter[int]] = defaultdict(Counter)
        for ours, theirs in _matches([word for word, _ in before], [word for word, _ in after]):
            shared[after[theirs][1]][before[ours][1]] += len(after[theirs][0])
        old_sizes, new_sizes = _sizes(before), _sizes(after)
        for part, gifts in shared.items():
            size = new_sizes[part]
            givers = {giver for giver, gift in gifts.items() if gift >= _STRAY * min(size, old_sizes[giver])}
            if sum(gifts[giver] for giver in givers) >= _INHERITED * size:
                self._edited[part] = givers


def _words(parts: Parts, numbers: Sequence[int]) -> list[tuple[str, int]]:
    return [(word, number) for number in numbers for word in _TOKEN.findall(parts.texts[number].casefold())]


def _sizes(words: Sequence[tuple[str, int]]) -> Counter[int]:
    sizes = Counter[int]()
    for word, number in words:
        sizes[number] += len(word)
    return sizes


def _matches(old: Sequence[str], new: Sequence[str]) -> Iterator[tuple[int, int]]:
    """The places of the items that two sequences have in the same order."""
    head, tail = common_ends(old, new)
    middles = old[head : len(old) - tail], new[head : len(new) - tail]
    blocks = SequenceMatcher(None, *middles, autojunk=len(middles[1]) > _MOST_COMPARED).get_matching_blocks()
    runs = [(0, 0, head), *((head + ours, head + theirs, size) for ours, theirs, size in blocks)]
    for ours, theirs, size in (*runs, (len(old) - tail, len(new) - tail, tail)):
        yield from zip(range(ours, ours + size), range(theirs, theirs + size), strict=True)
