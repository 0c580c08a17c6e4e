"""What a check reports."""

from dataclasses import dataclass
from typing import Literal

from enface.review.decision import FindingKey

Severity = Literal["error", "warning", "info", "hint"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "info", "hint")
"""From the gravest to the lightest."""

CODES = {
    "omission": "A sentence or passage of the source has no counterpart in the translation",
    "addition": "A sentence or passage of the translation has no counterpart in the source",
    "partial": "A clause of a linked pair has no counterpart",
    "many-to-many": "A merge or split of sentences is large or doubtful",
    "uncertain": "A pair is probably not a translation, or a link is probably wrong",
    "moved": "A passage is translated elsewhere in the document",
    "untranslated": "Source prose is left in the translation",
    "number": "A number is missing or changed",
    "url": "A link's address is missing or changed",
    "code": "Inline code or a listing is missing or changed",
    "placeholder": "A placeholder is missing or changed",
    "term": "A glossary term lacks its required translation",
    "outdated": "The source of a confirmed link has changed since",
    "unfinished": "The translation stops early",
    "unrelated": "The two files are not translations of each other",
}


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
    def fails(self) -> bool:
        """Whether it makes `enface check` end with status 1."""
        return self.severity in ("error", "warning")
