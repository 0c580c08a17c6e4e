"""Anchors, and the gaps between them."""

from collections.abc import Sequence
from dataclasses import dataclass

from enface.aligners import align_gap
from enface.alignment import Alternative, Link, Pair, Side
from enface.alignment.sides import SIDES, sentences_of
from enface.errors import EnfaceError
from enface.progress import Progress, silent
from enface_server.snapshot import SURE, Snapshot

_REACH = 20
"""The most links by which a gap is widened on each side: a translation that stops early has no anchor to reach."""
_LARGEST = 300


@dataclass(frozen=True)
class Gap:
    source: range
    target: range
    present: frozenset[Pair]
    """Its links as they are now."""

    def is_as(self, alternative: Alternative) -> bool:
        return self.present == {(link.source, link.target) for link in alternative.links}


def is_anchor(link: Link, threshold: float = SURE) -> bool:
    return link.confirmed or (bool(link.source and link.target) and not link.moved and link.placement >= threshold)


def gap_around(snapshot: Snapshot, indexes: Sequence[int]) -> Gap:
    """Some links, widened to the nearest anchors as far as each side stays one run of sentences."""
    held = _closed(snapshot, set(indexes))
    for step, edge in ((-1, min(held)), (1, max(held))):
        for index in range(edge + step, edge + step * (_REACH + 1), step):
            if not 0 <= index < len(snapshot.links) or is_anchor(snapshot.links[index]):
                break
            if _holders(snapshot, held | {index}) - held - {index}:
                break
            held.add(index)
    return gap_of(snapshot, held)


def gap_of(snapshot: Snapshot, indexes: set[int]) -> Gap:
    source, target = (_run(snapshot, indexes, side) for side in SIDES)
    if max(len(source), len(target)) > _LARGEST:
        raise EnfaceError(f"{snapshot.target.file.name}: a gap has at most {_LARGEST} sentences a side: select less")
    return Gap(source, target, frozenset((snapshot.links[at].source, snapshot.links[at].target) for at in indexes))


def alternatives(
    snapshot: Snapshot, gap: Gap, count: int, method: str | None = None, progress: Progress = silent
) -> list[Alternative]:
    alignment = snapshot.alignment
    knowledge = snapshot.pipeline.knowledge(alignment.source.language, alignment.target.language)
    method = method or snapshot.setup.settings.method
    vectors = snapshot.pipeline.vectors(progress)
    return align_gap(
        method, alignment, gap.source, gap.target, count, vectors=vectors, knowledge=knowledge, progress=progress
    )


def _closed(snapshot: Snapshot, indexes: set[int]) -> set[int]:
    """With the links that lie among these, which only a moved passage can bring."""
    while more := _holders(snapshot, indexes) - indexes:
        indexes = indexes | more
    return indexes


def _holders(snapshot: Snapshot, indexes: set[int]) -> set[int]:
    return {snapshot.link_of(side, number) for side in SIDES for number in _run(snapshot, indexes, side)}


def _run(snapshot: Snapshot, indexes: set[int], side: Side) -> range:
    if numbers := [number for index in indexes for number in sentences_of(snapshot.links[index], side)]:
        return range(min(numbers), max(numbers) + 1)
    spot = snapshot.following(side, min(indexes))
    return range(spot, spot)
