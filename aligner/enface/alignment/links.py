"""What goes into an alignment and what comes out: plain data, shared by all methods."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, Protocol

from enface.documents.model import Document

if TYPE_CHECKING:
    from enface.alignment.keys import Keys
    from enface.alignment.verdicts import Judge

Side = Literal["source", "target"]
Pair = tuple[tuple[int, ...], tuple[int, ...]]
"""Source and target sentence numbers, each ascending. One side may be empty."""
Bare = tuple[list[str], list[str]]
"""The sentences of a document as they are, and without the marks in which a copy may differ."""


@dataclass(frozen=True, slots=True)
class Link:
    """Sentences that translate each other. A null link holds one sentence and an empty side."""

    source: tuple[int, ...]
    target: tuple[int, ...]
    confidence: float
    """The probability that exactly these sentences translate each other; of a null link, that nothing does."""
    confirmed: bool = False
    """Whether the user has vouched for it."""
    moved: bool = False
    """Whether its target stands elsewhere than the order of the other links has it. Keys have no order."""
    mismatch: float = 0.0
    """The probability that the sides, though in the right place, are not translations of each other."""
    partial: float = 0.0
    """The probability that a clause on one side has no counterpart on the other."""

    @property
    def placement(self) -> float:
        """Internal: the probability that exactly these sentences face each other, whatever they say."""
        return min(round(self.confidence / max(1 - self.mismatch, _LEAST_FIT), 4), 1.0)


_LEAST_FIT = 1e-4
"""Keeps a link's placement from being lost in a confidence of 0."""


def judged_link(
    source: tuple[int, ...], target: tuple[int, ...], placement: float, mismatch: float, partial: float
) -> Link:
    """A link is right if it is in the right place, and its sides are no mismatch."""
    return Link(source, target, round(placement * max(1 - mismatch, _LEAST_FIT), 10), False, False, mismatch, partial)


def null_links(source: Iterable[int], target: Iterable[int], confidence: float = 1.0) -> list[Link]:
    return [Link((n,), (), confidence) for n in source] + [Link((), (n,), confidence) for n in target]


@dataclass(frozen=True, slots=True)
class Constraints:
    """What an alignment must honour."""

    confirmed: tuple[Pair, ...] = ()
    """Links that must be there. They share no sentence, and may cross."""
    forbidden: tuple[Pair, ...] = ()
    """Links that must not be there."""
    cuts: tuple[tuple[int, int], ...] = ()
    """Ascending pairs of a source and a target sentence number, before which both sides start afresh."""


@dataclass(frozen=True, slots=True)
class Span:
    """Characters `start` to `end` of the `text` of one sentence."""

    sentence: int
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class WordLink:
    source: Span
    target: Span
    strength: float


@dataclass(frozen=True, slots=True)
class Alternative:
    """One way to align a gap."""

    links: tuple[Link, ...]
    probability: float


class Evidence(Protocol):
    """What the default aligner knows of a pair of documents. Any thread may ask; an answer takes milliseconds."""

    def clues(self, links: Sequence[Link]) -> list[dict[str, float]]:
        """For each link, its named clues: positive ones speak for it, negative ones against."""

    def words(self, link: Link) -> list[WordLink]:
        """The words of a link that translate each other."""

    def unmatched(self, link: Link) -> tuple[Side, Span] | None:
        """The run of words in a link that most likely has no counterpart."""

    def alternatives(self, source: range, target: range, count: int) -> list[Alternative]:
        """The best ways to align these sentences with each other, the most probable first."""


@dataclass(frozen=True, slots=True)
class Originals:
    """The copies of the source that a translation keeps beside what translates them."""

    of: Mapping[int, int]
    """By target sentence, the source sentence that it repeats."""
    names: frozenset[Hashable] = frozenset()
    tried: frozenset[Hashable] = frozenset()
    bare: tuple[Bare, Bare] = (([], []), ([], []))
    """These three spare the alignment after an edit the work of finding them again."""


@dataclass(frozen=True, eq=False)
class Alignment:
    source: Document
    target: Document
    links: tuple[Link, ...]
    """Every sentence is in exactly one. They follow the source's order; an addition stands where it was met."""
    unlinked_source: Sequence[float] = field(repr=False)
    unlinked_target: Sequence[float] = field(repr=False)
    """For each sentence, the probability that it has no counterpart."""
    method: str = "default"
    relatedness: float = 1.0
    """The probability that the documents are, at least in part, translations of each other."""
    evidence: Evidence | None = field(default=None, repr=False)
    keys: "Keys | None" = field(default=None, repr=False)
    """Internal: how the messages correspond, if both documents are message files."""
    originals: Originals | None = field(default=None, repr=False)
    """Internal: the sentences that are unlinked because they are such copies."""
    judge: "Judge | None" = field(default=None, repr=False)
    """Internal: what can look inside the links. It does nothing until it is asked."""
    defers: bool = field(default=False, repr=False)
    """Internal: whether the alignments made from this one after edits leave it to the caller to start afresh."""
    is_stale: bool = field(default=False, repr=False)
    """Internal: whether that is due, because the edits have added up."""
    lags: bool = field(default=False, repr=False)
    """Internal: whether some work after an edit was put off too. Aligning the same texts again makes up for it."""

    @cached_property
    def fitted(self) -> dict[object, Any]:
        """Internal: the published methods that `align_gap` has fitted to these documents, kept for the next gap."""
        return {}

    def sure_pairs(self, threshold: float = 0.9) -> list[tuple[str, str]]:
        """The texts of the confident links, from which other documents can learn words."""
        return [
            (self.source.prose(link.source), self.target.prose(link.target))
            for link in self.links
            if link.source and link.target and link.placement >= threshold and link.mismatch < 0.5
        ]
