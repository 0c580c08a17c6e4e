"""What stored decisions mean for the documents as they are now."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import Literal, NamedTuple

from enface.alignment import Alignment, Constraints, Pair
from enface.documents.model import Document
from enface.documents.prose import without_spaces
from enface.documents.recutting import pieces_of
from enface.review.decision import Decision
from enface.review.locating import Located

State = Literal["holds", "outdated", "lapsed"]


class Placed(NamedTuple):
    decision: Decision
    source: tuple[int, ...]
    target: tuple[int, ...]
    """The present numbers of its sentences; none on a side that has changed."""
    state: State
    """`outdated`: a confirmed link of which only the source has changed. `lapsed`: changed otherwise, or overridden."""


def place(decisions: Sequence[Decision], sources: Located, targets: Located) -> list[Placed]:
    placed = [
        Placed(decision, source, target, "holds" if source and target else _state(decision, at, sources, targets))
        for at, (decision, source, target) in enumerate(zip(decisions, sources.numbers, targets.numbers, strict=True))
    ]
    claims = {
        at: (sources.claims.get(at, placed[at].source), targets.claims.get(at, placed[at].target))
        for at in sources.claims.keys() | targets.claims.keys()
    }
    _lapse(placed, _overridden(placed, claims))
    if grown := {at: claim for at, claim in claims.items() if min(chain(*claim), default=0) < 0}:
        _merge(placed, grown, (sources.document, targets.document))
    return placed


def constraints(placed: Sequence[Placed]) -> Constraints:
    confirmed: list[Pair] = []
    forbidden: list[Pair] = []
    for decision, source, target, state in placed:
        if state == "holds" and decision.is_link:
            confirmed.append((source, target))
        elif state == "holds" and decision.action == "forbid":
            forbidden.append((source, target))
    return Constraints(tuple(sorted(dict.fromkeys(confirmed))), tuple(sorted(set(forbidden))))


def with_guesses(alignment: Alignment, placed: Sequence[Placed]) -> Alignment:
    guesses = [one for one in placed if one.state == "holds" and one.decision.action == "split"]
    ours = {number: one.decision.confidence for one in guesses for number in one.source}
    theirs = {number: one.decision.confidence for one in guesses for number in one.target}
    links, unlinked = list(alignment.links), (list(alignment.unlinked_source), list(alignment.unlinked_target))
    for at, link in enumerate(links):
        confidence = ours.get(link.source[0]) if link.source else theirs.get(link.target[0])
        if confidence is not None and link.confirmed:
            links[at] = replace(link, confirmed=False, confidence=confidence)
            if not (link.source and link.target):
                unlinked[not link.source][(link.source or link.target)[0]] = confidence
    marked = replace(alignment, links=tuple(links), unlinked_source=unlinked[0], unlinked_target=unlinked[1])
    marked.fitted.update(alignment.fitted)
    return marked


def _state(decision: Decision, at: int, sources: Located, targets: Located) -> State:
    """Of a decision that has no sentences on a side."""
    source, target = sources.numbers[at], targets.numbers[at]
    if decision.is_boundary:  # unless a `Cutter` finds it
        return "lapsed"
    if (bool(source), bool(target)) == (bool(decision.source.texts), bool(decision.target.texts)):
        # New text at the place of a confirmed null link may be the counterpart that it lacked.
        other, spot = (targets, decision.target) if source else (sources, decision.source)
        return "lapsed" if decision.is_link and other.has_grown(spot) else "holds"
    return "outdated" if target and decision.action == "confirm" and at not in sources.claims else "lapsed"


def _overridden(placed: list[Placed], claims: dict[int, Pair]) -> Iterator[int]:
    """The links that a later decision contradicts. Two that have different parts of a sentence do not."""
    sources: set[int] = set()
    targets: set[int] = set()
    touched: tuple[set[int], set[int]] = set(), set()
    confirmed: set[Pair] = set()
    forbidden: set[Pair] = set()
    for at in sorted(_contested(placed), key=lambda at: placed[at].decision.step, reverse=True):
        decision, source, target, state = placed[at]
        if state == "lapsed" or decision.action == "dismiss":
            continue
        pair = claims.get(at, (source, target))
        if decision.action == "forbid":
            if pair in confirmed:
                yield at
            else:
                forbidden.add(pair)
        elif (
            pair in forbidden
            or not (sources.isdisjoint(source) and targets.isdisjoint(target))
            or (claims and not all(map(set.isdisjoint, touched, pair)))
        ):
            yield at
        else:
            sources.update(pair[0])
            targets.update(pair[1])
            confirmed.add(pair)
            if at in claims:
                touched[0].update(source, pair[0])
                touched[1].update(target, pair[1])


def _contested(placed: list[Placed]) -> list[int]:
    """The decisions that share a sentence with another. In an accepted book they are few."""
    found: set[int] = set()
    for sides in ([one.source for one in placed], [one.target for one in placed]):
        numbers = list(chain.from_iterable(sides))
        if len(set(numbers)) < len(numbers):
            shared = {number for number, count in Counter(numbers).items() if count > 1}
            found.update(at for at, is_alone in enumerate(map(shared.isdisjoint, sides)) if not is_alone)
    return sorted(found)


def _merge(placed: list[Placed], grown: dict[int, Pair], documents: tuple[Document, Document]) -> None:
    """Make one link of the confirmed ones that now share a sentence, or let them lapse together."""
    # A forbidden link that has grown is no longer the one that the user ruled out, and may well be the right one.
    _lapse(placed, [at for at in grown if placed[at].decision.action == "forbid"])
    bans = [at for at, one in enumerate(placed) if one.decision.action == "forbid" and one.state == "holds"]
    links = {at: _sided(placed[at][1:3]) for at in grown if placed[at].decision.is_link}
    held = {at for at in links if placed[at].state == "holds"}
    vouched = {claim for at in held for claim in _sided(grown[at])}
    broken = {one for at in links for claim in _sided(grown[at]) - vouched if claim[1] < 0 for one in links[at]}
    groups: dict[tuple[int, int], frozenset[int]] = {}
    for at in held:
        group = frozenset([at]).union(*(groups.get(sentence, ()) for sentence in links[at]))
        groups |= {sentence: group for member in group for sentence in links[member]}
    recut = {(side, piece.present[0]) for side in (0, 1) for piece in pieces_of(documents[side])}
    for group in set(groups.values()):
        sentences = sorted({sentence for at in group for sentence in links[at]})
        source, target = pair = tuple(tuple(number for side, number in sentences if side == one) for one in (0, 1))
        rivals = [at for at in bans if placed[at][1:3] == pair]
        if (
            broken.isdisjoint(sentences)
            # The user who joins two sentences has not vouched for the second by confirming the first.
            and (
                recut.isdisjoint(sentences) or _fill([placed[at].decision for at in group], (source, target), documents)
            )
            and all(side[-1] - side[0] < len(side) for side in pair if side)
            and (all(pair) or len(group) > 1)  # that a part has no counterpart says nothing of the rest
            and all(placed[ban].decision.step < max(placed[at].decision.step for at in group) for ban in rivals)
        ):
            _lapse(placed, rivals)
            for at in group:
                placed[at] = placed[at]._replace(source=source, target=target)
        else:
            _lapse(placed, group)


def _fill(decisions: Sequence[Decision], pair: Pair, documents: tuple[Document, Document]) -> bool:
    """Whether some decisions have between them all the text of these sentences."""
    return all(
        len(without_spaces("".join(text for decision in decisions for text in decision.marks[side].texts)))
        >= len(without_spaces(documents[side].prose(pair[side])))
        for side in (0, 1)
    )


def _sided(pair: Pair) -> set[tuple[int, int]]:
    return {(side, number) for side, numbers in enumerate(pair) for number in numbers}


def _lapse(placed: list[Placed], numbers: Iterable[int]) -> None:
    for at in numbers:
        placed[at] = placed[at]._replace(state="lapsed")
