"""Honouring the user's decisions around a method that knows nothing of them."""

from collections.abc import Iterator, Sequence

import numpy as np

from enface.aligners.published._common.bitext import Bitext
from enface.alignment import Constraints, Link, Pair
from enface.alignment.chains import longest_chain
from enface.alignment.links import null_links
from enface.alignment.ordering import with_crossings_moved


def open_parts(bitext: Bitext, constraints: Constraints) -> Iterator[Bitext]:
    """The sentences that no confirmed link holds, parted at the cuts and at the confirmed links that are in order."""
    if not constraints.confirmed and not constraints.cuts:
        yield bitext
        return
    cuts = np.array(constraints.cuts, np.int64).reshape(-1, 2)
    firsts = np.array(sorted((s[0], t[0]) for s, t in constraints.confirmed if s and t), np.int64).reshape(-1, 2)
    source, target = (np.searchsorted(cuts[:, side], firsts[:, side], "right") for side in (0, 1))
    firsts = firsts[source == target]
    borders = np.concatenate((cuts, firsts[longest_chain(firsts[:, 1])]))
    sides = []
    for side, count in enumerate(bitext.shape):
        free = np.setdiff1d(np.arange(count), [number for pair in constraints.confirmed for number in pair[side]])
        sides.append(np.split(free, np.searchsorted(free, np.sort(borders[:, side]))))
    yield from (bitext.take(source, target) for source, target in zip(*sides, strict=True) if len(source) + len(target))


def without_forbidden(links: list[Link], forbidden: frozenset[Pair]) -> list[Link]:
    """The last resort where a search could not avoid a forbidden link, such as a null link beside an empty gap.

    A pair falls apart into null links. A null link joins the nearest link with which it makes an allowed pair.
    """
    if not any((link.source, link.target) in forbidden for link in links):
        return links
    parted = []
    for link in links:
        is_refused = link.source and link.target and (link.source, link.target) in forbidden
        parted += null_links(link.source, link.target, 0.0) if is_refused else [link]
    links, index = with_crossings_moved(parted), 0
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
