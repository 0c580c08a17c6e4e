"""The probabilities at which the statistical checks speak."""

from typing import NamedTuple

from enface.checks.finding import Severity


class Levels(NamedTuple):
    """The least confidence for each severity. A level above 1 is never reached."""

    info: float
    warning: float

    def severity(self, confidence: float) -> Severity | None:
        return "warning" if confidence >= self.warning else "info" if confidence >= self.info else None


OMISSION = Levels(info=0.3, warning=0.5)
"""On `Alignment.unlinked_source`. A run of sentences is judged by its highest value."""
ADDITION = Levels(info=0.3, warning=0.5)
"""On `Alignment.unlinked_target`."""
RUN = 0.2
"""A sentence this likely to be unlinked joins a neighbouring omission or addition, as does any in a null link."""
PARTIAL = Levels(info=0.5, warning=0.7)
"""On `Link.partial`."""
MISMATCH = Levels(info=0.4, warning=0.6)
"""`uncertain`, on `Link.mismatch`."""
WRONG_LINK = Levels(info=0.6, warning=0.85)
"""`uncertain`, on 1 - `Link.confidence` of a one-to-one link."""
DOUBTFUL_MERGE = Levels(info=0.5, warning=0.85)
"""`many-to-many`, on 1 - `Link.confidence` of a link with more than two sentences."""
LARGE_MERGE = 5
"""`many-to-many` as information, however sure the link: the sentences on both sides together."""
MOVED = Levels(info=0.3, warning=0.6)
"""On `Link.confidence` of a moved link. A passage is judged by its highest value."""
UNRELATED = 0.5
"""On 1 - `Alignment.relatedness`."""
