"""Gold documents with passages added, removed or moved, and the gold links to match."""

from collections.abc import Sequence
from dataclasses import replace
from random import Random

from enface.alignment.corpus import Gold
from enface.documents.model import Document


def rearranged(gold: Gold, side: int, order: Sequence[int | str]) -> Gold:
    """One side in a new order: a number is one of its sentences, a string is a new one without a counterpart."""
    document = (gold.source, gold.target)[side]
    texts = [item if isinstance(item, str) else document.sentences[item].text for item in order]
    new = {item: number for number, item in enumerate(order)}
    sides = [(tuple(sorted(new[n] for n in link[side] if n in new)), link[1 - side]) for link in gold.links]
    sides += [((number,), ()) for number, item in enumerate(order) if isinstance(item, str)]
    links = [(other, own) if side else (own, other) for own, other in sides if own or other]
    changed = Document.of(texts, document.language, document.name)
    return replace(gold, target=changed, links=links) if side else replace(gold, source=changed, links=links)


def without(gold: Gold, side: int, start: float, stop: float) -> Gold:
    """One side loses the links between two shares of the text."""
    gone = {n for link in gold.links[int(start * len(gold.links)) : int(stop * len(gold.links))] for n in link[side]}
    return rearranged(gold, side, [n for n in range(len((gold.source, gold.target)[side].sentences)) if n not in gone])


def with_moves(gold: Gold, rng: Random, longest: int) -> tuple[Gold, list[int]]:
    """In every 120 links, the targets of 1 to `longest` go 20 to 50 links away. Also gives their source sentences."""
    rows, moved = list(gold.links), list[int]()
    for start in range(0, len(rows) - 119, 120):
        at, size = start + rng.randint(52, 58), rng.randint(1, longest)
        passage = rows[at : at + size]
        del rows[at : at + size]
        at += rng.choice([-1, 1]) * rng.randint(20, 50)
        rows[at:at] = passage
        moved += [number for source, target in passage if target for number in source]
    return _targets_as(gold, [number for _, target in rows for number in target]), moved


def with_swaps(gold: Gold) -> tuple[Gold, list[int]]:
    """About every 25 links, the targets of two neighbouring 1:1 links change places. Also gives their sources."""
    rows, swapped, at = list(gold.links), list[int](), 10
    while at < len(rows) - 1:
        if all(len(side) == 1 for link in rows[at : at + 2] for side in link):
            rows[at], rows[at + 1] = rows[at + 1], rows[at]
            swapped += [*rows[at][0], *rows[at + 1][0]]
            at += 24
        at += 1
    return _targets_as(gold, [number for _, target in rows for number in target]), swapped


def _targets_as(gold: Gold, order: Sequence[int]) -> Gold:
    """A sentence that no gold link names stays behind the one before it."""
    named, whole = set(order), []
    for number in dict.fromkeys([-1, *order]):
        whole.append(number)
        while (number := number + 1) < len(gold.target.sentences) and number not in named:
            whole.append(number)
    return rearranged(gold, 1, whole[1:])
