"""Passages translated elsewhere: what the monotone path left over on the two sides is tried against each other."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

import numpy as np

from enface.aligners.default.features.bitext import Numbers
from enface.aligners.default.lattice import Edges
from enface.aligners.default.linking.windows import WindowAligner, solution
from enface.aligners.default.search.dot_plot import dot_plot
from enface.alignment import Link
from enface.alignment.arrays import Floats
from enface.alignment.links import null_links

Sets = tuple[set[int], set[int]]
"""Of source and of target sentences."""

_MOST_SEEDS, _MOST_TRIES = 150, 60
"""Bounds on work: the most promising leftover sentences of a side, and the passages that grow from them."""
_SEED, _ACCEPTED = -2.0, 2.0
"""The log odds, beyond those against picking one pair of all, to try a pair's passages and to accept the result."""
_NEAR = 1.0
"""The log odds to accept a pair that has only changed places with one link, or within a list."""


def is_leftover(link: Link) -> bool:
    return not link.confirmed and not link.moved and (not link.source or not link.target or link.mismatch > 0.5)


def with_moves(aligner: WindowAligner, links: list[Link], new: Sets | None = None) -> list[Link]:
    """The same sentences, with those linked that translate each other out of order.

    Given the leftover sentences that are `new`, it takes the others to have been tried against each other before.
    """
    leftovers = [link for link in links if is_leftover(link)]
    free = {n for link in leftovers for n in link.source}, {n for link in leftovers for n in link.target}
    if not all(free) or aligner.constraints.cuts:
        return links
    chance = float(np.log(len(free[0]) * len(free[1]) + 20))
    in_place = {(s, t) for link in leftovers for s in link.source for t in link.target}
    found: list[Link] = []
    tried: set[tuple[range, range]] = set()
    far = [seed for numbers in _candidates(free, new) for seed in _seeds(aligner, numbers, chance + _SEED)]
    near = list(_astride(links, free, new or free))
    near += [seed for numbers in _lists(aligner, links, new or free) for seed in _seeds(aligner, numbers, _SEED)]
    for seed in far + near:
        if seed in in_place or seed[0] not in free[0] or seed[1] not in free[1]:
            continue
        passages = _run(seed[0], free[0]), _run(seed[1], free[1])
        if passages not in tried and (len(tried) < _MOST_TRIES or seed in near):
            tried.add(passages)
            for link in _linked(aligner, passages, seed, _NEAR if seed in near else chance + _ACCEPTED):
                if (link.source[0], link.target[0]) not in in_place:
                    found.append(replace(link, moved=True))
                    free[0].difference_update(link.source)
                    free[1].difference_update(link.target)
    if not found:
        return links
    kept = [link for link in links if not is_leftover(link)]
    for link in leftovers:
        if free[0].issuperset(link.source) and free[1].issuperset(link.target):
            kept.append(link)
        else:
            kept += null_links(sorted(free[0] & {*link.source}), sorted(free[1] & {*link.target}), link.mismatch)
    return kept + found


def _astride(links: list[Link], free: Sets, new: Sets) -> Iterator[tuple[int, int]]:
    """Lone leftovers before a link on one side and after it on the other: the trace of two swapped neighbours."""
    beside = {number + step for number in free[0] for step in (-1, 1)}
    for link in [link for link in links if not beside.isdisjoint(link.source) and link.target]:
        for s, t in ((link.source[0] - 1, link.target[-1] + 1), (link.source[-1] + 1, link.target[0] - 1)):
            is_open = s in free[0] and t in free[1] and (s in new[0] or t in new[1]) and not is_leftover(link)
            if is_open and len(_run(s, free[0])) == len(_run(t, free[1])) == 1:
                yield s, t


