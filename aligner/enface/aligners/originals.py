"""Linking the source to its translation where a copy of it is kept beside that translation.

To any aligner a copy is the best match. So copies that stand beside spare text are hidden from it, as blank lines are,
and stay hidden if their source then finds a translation. After an edit, those that were hidden start hidden.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Set
from dataclasses import replace
from itertools import groupby, takewhile
from typing import Any, Protocol

from enface.aligners.copies import BORROWED, bare_texts, find_copies, is_long, is_paragraph, share_in
from enface.alignment import Alignment, Constraints, Link
from enface.alignment.links import Bare, Originals, null_links
from enface.documents.model import Document
from enface.languages.tags import primary
from enface.sequences import runs

_DOUBT, _SURE = 0.5, 0.8
_MANY, _THROUGHOUT = 5, 0.25
"""With so many spare sentences, and so many for each copy, the whole page may be in two languages."""
_PARAGRAPH = 12
"""The most sentences by which a run of copies is followed to the end of its paragraph."""


class Engine(Protocol):
    def __call__(self, target: Document, *, previous: Alignment | None) -> Alignment: ...


def align(
    engine: Engine, source: Document, target: Document, constraints: Constraints, previous: Alignment | None
) -> Alignment:
    """What `engine` makes of the target, with each kept original as a sentence that has no counterpart."""
    is_variety = source.language != target.language and primary(source.language) == primary(target.language)
    is_paired = constraints.cuts or source.messages is not None or source.text == target.text
    if is_variety or is_paired:
        return engine(target, previous=previous)
    before = previous.originals if previous and previous.originals else Originals({})
    bare = bare_texts(source, before.bare[0]), bare_texts(target, before.bare[1])
    copies = find_copies(bare[0][1], bare[1][1])
    for pair in filter(all, constraints.confirmed if copies else ()):
        for number in pair[1]:
            copies.pop(number, None)
    if not copies:
        return _with(engine(target, previous=previous), originals=Originals({}, bare=bare))
    page = _Page(target, copies)
    hidden = {number for number, name in page.names.items() if name in before.names} if before.names else set()
    trial = found = engine(target.with_blank(hidden), previous=previous)
    groups = dict(page.suspects(found, hidden))
    tried = hidden.union(*(group for key, group in groups.items() if key not in before.tried))
    if tried != hidden:
        trial = engine(target.with_blank(tried), previous=found)
    kept = page.translated(trial, tried)
    if kept == tried:
        found = trial
    elif kept != hidden:
        found = engine(target.with_blank(kept), previous=trial if len(tried - kept) < len(kept ^ hidden) else found)
    return page.restored(found, kept, frozenset(groups), bare)


def _with(found: Alignment, **changes: Any) -> Alignment:
    changed = replace(found, **changes)
    changed.fitted.update(found.fitted)
    return changed


class _Page:
    def __init__(self, target: Document, copies: dict[int, list[int]]) -> None:
        self._target, self._sentences, self._copies = target, target.sentences, copies
        self._has_blocks = self._sentences[0].block != self._sentences[-1].block
        self.names: dict[int, tuple[str, int]] = {}
        """What a copy is known by after an edit: its text, and how many of its like come before it."""
        seen = Counter[str]()
        for number in copies:
            text = self._sentences[number].text
            self.names[number] = text, seen[text]
            seen[text] += 1

    def suspects(self, found: Alignment, hidden: Set[int]) -> Iterator[tuple[Hashable, list[int]]]:
        """Groups of copies that may have their translation beside them. A key changes when the answer may."""
        shown = [number for number in self._copies if number not in hidden]
        twins = {twin for number in shown for twin in self._copies[number]}
        spare, loose = set[int](), set[int]()
        for link in found.links:
            if twins.issuperset(link.source):
                spare.update(link.target)
            elif len(link.target) > len(link.source) or link.mismatch > _DOUBT:
                loose.update(link.target)
        spare.difference_update(self._copies)
        if len(spare) >= max(_MANY, _THROUGHOUT * len(shown)):
            yield (len(spare) // _MANY, len(shown) // _MANY), shown
        spare |= loose.difference(self._copies)
        for run in runs(shown):
            for edge, step in ((run[0], -1), (run[-1], 1)):
                # The nearest sentence may have been taken into the link of a neighbour.
                first = edge + step if edge + step in spare else edge + 2 * step
                beside = list(takewhile(spare.__contains__, range(first, first + step * len(self._sentences), step)))
                group = self._to_paragraph_end(run[::-step], 2 * len(beside) + 2) if beside else []
                if any(is_long(self._sentences[number].text) for number in group):
                    yield tuple(self._sentences[number].text for number in group + beside), group

    def _to_paragraph_end(self, run: list[int], size: int) -> list[int]:
        block = self._sentences[run[:size][-1]].block
        return run[:size] + [n for n in run[size : size + _PARAGRAPH] if self._sentences[n].block == block]

    def translated(self, trial: Alignment, tried: Set[int]) -> set[int]:
        """The copies whose source has a translation to itself. A paragraph that is all copied is judged as one."""
        twins = {twin for number in tried for twin in self._copies[number]}
        linked = {number: link for link in trial.links if self._is_translation(link, twins) for number in link.source}

        def has_one(number: int) -> bool:
            links = [linked.get(twin) for twin in self._copies[number]]
            is_name = not is_long(self._sentences[number].text)  # which is easily taken into a neighbour's link
            return all(link and not (is_name and len(link.source) > 1) for link in links)

        kept = set(filter(has_one, tried))
        for _, members in groupby(sorted(tried) if self._has_blocks else (), lambda n: self._sentences[n].block):
            paragraph = list(members)
            if is_paragraph(self._target, paragraph):
                is_kept = 2 * self._length(kept.intersection(paragraph)) >= self._length(paragraph)
                (kept.update if is_kept else kept.difference_update)(paragraph)
        # Names, types and short lines of tables pass for translations of each other, so they need prose beside them.
        prose = [number for number in tried if is_long(self._sentences[number].text)]
        sure = {number for number in prose if self._is_sure(number, linked.get(self._copies[number][0]))}
        if len(sure) >= max(_MANY, len(prose) / 2):
            return kept
        return {number for run in runs(sorted(kept)) if not sure.isdisjoint(run) for number in run}

    def _is_sure(self, copy: int, link: Link | None) -> bool:
        if not link or link.placement < _SURE:
            return False
        translation = self._target.prose(link.target)
        return link.confirmed or share_in(translation, self._sentences[copy].text) < BORROWED

    def _is_translation(self, link: Link, twins: Set[int]) -> bool:
        is_own = link.confirmed or (link.mismatch < _DOUBT and twins >= set(link.source))
        return is_own and any(number not in self._copies for number in link.target)

    def _length(self, numbers: Iterable[int]) -> int:
        return sum(len(self._sentences[number].text) for number in numbers)

    def restored(
        self, found: Alignment, kept: Set[int], tried: frozenset[Hashable], bare: tuple[Bare, Bare]
    ) -> Alignment:
        """With the true target in place of the one that the aligner saw."""
        links, unlinked = list[Link](), list(found.unlinked_target)
        for link in found.links:
            if kept and link.source and not kept.isdisjoint(link.target):  # as blank lines may be linked
                own = tuple(number for number in link.target if number not in kept)
                links += [replace(link, target=own)] if own else null_links(link.source, ())
                links += null_links((), sorted(kept & set(link.target)))
            else:
                links.append(link)
        for number in kept:
            unlinked[number] = 1.0
        of = {number: self._copies[number][0] for number in sorted(kept)}
        originals = Originals(of, frozenset(self.names[number] for number in kept), tried, bare)
        return _with(found, target=self._target, links=tuple(links), unlinked_target=unlinked, originals=originals)
