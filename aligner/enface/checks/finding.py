"""What a check reports."""

from dataclasses import dataclass
from typing import Literal

from enface.review.decision import FindingKey

Severity = Literal["error", "warning", "info", "hint"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "info", "hint")
"""From the gravest to the lightest."""


@dataclass(frozen=True, slots=True)
class Place:
    """One side of a finding."""

    sentences: tuple[int, ...]
    start: int
    end: int
    """The offsets in `Document.text` of what to point at. Without sentences, both are where the text would go."""


@dataclass(frozen=True, slots=True)
class Finding:
    code: str
    severity: Severity
    message: str
    confidence: float
    source: Place
    target: Place
    subject: str = ""
    """The number, address, code or term that it is about, where one link can have several findings of a code."""

    @property
    def key(self) -> FindingKey:
        """What `Review.dismiss` takes."""
        return FindingKey(self.code, self.source.sentences, self.target.sentences, self.subject)

    @property
    def order(self) -> tuple[int, int, str]:
        """Findings are listed in the order of the translation."""
        return self.target.start, self.source.start, self.code

    @property
    def fails(self) -> bool:
        """Whether it makes `enface check` end with status 1."""
        return self.severity in ("error", "warning")