def _lists(aligner: WindowAligner, links: list[Link], new: Sets) -> Iterator[Numbers]:
    """The leftovers of each list that has some on both sides. Translators sort lists anew."""
    source, target = (document.sentences for document in aligner.documents)

    def is_listed(link: Link) -> bool:
        return (source[link.source[0]] if link.source else target[link.target[0]]).kind == "item"

    if not any(
        sentences[n].kind == "item" for sentences, side in zip((source, target), new, strict=True) for n in side
    ):
        return
    for is_list, run in groupby(links, is_listed):
        leftovers = list(filter(is_leftover, run)) if is_list else []
        numbers = [n for link in leftovers for n in link.source], [n for link in leftovers for n in link.target]
        if all(numbers) and not (new[0].isdisjoint(numbers[0]) and new[1].isdisjoint(numbers[1])):
            yield sorted(numbers[0]), sorted(numbers[1])


def _candidates(free: Sets, new: Sets | None) -> Iterator[Numbers]:
    """The sentences to try against each other. A new one brings its neighbours, which may speak for it."""
    if new is None:
        yield sorted(free[0]), sorted(free[1])
        return
    source, target = (sorted(free[side] & {n + step for n in new[side] for step in (-1, 0, 1)}) for side in (0, 1))
    if source:
        yield source, sorted(free[1])
    if target:
        yield sorted(free[0]), target


def _run(number: int, free: set[int]) -> range:
    """The unbroken run of free sentences round one."""
    start, stop = number, number + 1
    while start - 1 in free:
        start -= 1
    while stop in free:
        stop += 1
    return range(start, stop)


def _seeds(aligner: WindowAligner, numbers: Numbers, threshold: float) -> list[tuple[int, int]]:
    """Pairs of sentences that are each other's best match, the best first."""
    scorer = aligner.scorer(numbers)
    if max(map(len, numbers)) > _MOST_SEEDS:
        dots = dot_plot(scorer.bitext)
        best = np.argsort(-dots.weights, kind="stable")
        source, target = (
            sorted(list(dict.fromkeys(np.append(np.array(side)[column[best]], side).tolist()))[:_MOST_SEEDS])
            for side, column in zip(numbers, (dots.source, dots.target), strict=True)
        )
        scorer = aligner.scorer(numbers := (source, target))
    rows, columns = np.divmod(np.arange(len(numbers[0]) * len(numbers[1])), len(numbers[1]))
    pairs = Edges.of(np.column_stack((rows, np.ones_like(rows), columns, np.ones_like(rows))))
    gains = _with_neighbours(scorer.gains(aligner.model.coarse, pairs).reshape(len(numbers[0]), -1), numbers)
    chosen = (gains > threshold) & (gains == gains.max(axis=0)) & (gains == gains.max(axis=1, keepdims=True))
    seeds = sorted(np.argwhere(chosen).tolist(), key=lambda at: -gains[at[0], at[1]])
    return [(numbers[0][i], numbers[1][j]) for i, j in seeds]


def _with_neighbours(gains: Floats, numbers: Numbers) -> Floats:
    """Add to each pair half of what speaks for the pairs just before and after it."""
    adjacent = np.outer(np.diff(numbers[0]) == 1, np.diff(numbers[1]) == 1) / np.float32(2)
    total = gains.copy()
    total[1:, 1:] += np.maximum(gains[:-1, :-1], 0) * adjacent
    total[:-1, :-1] += np.maximum(gains[1:, 1:], 0) * adjacent
    return total


def _linked(
    aligner: WindowAligner, passages: tuple[range, range], seed: tuple[int, int], threshold: float
) -> list[Link]:
    """Align two passages, and return the links round the seed if they are worth a move."""
    # A passage can be only as long as the shorter run allows.
    before = 2 * min(seed[side] - passages[side].start for side in (0, 1)) + 2
    after = 2 * min(passages[side].stop - seed[side] for side in (0, 1)) + 1
    source, target = (
        range(max(p.start, at - before), min(p.stop, at + after)) for p, at in zip(passages, seed, strict=True)
    )
    last = aligner.search((source, target))
    links = last.path.select(last.path.linked)
    if not links.size or last.scorer.gains(aligner.model.fine, links).sum() < threshold:
        return []
    found = solution(last, aligner.model).links
    return [link for link in found if link.source and link.target and link.mismatch < 0.5]
