"""What stored decisions mean for the documents as they are now."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from enface.alignment import Constraints, Pair
from enface.documents.model import Document
from enface.review.decision import Decision
from enface.review.marks import Index, index_of

State = Literal["holds", "outdated", "lapsed"]


class Placed(NamedTuple):
    decision: Decision
    source: tuple[int, ...]
    target: tuple[int, ...]
    """The present numbers of its sentences; none on a side that has changed."""
    state: State
    """`outdated`: a confirmed link of which only the source has changed. `lapsed`: changed otherwise, or overridden."""


def place(decisions: Sequence[Decision], source: Document, target: Document) -> list[Placed]:
    if not decisions:
        return []
    sources, targets = index_of(source), index_of(target)
    placed = [_find(decision, sources, targets) for decision in decisions]
    _override(placed)
    return placed


def constraints(placed: Sequence[Placed]) -> Constraints:
    confirmed: list[Pair] = []
    forbidden: list[Pair] = []
    for decision, source, target, state in placed:
        if state == "holds" and decision.action != "dismiss":
            (confirmed if decision.action == "confirm" else forbidden).append((source, target))
    return Constraints(tuple(sorted(confirmed)), tuple(sorted(set(forbidden))))


def _find(decision: Decision, sources: Index, targets: Index) -> Placed:
    source, target = sources.find(decision.source), targets.find(decision.target)
    if source and target:
        return Placed(decision, source, target, "holds")
    state: State = "lapsed"
    if len(source) == len(decision.source.texts) and len(target) == len(decision.target.texts):
        # New text at the place of a confirmed null link may be the counterpart that it lacked.
        other, spot = (targets, decision.target) if source else (sources, decision.source)
        if decision.action != "confirm" or not other.has_grown(spot):
            state = "holds"
    elif target and decision.action == "confirm":
        state = "outdated"
    return Placed(decision, source, target, state)


def _override(placed: list[Placed]) -> None:
    """Let each link lapse that a later decision contradicts."""
    sources: set[int] = set()
    targets: set[int] = set()
    confirmed: set[Pair] = set()
    forbidden: set[Pair] = set()
    steps = [one.decision.step for one in placed]
    for number in sorted(range(len(placed)), key=steps.__getitem__, reverse=True):
        decision, source, target, state = placed[number]
        if state == "lapsed" or decision.action == "dismiss":
            continue
        pair = source, target
        if decision.action == "forbid":
            if pair not in confirmed:
                forbidden.add(pair)
                continue
        elif sources.isdisjoint(source) and targets.isdisjoint(target) and pair not in forbidden:
            sources.update(source)
            targets.update(target)
            confirmed.add(pair)
            continue
        placed[number] = Placed(decision, source, target, "lapsed")
