"""The plan of the MaxEnt and CRF methods: Moore's surest links are anchors, and a costlier model fills the gaps."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from enface.aligners.published._common.bitext import Bitext
from enface.aligners.published._common.ibm1 import training_sample
from enface.aligners.published._common.method import within
from enface.aligners.published.moore import Moore
from enface.alignment import Alternative, Link
from enface.alignment.band import Band
from enface.progress import Progress

_RADIUS = 40  # a bound on work
_FEWEST_EXAMPLES = 20  # ours: the papers learn from large corpora


class Anchors:
    def __init__(self, bitext: Bitext, outside: Bitext, threshold: float, progress: Progress) -> None:
        self.bitext, self.outside, self.threshold = bitext, outside, threshold
        self.moore = Moore().fit(bitext, outside, progress)

    def examples(self) -> Bitext:
        """The pairs to learn from: those from outside and the anchors, or all of Moore's links if these are few."""
        outside = training_sample(self.outside)
        spans, _ = self.moore.anchors(self.bitext, self.threshold)
        if len(spans) + len(outside.source) < _FEWEST_EXAMPLES:
            spans, _ = self.moore.anchors(self.bitext, 0.5)
        return outside.joined(training_sample(self.bitext.take(spans[:, 0], spans[:, 2])))

    def split(self, part: Bitext) -> tuple[list[Link], list[Bitext]]:
        """The anchors of a part, and the gaps before, between and after them that hold a sentence."""
        spans, posteriors = self.moore.anchors(part, self.threshold)
        links = [part.link(span, posterior) for span, posterior in zip(spans, posteriors, strict=True)]
        corners = [(0, 0, 0, 0), *spans.tolist(), (part.shape[0], 0, part.shape[1], 0)]
        gaps = [(range(last[1], anchor[0]), range(last[3], anchor[2])) for last, anchor in pairwise(corners)]
        return links, [part.take(source, target) for source, target in gaps if source or target]


def search_space(gap: Bitext) -> Band:
    """All of a gap; of a huge one, which means that Moore's method has failed, a band along the diagonal."""
    return Band.diagonal(gap.shape, _RADIUS)


@dataclass(frozen=True, eq=False)
class GapFiller:
    anchors: Anchors
    fill: Callable[[Bitext], list[Link]]
    """Aligns a gap, neither side of it empty."""
    ranked: Callable[[Bitext, int], list[Alternative]] | None = None
    """The best few ways to do so, if the search can give more than one."""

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
        if self.ranked:
            return self.ranked(part, count)
        return by_refusal(lambda gap, _: self.fill(gap), part, count, progress)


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
