"""Accepting one `outdated` finding: the links that say that the translation still fits its changed source."""

from enface.alignment import Pair
from enface.checks.finding import Finding
from enface.review import Placed
from enface_server.snapshot import Snapshot


def stale_links(snapshot: Snapshot, finding: Finding) -> list[Placed]:
    """The confirmed links that a finding is about. It has none if it is about a mark in the file, such as fuzzy."""
    own = set(finding.target.sentences)
    if finding.code != "outdated" or not snapshot.review:
        return []
    if any(
        unit.fuzzy is not None and unit.details.progress == "stale" and not own.isdisjoint(unit.target)
        for unit in snapshot.units
    ):
        return []
    placed = snapshot.review.place(snapshot.source.document, snapshot.target.document)
    stale = [one for one in placed if one.state == "outdated" and own.issuperset(one.target)]
    return sorted(stale, key=lambda one: one.target) if own == {n for one in stale for n in one.target} else []


def renewed(snapshot: Snapshot, finding: Finding, stale: list[Placed]) -> list[Pair]:
    """Each translation with what it is linked to now, or else with what took its source's place, or with nothing."""
    groups: list[tuple[set[int], set[int], int]] = []
    for one in stale:
        links = [snapshot.links[snapshot.link_of("target", number)] for number in one.target]
        source, target = {n for link in links for n in link.source}, {n for link in links for n in link.target}
        count = len(one.decision.source.texts)
        if groups and not target.isdisjoint(groups[-1][1]):
            last = groups.pop()
            source, target, count = source | last[0], target | last[1], count + last[2]
        groups.append((source, target, count))
    free = [n for n in finding.source.sentences if not snapshot.links[snapshot.link_of("source", n)].target]
    pairs: list[Pair] = []
    for at, (source, target, count) in enumerate(groups):
        if not source:
            limit = min((min(later) for later, _, _ in groups[at:] if later), default=None)
            source = set([number for number in free if limit is None or number < limit][:count])
        if source:
            source.update(number for number in free if min(source) < number < max(source))
            free = [number for number in free if number > max(source)]
        if all(max(side) - min(side) < len(side) for side in (source, target) if side):
            pairs.append((tuple(sorted(source)), tuple(sorted(target))))
        else:  # its parts have gone to different places
            indexes = sorted({snapshot.link_of("target", number) for number in target})
            pairs += [(snapshot.links[index].source, snapshot.links[index].target) for index in indexes]
    return pairs
