"""One decision, as it is stored."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from enface.review.marks import Mark

Action = Literal["confirm", "forbid", "dismiss", "split", "cut", "join"]
"""`split` is a link that the engine guessed when the user split one. `cut` and `join` move the end of a sentence."""


class FindingKey(NamedTuple):
    """What tells a finding from the others on the same pair of documents."""

    code: str
    source: tuple[int, ...]
    target: tuple[int, ...]
    subject: str = ""


@dataclass(frozen=True)
class Decision:
    action: Action
    step: int
    """Decisions made together share a step, and are undone together. A later step overrides an earlier one."""
    source: Mark = field(default_factory=Mark)
    target: Mark = field(default_factory=Mark)
    code: str = ""
    """The code of what is dismissed. Without sentences or a subject, all findings of that code are."""
    subject: str = ""
    offset: int = 0
    """Where a cut or join lies in its one sentence. With 0, it lies between its two."""
    confidence: float = 1.0
    """Of a `split`."""

    @cached_property
    def id(self) -> str:
        """A short name, by which to undo it."""
        import hashlib

        content = ascii((self.action, self.step, tuple(self.source), tuple(self.target), self.code, self.subject))
        content += f"@{self.offset}" * bool(self.offset)
        return hashlib.sha256(content.encode()).hexdigest()[:10]

    @property
    def marks(self) -> tuple[Mark, Mark]:
        return self.source, self.target

    @property
    def is_boundary(self) -> bool:
        return self.action in ("cut", "join")

    @property
    def is_link(self) -> bool:
        """Whether it makes a link."""
        return self.action in ("confirm", "split")

    @property
    def covers_code(self) -> bool:
        """Whether it dismisses every finding of a code."""
        return self.action == "dismiss" and not (self.source.texts or self.target.texts or self.subject)
