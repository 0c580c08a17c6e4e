"""Aligning text that the files pair themselves, by the keys of two message files or the units of a bilingual file.

An aligner links and judges only the sentences within each key or unit.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from enface.aligners.passages import Engine, Passage, Passages
from enface.alignment import Alignment, Constraints, Link, Pair
from enface.alignment.keys import Keys, pair_keys
from enface.alignment.links import null_links
from enface.documents.model import Document, Unit


def align(
    method: str,
    engine: Engine,
    source: Document,
    target: Document,
    units: Sequence[Unit],
    constraints: Constraints,
    previous: Alignment | None,
) -> Alignment:
    """Without `units`, by key. The links follow the source's order. Decisions count only within a key or unit."""
    keys = _keys_of(units) if units else pair_keys(source, target)
    decisions = _Decisions(constraints)
    decided = [decisions.within(unit) if constraints.confirmed else [] for unit in keys.paired]
    open_passages = [
        passage for unit, links in zip(keys.paired, decided, strict=True) for passage in _open(unit, links)
    ]
    before = previous.evidence if previous and isinstance(previous.evidence, Passages) else None
    passages = Passages(engine, (source, target), keys.paired, open_passages, constraints.forbidden, before)
    links = [link for own in decided for link in own] + passages.links
    unlinked = [[1.0] * len(document.sentences) for document in (source, target)]
    for link in links:
        for side, members in enumerate((link.source, link.target)):
            for number in members:
                unlinked[side][number] = passages.unlinked[side].get(number, float(not (link.source and link.target)))
    for unit in (*keys.missing, *keys.extra, *keys.excused):
        links += map(decisions.marked, null_links(unit.source, unit.target))
    links += [decisions.marked(link) for unit in keys.forms for link in null_links((), unit.target)]
    relatedness = passages.relatedness if units else float(keys.are_related)
    shown = None if units else keys
    return Alignment(source, target, _in_order(links), unlinked[0], unlinked[1], method, relatedness, passages, shown)


def _keys_of(units: Sequence[Unit]) -> Keys:
    paired = [unit for unit in units if unit.source and unit.target]
    missing, extra = [unit for unit in units if not unit.target], [unit for unit in units if not unit.source]
    return Keys(paired, [], missing, extra, [], True)


class _Decisions:
    def __init__(self, constraints: Constraints) -> None:
        self._by_source = {pair[0][0]: pair for pair in constraints.confirmed if all(pair)}
        nulls = [pair for pair in constraints.confirmed if not all(pair)]
        self._alone = [{number for pair in nulls for number in pair[side]} for side in (0, 1)]

    def marked(self, null: Link) -> Link:
        is_confirmed = self._alone[0].issuperset(null.source) and self._alone[1].issuperset(null.target)
        return replace(null, confirmed=True) if is_confirmed else null

    def within(self, unit: Unit) -> list[Link]:
        pairs: list[Pair] = [
            pair
            for number in unit.source
            if (pair := self._by_source.get(number)) and pair[0][-1] in unit.source
            if pair[1][0] in unit.target and pair[1][-1] in unit.target
        ]
        source, target = ([n for n in side if n in alone] for side, alone in zip(unit[1:3], self._alone, strict=True))
        # That a whole message had no counterpart no longer counts once the other file has its key.
        if (len(source) == len(unit.source)) == (len(target) == len(unit.target)):
            pairs += [(link.source, link.target) for link in null_links(source, target)]
        return [Link(*pair, 1.0, confirmed=True) for pair in pairs]


def _open(unit: Unit, decided: list[Link]) -> Iterator[Passage]:
    """The runs of sentences between those that are decided."""
    if not decided:
        yield unit.source, unit.target
        return
    runs: dict[int, list[range]] = {}
    for side, numbers in enumerate((unit.source, unit.target)):
        taken = {number for link in decided for number in (link.source, link.target)[side]}
        starts = {(link.source, link.target)[side][0] for link in decided if link.source and link.target}
        passed = 0
        for is_taken, members in groupby(numbers, taken.__contains__):
            run = list(members)
            if is_taken:
                passed += len(starts.intersection(run))
                continue
            sides = runs.setdefault(passed, [range(0), range(0)])
            if sides[side]:  # a link cannot reach over a sentence that is confirmed to have no counterpart
                yield (range(0), sides[1]) if side else (sides[0], range(0))
            sides[side] = range(run[0], run[-1] + 1)
    yield from ((source, target) for source, target in runs.values())


def _in_order(links: list[Link]) -> tuple[Link, ...]:
    """By source sentence. An addition comes after the link that has the sentence before it."""
    places: dict[int, tuple[int, int]] = {}
    last = -1
    for link in sorted((link for link in links if link.target), key=lambda link: link.target):
        last = link.source[0] if link.source else last
        places[link.target[0]] = last, link.target[0]
    return tuple(sorted(links, key=lambda link: places[link.target[0]] if link.target else (link.source[0], -1)))
