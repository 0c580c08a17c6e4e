"""The links that take the place of one that the user merges, splits or unlinks."""

from math import log

from enface.alignment import Pair
from enface.errors import EnfaceError
from enface_server import gaps
from enface_server.snapshot import Snapshot

_SPLITS_TRIED = 20


def merged(snapshot: Snapshot, index: int, step: int) -> Pair:
    """A link joined with the next (`step` 1) or the previous (-1)."""
    name, which = snapshot.target.file.name, "next" if step > 0 else "previous"
    if not 0 <= index + step < len(snapshot.links):
        raise EnfaceError(f"{name}: there is no {which} link to merge with")
    one, other = snapshot.links[index], snapshot.links[index + step]
    source, target = tuple(sorted(one.source + other.source)), tuple(sorted(one.target + other.target))
    if any(side and side[-1] - side[0] >= len(side) for side in (source, target)):
        raise EnfaceError(f"{name}: cannot merge with the {which} link: other sentences stand between the two")
    if not source or not target:
        raise EnfaceError(f"{name}: cannot merge with the {which} link: neither has a counterpart")
    return source, target


def can_split(snapshot: Snapshot, index: int) -> bool:
    link = snapshot.links[index]
    return max(len(link.source), len(link.target)) > 1


def split(snapshot: Snapshot, index: int, at: tuple[int, int] | None = None) -> list[Pair]:
    """A link cut in two after so many sentences of each side; by default, where that is most probable."""
    link, name = snapshot.links[index], snapshot.target.file.name
    whole = len(link.source), len(link.target)
    if at is None and not can_split(snapshot, index):
        raise EnfaceError(f"{name}: this link has no side with several sentences to split; unlink it instead")
    source, target = at = at or _best_cut(snapshot, index)
    if source > whole[0] or target > whole[1] or at in ((0, 0), whole):
        raise EnfaceError(f"{name}: a {whole[0]}:{whole[1]} link cannot be split after {source}:{target}")
    return [(link.source[:source], link.target[:target]), (link.source[source:], link.target[target:])]


def unlinked(pair: Pair) -> list[Pair]:
    return [*(((number,), ()) for number in pair[0]), *(((), (number,)) for number in pair[1])]


def decisions_about(snapshot: Snapshot, pair: Pair) -> set[str]:
    """The ids of the decisions that have a sentence of this link."""
    placed = snapshot.review.place(snapshot.source.document, snapshot.target.document) if snapshot.review else ()
    source, target = set(pair[0]), set(pair[1])
    return {one.decision.id for one in placed if not (source.isdisjoint(one.source) and target.isdisjoint(one.target))}


def _best_cut(snapshot: Snapshot, index: int) -> tuple[int, int]:
    link = snapshot.links[index]
    gap = gaps.gap_of(snapshot, {index})
    if snapshot.alignment.evidence and (len(gap.source), len(gap.target)) == (len(link.source), len(link.target)):
        for alternative in gaps.alternatives(snapshot, gap, _SPLITS_TRIED):
            if len(alternative.links) == 2 and not any(part.moved for part in alternative.links):
                return len(alternative.links[0].source), len(alternative.links[0].target)
    return _evenest_cut(snapshot, index)


def _evenest_cut(snapshot: Snapshot, index: int) -> tuple[int, int]:
    """Where the two sides of both halves are closest in length: for a method or a size that has no probabilities."""
    link, alignment = snapshot.links[index], snapshot.alignment
    source = [len(alignment.source.sentences[number].text) for number in link.source]
    target = [len(alignment.target.sentences[number].text) for number in link.target]
    ratio = (sum(target) + 1) / (sum(source) + 1)

    def unevenness(cut: tuple[int, int]) -> float:
        halves = (source[: cut[0]], target[: cut[1]]), (source[cut[0] :], target[cut[1] :])
        return sum(abs(log((ratio * sum(ours) + 1) / (sum(theirs) + 1))) for ours, theirs in halves)

    cuts = [(ours, theirs) for ours in range(len(source) + 1) for theirs in range(len(target) + 1)]
    return min(cuts[1:-1], key=unevenness)
