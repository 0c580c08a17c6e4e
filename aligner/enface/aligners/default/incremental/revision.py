"""Realigning after an edit or a decision: the links that still stand are anchors, and only the gaps are redone."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from enface.aligners.default.evidence.answers import DefaultEvidence
from enface.aligners.default.features.bitext import Numbers
from enface.aligners.default.incremental.edits import Edit
from enface.aligners.default.linking.moves import Sets, is_leftover
from enface.aligners.default.linking.windows import Solution, WindowAligner
from enface.alignment import Constraints, Link
from enface.alignment.arrays import Floats, Ints
from enface.alignment.chains import heaviest_chain
from enface.alignment.columns import Columns
from enface.alignment.scoring import pairs_of
from enface.progress import Progress

_SURE = 0.98
_MARGIN, _WIDEST_MARGIN = 2, 12
"""A gap takes in at least so many links on either side, and then doubtful ones up to so many."""
_CONFIRMED_WEIGHT = 5.0
"""A confirmed link that crosses more links than this has moved; otherwise they give way to it."""
_REACH = 20
"""How far into an untranslated passage a gap reaches at first, beyond twice the sentences of its other side."""


def revise(
    aligner: WindowAligner, before: DefaultEvidence, edits: tuple[Edit, Edit], progress: Progress
) -> tuple[Columns, tuple[Floats, Floats], Sets]:
    """The links, the posteriors of being unlinked, and the new leftovers, which may have moved.

    `before` numbers the sentences as they were.
    """
    earlier, was = before.links, before.aligner.constraints
    kept, chain, starts = _chained(_decided(_surviving(earlier, was, aligner.constraints, edits), aligner.constraints))
    unlinked = tuple(np.zeros(len(document.sentences) + 1, np.float32) for document in aligner.documents)
    for new, old, edit in zip(unlinked, before.unlinked, edits, strict=True):
        new[edit.places[:-1]] = old

    windows, fresh = list(_windows(aligner, kept, chain, starts)), []
    alone = _alone(earlier, was, edits[0], 0), _alone(earlier, was, edits[1], 1)
    for done, window in enumerate(windows):
        progress("realigning", done / len(windows))
        windows[done], solved = _solved(aligner, window, alone)
        fresh += solved.links
        for side in (0, 1):
            unlinked[side][list(windows[done][side])] = solved.unlinked[side]
    links = kept.without(kept.holding(*_sentences(windows))) + Columns.of(fresh)
    return links, (unlinked[0][:-1], unlinked[1][:-1]), _new_leftovers(fresh, alone)


def _surviving(links: Columns, was: Constraints, now: Constraints, edits: tuple[Edit, Edit]) -> Columns:
    """The links that neither an edit nor a lifted ban has touched, renumbered."""
    touched = set(edits[0].touched), set(edits[1].touched)
    source, target = places = [edit.places for edit in edits]
    for pair in was.forbidden:
        if (tuple(source[list(pair[0])].tolist()), tuple(target[list(pair[1])].tolist())) not in now.forbidden:
            touched[0].update(pair[0])
            touched[1].update(pair[1])
    return links.without(links.holding(*touched)).renumbered(places)


def _decided(links: Columns, constraints: Constraints) -> Columns:
    """The confirmed links, and the others that contradict no decision."""
    confirmed, forbidden = pairs_of(constraints.confirmed), pairs_of(constraints.forbidden)
    standing = [(link.source, link.target) for link in links.where(links.confirmed)]
    added = sorted(confirmed.difference(standing))
    dropped = links.holding(*_sentences(added))
    dropped[links.confirmed] = [pair not in confirmed for pair in standing]
    suspect = links.holding(*_sentences(constraints.forbidden)) & ~links.confirmed
    dropped[suspect] |= np.array([(link.source, link.target) in forbidden for link in links.where(suspect)], bool)
    return links.without(dropped) + Columns.of([Link(source, target, 1.0, confirmed=True) for source, target in added])


def _chained(links: Columns) -> tuple[Columns, list[Link], list[Ints]]:
    """The links that can stay, those that form the path, and where these start. A confirmed link off it has moved."""
    off_path = links.paired & (links.confirmed | ~links.moved)
    eligible = np.flatnonzero(off_path)
    weights = np.where(links.confirmed[eligible], _CONFIRMED_WEIGHT, 1.0)
    path = eligible[heaviest_chain(links.firsts[0][eligible], links.firsts[1][eligible], weights)]
    off_path[path] = False
    turned = links.confirmed & links.paired & (links.moved != off_path)
    changed = Columns.of([replace(link, moved=not link.moved) for link in links.where(turned)])
    kept = links.without(turned | (off_path & ~links.confirmed)) + changed
    return kept, links.take(path), [firsts[path] for firsts in links.firsts]


def _windows(aligner: WindowAligner, links: Columns, chain: list[Link], starts: list[Ints]) -> Iterator[Numbers]:
    """The sentences to align afresh: those without a link, and their surroundings as far as a sure link."""
    gaps = np.union1d(*(np.searchsorted(starts[side], _unplaced(aligner, links, side)) for side in (0, 1))).tolist()
    spans: list[list[int]] = []
    for gap in gaps:
        if spans and gap <= spans[-1][1] - _WIDEST_MARGIN:
            continue
        left, right = _anchor(chain, gap - 1, -1), _anchor(chain, gap, 1)
        if spans and left < spans[-1][1]:
            spans[-1][1] = max(spans[-1][1], right)
        else:
            spans.append([left, right])
    confirmed = [set(links.sentences(side, links.confirmed).tolist()) for side in (0, 1)]
    moved = [(link.source, link.target) for link in links.where(links.moved & ~links.confirmed)]

    def between(side: int, left: int, right: int) -> set[int]:
        texts = aligner.documents[side].texts
        bound = (chain[left].target if side else chain[left].source) if left >= 0 else ()
        numbers = range(bound[0] if bound else 0, starts[side][right] if right < len(chain) else len(texts))
        return {n for n in numbers if n not in confirmed[side] and n not in bound and texts[n].strip()}

    for left, right in spans:
        source, target = between(0, left, right), between(1, left, right)
        # A link that has moved only within the window may have crossed one that is now gone.
        pinned = _sentences([pair for pair in moved if not (source.issuperset(pair[0]) and target.issuperset(pair[1]))])
        yield sorted(source - pinned[0]), sorted(target - pinned[1])


def _unplaced(aligner: WindowAligner, links: Columns, side: int) -> list[int]:
    sentences = aligner.documents[side].sentences
    missing = np.ones(len(sentences), dtype=bool)
    missing[links.sides[side].items] = False
    return [n for n in np.flatnonzero(missing).tolist() if sentences[n].text.strip()]


def _anchor(chain: list[Link], start: int, step: int) -> int:
    """The first link from `start` on that can bound a window; -1 and `len(chain)` are the ends of the text."""
    at = start
    while 0 <= at < len(chain) and not chain[at].confirmed and abs(at - start) < _WIDEST_MARGIN:
        if abs(at - start) >= _MARGIN and chain[at].placement >= _SURE:
            break
        at += step
    return at


def _alone(links: Columns, was: Constraints, edit: Edit, side: int) -> set[int]:
    """The new numbers of the sentences for which a counterpart has been sought in vain, and need not be again."""
    decided = links.confirmed | links.holding(*_sentences(was.forbidden))
    numbers = links.sentences(side, ~links.paired & ~decided)
    still_there = numbers[edit.places[numbers] != edit.places[numbers + 1]]
    return set(edit.places[still_there].tolist()) - edit.written


def _solved(aligner: WindowAligner, window: Numbers, alone: Sets) -> tuple[Numbers, Solution]:
    """The sentences that were aligned, and how.

    Someone who is translating a book adds to the edge of a long untranslated passage. So its middle is left alone,
    unless the new text finds no counterpart near the edges.
    """
    source, target = (_trimmed(window[side], alone[side], 2 * len(window[1 - side]) + _REACH) for side in (0, 1))
    if len(source) + len(target) < len(window[0]) + len(window[1]):
        solved = aligner.solve((source, target))
        sides = [side for link in solved.links for side in (link.source, link.target) if side]
        bridges = any(side[-1] - side[0] >= len(side) for side in sides)
        if not bridges and not _new_leftovers(solved.links, alone)[len(target) < len(source)]:
            return (source, target), solved
    return window, aligner.solve(window)


def _trimmed(numbers: Sequence[int], alone: set[int], reach: int) -> list[int]:
    """Without the middle of any long run of sentences that are alone."""
    kept = []
    for is_alone, members in groupby(numbers, alone.__contains__):
        run = list(members)
        kept += run[:reach] + run[-reach:] if is_alone and len(run) > 3 * reach else run
    return kept


def _sentences(groups: Sequence[Numbers]) -> Sets:
    return {n for group in groups for n in group[0]}, {n for group in groups for n in group[1]}


def _new_leftovers(links: list[Link], alone: Sets) -> Sets:
    source, target = _sentences([(link.source, link.target) for link in links if is_leftover(link)])
    return source - alone[0], target - alone[1]


def settled(unlinked: tuple[Floats, Floats], links: Columns) -> tuple[Floats, Floats]:
    """The posteriors of being unlinked, with what decisions and moves have since established."""
    sides = unlinked[0].copy(), unlinked[1].copy()
    for side, chances in enumerate(sides):
        chances[links.sentences(side, links.paired & (links.confirmed | links.moved))] = 0
        alone = links.sides[1 - side].sizes == 0
        confidences = [link.confidence for link in links.where(alone)]
        chances[links.sentences(side, alone)] = np.repeat(confidences, links.sides[side].sizes[alone])
    return sides
