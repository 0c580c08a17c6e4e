"""The plan of the MaxEnt and CRF methods: Moore's surest links are anchors, and a costlier model fills the gaps."""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterator

from enface.aligners.published.band import Band
from enface.aligners.published.base import Aligner, within
from enface.aligners.published.bitext import Bitext, Spans
from enface.aligners.published.ibm1 import learnable
from enface.aligners.published.moore import Moore
from enface.alignment import Alternative, Link
from enface.progress import Progress

_RADIUS = 40
_FEWEST_EXAMPLES = 20


class Anchors:
    def __init__(self, bitext: Bitext, outside: Bitext, threshold: float, progress: Progress) -> None:
        self.bitext, self.outside, self.threshold = bitext, outside, threshold
        self.moore = Moore().fit(bitext, outside, progress)

    def examples(self) -> Bitext:
        """The pairs to learn from: those from outside and the anchors, or all of Moore's links if these are few."""
        outside = learnable(self.outside)
        spans, _ = self.moore.anchors(self.bitext, self.threshold)
        if len(spans) + len(outside.source) < _FEWEST_EXAMPLES:
            spans, _ = self.moore.anchors(self.bitext, 0.5)
        return outside.then(learnable(self.bitext.take(spans[:, 0], spans[:, 2])))

    def split(self, part: Bitext) -> tuple[list[Link], list[Bitext]]:
        """The anchors of a part, and the gaps before, between and after them that hold a sentence."""
        spans, posteriors = self.moore.anchors(part, self.threshold)
        links = [part.link(span, posterior) for span, posterior in zip(spans, posteriors, strict=True)]
        return links, [part.take(source, target) for source, target in _between(spans, part.shape) if source or target]


def _between(spans: Spans, shape: tuple[int, int]) -> Iterator[tuple[range, range]]:
    i = j = 0
    for start, stop, target_start, target_stop in spans.tolist():
        yield range(i, start), range(j, target_start)
        i, j = stop, target_stop
    yield range(i, shape[0]), range(j, shape[1])


def search_space(gap: Bitext) -> Band:
    """All of a gap; of a huge one, which means that Moore's method has failed, a band along the diagonal."""
    return Band.diagonal(gap.shape, _RADIUS)


class GapFiller(Aligner):
    anchors: Anchors

    @abstractmethod
    def fill(self, gap: Bitext) -> list[Link]:
        """Align a gap, neither side of it empty."""

    def align(self, part: Bitext, progress: Progress) -> list[Link]:
        links, gaps = self.anchors.split(part)
        for done, gap in enumerate(gaps):
            progress("filling the gaps", done / len(gaps))
            links += self.fill(gap) if all(gap.shape) else gap.unaligned()
        return links

    def alternatives(self, part: Bitext, count: int, progress: Progress) -> list[Alternative]:
        """A passage is taken as one gap, unless it is so long that it needs anchors."""
        if min(part.shape) > _RADIUS:
            return by_refusal(self.align, part, count, progress)
        return self.gap_alternatives(part, count, progress)

    def gap_alternatives(self, gap: Bitext, count: int, progress: Progress) -> list[Alternative]:
        return by_refusal(lambda gap, _: self.fill(gap), gap, count, progress)


def by_refusal(
    align: Callable[[Bitext, Progress], list[Link]], part: Bitext, count: int, progress: Progress
) -> list[Alternative]:
    """For a search that gives one answer: that answer, and what it gives when one of its least sure links is refused.

    An answer's probability is that of its links together, times that of the refused link being wrong.
    """
    own = align(part, within(progress, 0, 1 / count))
    answers = {_identity(own): (_log_confidence(own), own)}
    doubtful = sorted(own, key=lambda link: (not (link.source and link.target), link.confidence))[: count - 1]
    for done, refused in enumerate(doubtful, 1):
        step = within(progress, done / count, (done + 1) / count)
        links = align(part.forbidding([(refused.source, refused.target)]), step)
        answers.setdefault(_identity(links), (_log(1 - refused.confidence) + _log_confidence(links), links))
    total = max(1.0, sum(math.exp(log) for log, _ in answers.values()))
    ranked = sorted(answers.values(), key=lambda answer: -answer[0])
    return [Alternative(tuple(links), math.exp(log) / total) for log, links in ranked]


def _identity(links: list[Link]) -> frozenset[object]:
    return frozenset((link.source, link.target) for link in links)


def _log_confidence(links: list[Link]) -> float:
    return sum(_log(link.confidence) for link in links)


def _log(probability: float) -> float:
    return math.log(max(probability, 1e-12))
