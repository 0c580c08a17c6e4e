"""Where links stand among each other."""

from collections.abc import Sequence

import numpy as np

from enface.engine.alignment import Link
from enface.engine.arrays import Ints


def firsts(links: Sequence[Link]) -> tuple[Ints, Ints]:
    """Each link's first source and first target sentence, -1 for an empty side."""
    source = np.array([link.source[0] if link.source else -1 for link in links], np.int32)
    return source, np.array([link.target[0] if link.target else -1 for link in links], np.int32)


def in_order(links: Sequence[Link]) -> list[Link]:
    """By source sentence. An addition comes just before the next link in the target that has not moved."""
    source, target = firsts(links)
    posts = np.flatnonzero((source >= 0) & (target >= 0) & ~np.array([link.moved for link in links], dtype=bool))
    posts = posts[np.argsort(target[posts])]
    following = np.append(source[posts], np.iinfo(np.int32).max)[np.searchsorted(target[posts], target)]
    place = np.where(source >= 0, source, following - 0.5)
    return [links[number] for number in np.lexsort((target, place)).tolist()]


def with_blanks(links: list[Link], blanks: tuple[list[int], list[int]]) -> list[Link]:
    """Add links for the blank lines that no link holds. Two that precede the same link are linked to each other."""
    if not any(blanks):
        return links
    source = set(blanks[0]).difference(n for link in links for n in link.source)
    target = set(blanks[1]).difference(n for link in links for n in link.target)
    links = list(links)
    for link in [link for link in links if link.source and link.target and not link.moved]:
        i, j = link.source[0] - 1, link.target[0] - 1
        while i in source and j in target:
            links.append(Link((i,), (j,), 1.0))
            source.remove(i)
            target.remove(j)
            i, j = i - 1, j - 1
    return links + [Link((n,), (), 1.0) for n in source] + [Link((), (n,), 1.0) for n in target]
