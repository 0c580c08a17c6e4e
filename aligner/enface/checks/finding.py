"""What a check reports."""

from dataclasses import dataclass
from typing import Literal

Severity = Literal["error", "warning", "info", "hint"]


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
