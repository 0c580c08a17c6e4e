"""Where a source has moved on without its translation, told from what the two were before and with no review."""

import zlib
from collections.abc import Collection, Sequence
from typing import NamedTuple

from enface.alignment import Alignment
from enface.checks.text import has_words
from enface.documents.model import Document


class Baseline(NamedTuple):
    """What the translation is known to answer. It holds checksums of sentences, and no text."""

    sources: Sequence[int]
    """The sentences of the source that were there when their translation was last touched."""
    faced: Sequence[tuple[int, Sequence[int]]]
    """Each sentence of the translation, with those of the source that it faced."""
    settled: int | None
    """Of the whole source, if no link was behind. The same text split into other sentences is then no change."""


def drift(alignment: Alignment, before: Baseline | None, reviewed: Collection[int]) -> tuple[list[int], Baseline]:
    """The indexes of the links that are behind, and the baseline from now on.

    A link is behind if its source has gained or lost a sentence while its translation stayed as it was. The review has
    the last word on a confirmed link, and on the `reviewed` sentences of the translation.
    """
    sources, targets, whole = _checksums(alignment.source), _checksums(alignment.target), _sum(alignment.source.text)
    before = None if before and before.settled == whole else before
    present, known, faced = (
        set(sources),
        set(before.sources if before else sources),
        dict(before.faced if before else ()),
    )
    behind: list[int] = []
    answered: set[int] = set()
    facing: dict[int, set[int]] = {}
    for index, link in enumerate(alignment.links):
        ours, theirs = [sources[number] for number in link.source], [targets[number] for number in link.target]
        if not link.confirmed and all(one in faced for one in theirs):
            old = [one for target in theirs for one in faced[target]]
            is_new = any(sources[n] not in known and has_words(alignment.source.sentences[n].text) for n in link.source)
            if (is_new or not present.issuperset(old)) and not any(number in reviewed for number in link.target):
                behind.append(index)
                answered.update(known.intersection(ours), old)
                for target in theirs:
                    facing.setdefault(target, set()).update(faced[target])
                continue
        answered.update(ours)
        for target in theirs:
            facing.setdefault(target, set()).update(ours)
    kept = [(target, sorted(its)) for target, its in facing.items()]
    return behind, Baseline(sorted(answered), kept, None if behind else whole)


def _checksums(document: Document) -> list[int]:
    return [_sum(sentence.text) for sentence in document.sentences]


def _sum(text: str) -> int:
    return zlib.crc32(text.encode(errors="surrogatepass"))
