"""Honouring the user's decisions around a method that knows nothing of them, and putting links in order."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from enface.aligners.published.bitext import Bitext
from enface.aligners.published.chains import longest_ascending
from enface.alignment import Constraints, Link, Pair
from enface.alignment.arrays import Longs


def open_parts(bitext: Bitext, constraints: Constraints) -> Iterator[Bitext]:
    """The sentences that no confirmed link holds, parted at the cuts and at the confirmed links that are in order."""
    if not constraints.confirmed and not constraints.cuts:
        yield bitext
        return
    cuts = np.array(constraints.cuts, np.int64).reshape(-1, 2)
    firsts = np.array(sorted((s[0], t[0]) for s, t in constraints.confirmed if s and t), np.int64).reshape(-1, 2)
    firsts = firsts[_section(cuts[:, 0], firsts[:, 0]) == _section(cuts[:, 1], firsts[:, 1])]
    borders = np.concatenate((cuts, firsts[longest_ascending(firsts[:, 1].tolist())]))
    sides = []
    for side, count in enumerate(bitext.shape):
        free = np.setdiff1d(np.arange(count), [number for pair in constraints.confirmed for number in pair[side]])
        sides.append(np.split(free, np.searchsorted(free, np.sort(borders[:, side]))))
    yield from (bitext.take(source, target) for source, target in zip(*sides, strict=True) if len(source) + len(target))


def _section(borders: Longs, numbers: Longs) -> Longs:
    return np.searchsorted(borders, numbers, side="right")


def without_forbidden(links: list[Link], forbidden: frozenset[Pair]) -> list[Link]:
    """The last resort where a search could not avoid a forbidden link, such as a null link beside an empty gap.

    A pair falls apart into null links. A null link joins the nearest link with which it makes an allowed pair.
    """
    if not any((link.source, link.target) in forbidden for link in links):
        return links
    parted = []
    for link in links:
        if link.source and link.target and (link.source, link.target) in forbidden:
            parted += [Link((s,), (), 0.0) for s in link.source] + [Link((), (t,), 0.0) for t in link.target]
        else:
            parted.append(link)
    links, index = in_order(parted), 0
    while index < len(links):
        if (links[index].source, links[index].target) in forbidden and (joined := _join(links, index, forbidden)):
            links[joined[0]] = joined[1]
            del links[index]
        else:
            index += 1
    return links


def _join(links: Sequence[Link], index: int, forbidden: frozenset[Pair]) -> tuple[int, Link] | None:
    lone = links[index]
    for other in sorted(range(len(links)), key=lambda other: abs(other - index))[1:]:
        source, target = sorted(lone.source + links[other].source), sorted(lone.target + links[other].target)
        if source and target and (tuple(source), tuple(target)) not in forbidden:
            return other, Link(tuple(source), tuple(target), 0.0)
    return None


def in_order(links: Iterable[Link]) -> list[Link]:
    """In the source's order, each addition before the next pair's target, and pairs out of that order `moved`."""
    links = list(links)
    pairs = sorted((link for link in links if link.source and link.target), key=lambda link: link.source)
    chain = [pairs[index] for index in longest_ascending([link.target[0] for link in pairs])]
    steady, targets = {link.source for link in chain}, np.array([link.target[0] for link in chain], np.int64)
    sources = [*(link.source[0] for link in chain), np.inf]

    def place(link: Link) -> tuple[float, int, int]:
        if link.source:
            return link.source[0], 1, 0
        return sources[int(np.searchsorted(targets, link.target[0]))], 0, link.target[0]

    return [
        replace(link, moved=True) if link.source and link.target and link.source not in steady else link
        for link in sorted(links, key=place)
    ]
