"""Realigning after an edit or a decision: the links that still stand are anchors, and only the gaps are redone."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from enface.engine.alignment import Constraints, Link, Pair
from enface.engine.arrays import Floats, Ints, floats
from enface.engine.basis import Basis, Numbers, Solution
from enface.engine.edits import Edit
from enface.engine.moves import is_leftover, with_moves
from enface.engine.ordering import firsts
from enface.engine.scoring import pairs_of
from enface.engine.spots import Spots, heaviest_chain
from enface.progress import Progress

_SURE = 0.98
_MARGIN, _WIDEST_MARGIN = 2, 12
"""A gap takes in at least so many links on either side, and then doubtful ones up to so many."""
_CONFIRMED_WEIGHT = 5.0
"""A confirmed link that crosses more links than this has moved; otherwise they give way to it."""


def revise(basis: Basis, before: Solution, was: Constraints, edits: tuple[Edit, Edit], progress: Progress) -> Solution:
    """`basis` has the present documents and constraints; `before` and `was` number the sentences as they were."""
    links = _decided(_surviving(before.links, was, basis.constraints, edits), basis.constraints)
    links, chain = _chained(links)
    unlinked = tuple(np.zeros(len(document.sentences) + 1, np.float32) for document in basis.documents)
    for new, old, edit in zip(unlinked, before.unlinked, edits, strict=True):
        new[edit.places[:-1]] = old

    windows, fresh = list(_windows(basis, links, chain)), []
    for done, numbers in enumerate(windows):
        progress("realigning", done / len(windows))
        solved = basis.solve(numbers)
        fresh += solved.links
        for side in (0, 1):
            unlinked[side][list(numbers[side])] = solved.unlinked[side]
    redone = tuple({number for numbers in windows for number in numbers[side]} for side in (0, 1))
    links = [link for link in links if redone[0].isdisjoint(link.source) and redone[1].isdisjoint(link.target)] + fresh
    if any(map(is_leftover, fresh)):
        links = with_moves(basis, links)
    return Solution(links, (unlinked[0][:-1], unlinked[1][:-1]))


def _surviving(links: list[Link], was: Constraints, now: Constraints, edits: tuple[Edit, Edit]) -> list[Link]:
    """The links that neither an edit nor a lifted ban has touched, renumbered."""
    touched = set(edits[0].touched), set(edits[1].touched)
    source, target = (edit.places.tolist() for edit in edits)
    for pair in was.forbidden:
        if (tuple(source[n] for n in pair[0]), tuple(target[n] for n in pair[1])) not in now.forbidden:
            touched[0].update(pair[0])
            touched[1].update(pair[1])
    links = [link for link in links if touched[0].isdisjoint(link.source) and touched[1].isdisjoint(link.target)]
    if all(np.array_equal(edit.places, np.arange(len(edit.places))) for edit in edits):
        return links
    new_source, new_target = source.__getitem__, target.__getitem__
    renumbered = []
    for link in links:
        s, t = tuple(map(new_source, link.source)), tuple(map(new_target, link.target))
        if s != link.source or t != link.target:
            link = Link(s, t, link.confidence, link.confirmed, link.moved, link.mismatch, link.partial)
        renumbered.append(link)
    return renumbered


def _decided(links: list[Link], constraints: Constraints) -> list[Link]:
    """The confirmed links, and the others that contradict no decision."""
    if not (constraints.confirmed or constraints.forbidden):
        return [link for link in links if not link.confirmed]
    confirmed, forbidden = pairs_of(constraints.confirmed), pairs_of(constraints.forbidden)
    taken = {n for pair in confirmed for n in pair[0]}, {n for pair in confirmed for n in pair[1]}
    kept = []
    for link in links:
        pair: Pair = link.source, link.target
        if link.confirmed and pair in confirmed:
            confirmed.remove(pair)
            kept.append(link)
        elif (
            not (link.confirmed or pair in forbidden) and taken[0].isdisjoint(pair[0]) and taken[1].isdisjoint(pair[1])
        ):
            kept.append(link)
    return kept + [Link(source, target, 1.0, confirmed=True) for source, target in sorted(confirmed)]


def _chained(links: list[Link]) -> tuple[list[Link], list[Link]]:
    """The links that can stay, and those of them that form the path. A confirmed link off the path has moved."""
    eligible = [link for link in links if link.source and link.target and (link.confirmed or not link.moved)]
    others = [link for link in links if not (link.source and link.target and (link.confirmed or not link.moved))]
    weights = floats([_CONFIRMED_WEIGHT if link.confirmed else 1.0 for link in eligible])
    numbers = heaviest_chain(Spots(*firsts(eligible), weights))
    chain = [replace(link, moved=False) if link.moved else link for link in map(eligible.__getitem__, numbers.tolist())]
    off_path = (eligible[number] for number in np.setdiff1d(np.arange(len(eligible)), numbers, assume_unique=True))
    return chain + others + [replace(link, moved=True) for link in off_path if link.confirmed], chain


def _windows(basis: Basis, links: list[Link], chain: list[Link]) -> Iterator[Numbers]:
    """The sentences to align afresh: those without a link, and their surroundings as far as a sure link."""
    starts = firsts(chain)
    gaps = np.union1d(*(np.searchsorted(starts[side], _unplaced(basis, links, side)) for side in (0, 1))).tolist()
    spans: list[list[int]] = []
    for gap in gaps:
        if spans and gap <= spans[-1][1] - _WIDEST_MARGIN:
            continue
        left, right = _anchor(chain, gap - 1, -1), _anchor(chain, gap, 1)
        if spans and left < spans[-1][1]:
            spans[-1][1] = max(spans[-1][1], right)
        else:
            spans.append([left, right])
    pins = [link for link in links if link.confirmed or link.moved] if spans else []
    pinned = {n for link in pins for n in link.source}, {n for link in pins for n in link.target}
    for left, right in spans:
        source, target = (_between(basis, side, chain, starts[side], left, right, pinned[side]) for side in (0, 1))
        yield source, target


def _unplaced(basis: Basis, links: list[Link], side: int) -> list[int]:
    sentences = basis.documents[side].sentences
    missing = np.ones(len(sentences), dtype=bool)
    missing[[n for link in links for n in (link.target if side else link.source)]] = False
    return [n for n in np.flatnonzero(missing).tolist() if sentences[n].text.strip()]


def _anchor(chain: list[Link], start: int, step: int) -> int:
    """The first link from `start` on that can bound a window; -1 and `len(chain)` are the ends of the text."""
    at = start
    while 0 <= at < len(chain) and not chain[at].confirmed and abs(at - start) < _WIDEST_MARGIN:
        if abs(at - start) >= _MARGIN and chain[at].confidence >= _SURE:
            break
        at += step
    return at


def _between(
    basis: Basis, side: int, chain: list[Link], starts: Ints, left: int, right: int, pinned: set[int]
) -> list[int]:
    sentences = basis.documents[side].sentences
    bound = (chain[left].target if side else chain[left].source) if left >= 0 else ()
    numbers = range(bound[0] if bound else 0, starts[right] if right < len(chain) else len(sentences))
    return [n for n in numbers if n not in pinned and n not in bound and sentences[n].text.strip()]


def settled(unlinked: tuple[Floats, Floats], links: list[Link]) -> tuple[Floats, Floats]:
    """The posteriors of being unlinked, with what decisions and moves have since established."""
    source, target = unlinked[0].copy(), unlinked[1].copy()
    for link in links:
        if link.confirmed or link.moved or not (link.source and link.target):
            chance = 0.0 if link.source and link.target else link.confidence
            for number in link.source:
                source[number] = chance
            for number in link.target:
                target[number] = chance
    return source, target
