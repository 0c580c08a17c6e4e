"""Where links stand among each other."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from enface.alignment.chains import longest_chain
from enface.alignment.columns import Columns
from enface.alignment.links import Link, null_links


def in_order(links: Sequence[Link]) -> list[Link]:
    """By source sentence. An addition comes just before the next link in the target that has not moved."""
    return ordered(Columns.of(links))


def ordered(columns: Columns) -> list[Link]:
    source, target = columns.firsts
    posts = np.flatnonzero(columns.paired & ~columns.moved)
    posts = posts[np.argsort(target[posts], kind="stable")]
    following = np.append(source[posts], np.iinfo(np.int32).max)[np.searchsorted(target[posts], target)]
    return columns.take(np.lexsort((target, np.where(source >= 0, source, following - 0.5))))


def with_crossings_moved(links: Sequence[Link]) -> list[Link]:
    """In order, with as few links marked `moved` as leave the others uncrossed."""
    pairs = sorted((link for link in links if link.source and link.target), key=lambda link: link.source)
    crossing = {link.source for link in pairs} - {pairs[n].source for n in longest_chain([p.target[0] for p in pairs])}
    return in_order([replace(link, moved=True) if link.source in crossing else link for link in links])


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
    return links + null_links(source, target)
