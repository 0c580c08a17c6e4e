"""The links that take the place of one that the user merges, splits, unlinks or accepts."""

from math import log

from enface.alignment import Alternative, Link, Pair
from enface.checks.finding import Finding
from enface.errors import EnfaceError
from enface.review.marking import require_one_unit
from enface_server import gaps, renewal
from enface_server.snapshot import Snapshot

_SPLITS_TRIED = 20
_BY_LENGTH, _SUREST = 0.5, 0.99
"""The confidence of a split that only the lengths speak for, and the most that any guess gets."""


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
    require_one_unit(snapshot.alignment, snapshot.units, [(source, target)])
    return source, target


def can_split(snapshot: Snapshot, index: int) -> bool:
    link = snapshot.links[index]
    return max(len(link.source), len(link.target)) > 1


def split(snapshot: Snapshot, index: int, at: tuple[int, int]) -> list[Pair]:
    """A link cut in two after so many sentences of each side."""
    link, name = snapshot.links[index], snapshot.target.file.name
    whole, (source, target) = (len(link.source), len(link.target)), at
    if source > whole[0] or target > whole[1] or at in ((0, 0), whole):
        raise EnfaceError(f"{name}: a {whole[0]}:{whole[1]} link cannot be split after {source}:{target}")
    return [(link.source[:source], link.target[:target]), (link.source[source:], link.target[target:])]


def guessed_split(snapshot: Snapshot, index: int) -> list[Link]:
    """A link cut in two where that is most probable. Each part has its probability, given that the whole is wrong."""
    if not can_split(snapshot, index):
        name = snapshot.target.file.name
        raise EnfaceError(f"{name}: this link has no side with several sentences to split; unlink it instead")
    ways = _other_ways(snapshot, index)
    first = next(
        (way.links[0] for way in ways if len(way.links) == 2 and not any(one.moved for one in way.links)), None
    )
    at = (len(first.source), len(first.target)) if first else _evenest_cut(snapshot, index)
    total = sum(way.probability for way in ways)

    def confidence(pair: Pair) -> float:
        own = sum(way.probability for way in ways if any((one.source, one.target) == pair for one in way.links))
        return min(own / total, _SUREST) if first and total else _BY_LENGTH

    return [Link(*pair, confidence(pair)) for pair in as_links(split(snapshot, index, at))]


def can_accept(snapshot: Snapshot, finding: Finding) -> bool:
    """Whether it is an `outdated` that a decision can settle."""
    return bool(renewal.stale_links(snapshot, finding))


def accepted(snapshot: Snapshot, finding: Finding) -> list[Pair]:
    if stale := renewal.stale_links(snapshot, finding):
        return renewal.renewed(snapshot, finding, stale)
    name = snapshot.target.file.name
    if finding.code != "outdated":
        raise EnfaceError(f"{name}: only `outdated` can be accepted; mend this `{finding.code}`, or dismiss it")
    raise EnfaceError(f"{name}: the file itself marks this as not finished: remove the mark there, or dismiss it")


def as_links(pairs: list[Pair]) -> list[Pair]:
    """A null link holds one sentence."""
    return [link for pair in pairs for link in ([pair] if all(pair) else unlinked(pair))]


def unlinked(pair: Pair) -> list[Pair]:
    return [*(((number,), ()) for number in pair[0]), *(((), (number,)) for number in pair[1])]


def decisions_about(snapshot: Snapshot, pair: Pair) -> set[str]:
    """The ids of the decisions that have a sentence of this link. Its cuts and joins only if there are no others."""
    placed = snapshot.review.place(snapshot.source.document, snapshot.target.document) if snapshot.review else ()
    source, target = set(pair[0]), set(pair[1])
    about = [one.decision for one in placed if not (source.isdisjoint(one.source) and target.isdisjoint(one.target))]
    return {one.id for one in about if not one.is_boundary} or {one.id for one in about}


def _other_ways(snapshot: Snapshot, index: int) -> list[Alternative]:
    link, gap = snapshot.links[index], gaps.gap_of(snapshot, {index})
    if not snapshot.alignment.evidence or (len(gap.source), len(gap.target)) != (len(link.source), len(link.target)):
        return []
    return [way for way in gaps.alternatives(snapshot, gap, _SPLITS_TRIED) if len(way.links) > 1]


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
