"""The probabilities at which the statistical checks speak. `benchmarks/faults.py` measures what they catch and cost."""

from collections.abc import Sequence
from typing import NamedTuple

from enface.alignment import Link
from enface.checks.finding import Severity


class Levels(NamedTuple):
    """The least confidence for each severity."""

    info: float
    warning: float

    def severity(self, confidence: float) -> Severity | None:
        return "warning" if confidence >= self.warning else "info" if confidence >= self.info else None


class Scale(NamedTuple):
    """Levels for a close translation, and for a free one.

    Where sentences are split and merged all the time, a fault can pass for one more merge and never gets a high
    probability. A missed omission costs more than a second look, so the checks speak sooner there.
    """

    close: Levels
    free: Levels

    def at(self, freedom: float) -> Levels:
        return Levels(*(close + freedom * (free - close) for close, free in zip(self.close, self.free, strict=True)))


def freedom(links: Sequence[Link]) -> float:
    """0 where the links' mean placement is 0.97 or more, 1 where it is 0.955 or less. A short text leans to 0."""
    doubts = [1 - link.placement for link in links if link.source and link.target]
    return min(max((sum(doubts) / (len(doubts) + 15) - 0.03) / 0.015, 0.0), 1.0)


UNLINKED = Scale(close=Levels(info=0.1, warning=0.22), free=Levels(info=0.05, warning=0.05))
"""`omission` and `addition`, on a sentence's probability of being unlinked. A run is judged by its highest value."""
BACKING = 0.5
"""On `Link.partial`: from this, a link's lack of a clause backs the suspicion that one of its sentences is unlinked."""
FACING = 0.7
"""An omission and an addition in one place are one doubtful pair, unless both are at least this likely."""
PARTIAL = Scale(close=Levels(info=0.3, warning=0.75), free=Levels(info=0.3, warning=0.45))
"""On `Link.partial`."""
MISMATCH = Scale(close=Levels(info=0.1, warning=0.68), free=Levels(info=0.2, warning=0.3))
"""`uncertain`, on `Link.mismatch`. In a close translation, a pair that this keeps from a confidence of 0.9 is shown."""
MISMATCH_OF_MESSAGE, PARTIAL_MESSAGE, UNLINKED_IN_MESSAGE = 0.99, 0.9, 0.7
"""What a warning takes among the messages of a program."""
WRONG_LINK = Levels(info=0.6, warning=0.85)
"""`uncertain`, on 1 - `Link.placement` of a one-to-one link."""
DOUBTFUL_MERGE = Levels(info=0.5, warning=0.85)
"""`many-to-many`, on 1 - `Link.placement` of a link with more than two sentences."""
LARGE_MERGE = 5
"""`many-to-many` as information, however sure the link: the sentences on both sides together."""
MOVED = Levels(info=0.3, warning=0.6)
"""On `Link.placement` of a moved link. A passage is judged by its highest value."""
UNRELATED = 0.5
"""On 1 - `Alignment.relatedness`."""
