"""Aligning passages that are known to belong together, in whatever order their documents have them.

The aligner is shown two documents of its own, in which the passages stand side by side. What it finds is remembered by
text, so after an edit only the changed passages are aligned, with what it has learnt from the others.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, takewhile
from typing import TYPE_CHECKING, NamedTuple, Protocol

from enface.alignment import Alignment, Alternative, Constraints, Link, Pair, Side, Span, WordLink
from enface.alignment.links import judged_link, null_links
from enface.documents.model import Document, Unit

if TYPE_CHECKING:
    from enface.aligners.default.evidence.answers import DefaultEvidence

Passage = tuple[range, range]
_Texts = tuple[tuple[str, ...], tuple[str, ...], tuple[Pair, ...]]
"""The sentences of a passage, and the links that are forbidden in it, counted from its start."""

_LABEL = 40
"""In characters of UTF-8. The aligner cannot judge the translation of a shorter message."""
_LEARNT_FROM = 1000
"""Labels teach words, and so are shown to the aligner too until it has this many passages."""
_TERSENESS = 3
"""Messages are cut down to fit, so the probability of a lost clause is raised to this power."""
_BATCH = 300_000
"""In characters of the source. The aligner is shown no more at once, which bounds its memory."""
_MOST_CHANGED = 30
"""When more passages have changed since the aligner learnt, it starts afresh."""


class Engine(Protocol):
    def __call__(self, source: Document, target: Document, *, constraints: Constraints) -> Alignment: ...


class _Solved(NamedTuple):
    """With sentences counted from the start of the passage."""

    links: list[Link]
    unlinked: tuple[Sequence[float], Sequence[float]]


class Passages:
    """The links within some passages. It implements `Evidence` for all `units`."""

    def __init__(
        self,
        engine: Engine,
        documents: tuple[Document, Document],
        units: Sequence[Unit],
        passages: Sequence[Passage],
        forbidden: Sequence[Pair],
        before: Passages | None,
    ) -> None:
        self._documents, self._units = documents, units
        self._bans: dict[int, list[Pair]] = {}
        for pair in filter(all, forbidden):
            self._bans.setdefault(pair[0][0], []).append(pair)
        texts = [self._texts(passage) for passage in passages]
        judged = {own: passage for own, passage in zip(texts, passages, strict=True) if _needs_judging(own)}
        self._languages = [document.language for document in documents]
        self._solved: dict[_Texts, _Solved] = {}
        self._learnt: DefaultEvidence | None = None
        self._first: frozenset[_Texts] = frozenset()
        self.relatedness: float = before.relatedness if before else 1.0
        if before and before._languages == self._languages and len(judged.keys() - before._first) <= _MOST_CHANGED:
            self._learnt, self._first = before._learnt, before._first
            self._solved = {own: before._solved[own] for own in judged if own in before._solved}
        changed = [own for own in judged if own not in self._solved]
        if self._learnt and len(self._first) > _MOST_CHANGED:
            self._solved |= {own: self._solve_one(judged[own], own[2]) for own in changed}
        elif changed or not self._learnt:
            self._solve_all(engine, judged)
        self.links: list[Link] = []
        self.unlinked: tuple[dict[int, float], dict[int, float]] = {}, {}
        for own, passage in zip(texts, passages, strict=True):
            if solved := self._solved.get(own):
                self.links += [_shifted(link, passage[0].start, passage[1].start) for link in solved.links]
                for side in (0, 1):
                    self.unlinked[side].update(zip(passage[side], solved.unlinked[side], strict=True))
            else:
                self.links += (
                    [Link(tuple(passage[0]), tuple(passage[1]), 1.0)] if all(passage) else null_links(*passage)
                )

    def _texts(self, passage: Passage) -> _Texts:
        source, target = (
            tuple([document.sentences[number].text for number in side])
            for document, side in zip(self._documents, passage, strict=True)
        )
        bans = (Link(*pair, 0) for number in passage[0] for pair in self._bans.get(number, ()))
        own = [_shifted(ban, -passage[0].start, -passage[1].start) for ban in bans if ban.target[0] in passage[1]]
        return source, target, tuple([(ban.source, ban.target) for ban in own])

    def _solve_all(self, engine: Engine, judged: dict[_Texts, Passage]) -> None:
        shown = dict(judged)
        for unit in takewhile(lambda _: len(shown) < _LEARNT_FROM, self._units):
            shown.setdefault(self._texts((unit.source, unit.target)), (unit.source, unit.target))
        ends = list(accumulate(sum(map(len, own[0])) + 1 for own in shown))
        count = -(-ends[-1] // _BATCH) if ends else 0
        batches: list[dict[_Texts, Passage]] = [{} for _ in range(count)]
        for (own, passage), end in zip(shown.items(), ends, strict=True):
            batches[(end - 1) * count // ends[-1]][own] = passage
        for number, batch in enumerate(filter(None, batches)):
            self._learnt = None  # its tables are large
            found = self._solve_batch(engine, batch, judged)
            self.relatedness = max(found.relatedness, self.relatedness if number else 0)
            if found.method == "default":
                self._learnt, self._first = found.evidence, frozenset(judged)  # type: ignore[assignment]
            del found

    def _solve_batch(self, engine: Engine, shown: dict[_Texts, Passage], judged: Container[_Texts]) -> Alignment:
        starts = [[0, *accumulate(len(own[side]) for own in shown)] for side in (0, 1)]
        cuts = list(zip(*starts, strict=True))
        bans = [_shifted(Link(*ban, 0), *cut) for own, cut in zip(shown, cuts, strict=False) for ban in own[2]]
        constraints = Constraints(forbidden=tuple((ban.source, ban.target) for ban in bans), cuts=tuple(cuts[1:-1]))
        found = engine(*(self._side_by_side(side, shown.values()) for side in (0, 1)), constraints=constraints)
        links = [{(link.source, link.target)[side][:1]: link for link in found.links} for side in (0, 1)]
        for own, (first, second) in zip(shown, cuts, strict=False):
            source, target = range(first, first + len(own[0])), range(second, second + len(own[1]))
            within = {
                link: None
                for side, own in zip(links, (source, target), strict=True)
                for n in own
                if (link := side.get((n,)))
            }
            unlinked = found.unlinked_source[first : source.stop], found.unlinked_target[second : target.stop]
            if own in judged:
                self._solved[own] = _settled([_shifted(link, -first, -second) for link in within], unlinked, own[2])
        return found

    def _side_by_side(self, side: int, passages: Iterable[Passage]) -> Document:
        document = self._documents[side]
        sentences = tuple([document.sentences[number] for passage in passages for number in passage[side]])
        return replace(document, sentences=sentences, messages=None)

    def _solve_one(self, passage: Passage, bans: tuple[Pair, ...]) -> _Solved:
        evidence, (first, second) = self._appended, self._origins
        origin = first + passage[0].start, second + passage[1].start
        forbidden = [_shifted(Link(*ban, 0), *origin) for ban in bans]
        constraints = Constraints(forbidden=tuple((ban.source, ban.target) for ban in forbidden))
        numbers = [first + n for n in passage[0]], [second + n for n in passage[1]]
        links, unlinked = replace(evidence.aligner, constraints=constraints).solve(numbers)
        rounded = [[round(float(chance), 4) for chance in side] for side in unlinked]
        return _settled([_shifted(link, -origin[0], -origin[1]) for link in links], (rounded[0], rounded[1]), bans)

    @property
    def _origins(self) -> tuple[int, int]:
        assert self._learnt
        source, target = self._learnt.aligner.documents
        return len(source.sentences), len(target.sentences)

    @cached_property
    def _appended(self) -> DefaultEvidence:
        """What the aligner has learnt, for documents in which the present sentences follow those that it was shown."""
        assert self._learnt
        source, target = (
            replace(shown, sentences=shown.sentences + present.sentences)
            for shown, present in zip(self._learnt.aligner.documents, self._documents, strict=True)
        )
        aligner = replace(self._learnt.aligner, documents=(source, target), constraints=Constraints())
        return replace(self._learnt, aligner=aligner)

    def clues(self, links: Sequence[Link]) -> list[dict[str, float]]:
        if not self._learnt:
            return [{} for _ in links]
        return self._appended.clues([_shifted(link, *self._origins) for link in links])

    def words(self, link: Link) -> list[WordLink]:
        found = self._appended.words(_shifted(link, *self._origins)) if self._learnt else []
        return [WordLink(self._span(0, one.source), self._span(1, one.target), one.strength) for one in found]

    def unmatched(self, link: Link) -> tuple[Side, Span] | None:
        found = self._appended.unmatched(_shifted(link, *self._origins)) if self._learnt else None
        return (found[0], self._span(found[0] == "target", found[1])) if found else None

    def alternatives(self, source: range, target: range, count: int) -> list[Alternative]:
        """There are none for sentences of several keys."""
        sides = ((unit.source, unit.target) for unit in self._units)
        if not self._learnt or not any({*source} <= {*ours} and {*target} <= {*theirs} for ours, theirs in sides):
            return []
        first, second = self._origins
        gap = range(source.start + first, source.stop + first), range(target.start + second, target.stop + second)
        return [
            Alternative(tuple(_shifted(link, -first, -second) for link in one.links), one.probability)
            for one in self._appended.alternatives(*gap, count)
        ]

    def _span(self, side: int, span: Span) -> Span:
        return Span(span.sentence - self._origins[side], span.start, span.end)


def _needs_judging(texts: _Texts) -> bool:
    source, target, bans = texts
    if not (source and target):
        return False
    is_label = len("".join(source).encode(errors="replace")) < _LABEL
    return bool(bans) or (not is_label and source != target) or (len(source) + len(target) > 2 and not is_label)


def _settled(links: list[Link], unlinked: tuple[Sequence[float], Sequence[float]], bans: Sequence[Pair]) -> _Solved:
    """Two sides that are one link, or are not linked at all, belong together for certain, whatever they say."""
    source, target = (tuple(range(len(side))) for side in unlinked)
    links = [replace(link, partial=round(link.partial**_TERSENESS, 4)) for link in links]
    paired = [link for link in links if link.source and link.target]
    if bans or (paired and len(source) + len(target) > 2):
        return _Solved(links, unlinked)
    mismatch, partial = (paired[0].mismatch, paired[0].partial) if paired else (min(unlinked[0]), 0.0)
    whole = judged_link(source, target, 1.0, float(mismatch), partial)
    return _Solved([whole], ([0.0] * len(source), [0.0] * len(target)))


def _shifted(link: Link, source: int, target: int) -> Link:
    sides = tuple([n + source for n in link.source]), tuple([n + target for n in link.target])
    return Link(*sides, link.confidence, link.confirmed, False, link.mismatch, link.partial)
