"""What passes between the process that runs a batch and its workers."""

from concurrent.futures import Future
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol

import enface
from enface.project import FilePair, Settings

VERSION = enface.__version__

Task = Literal["languages", "sketch", "trial", "harvest", "export"]
"""See `tasks.py`."""


class Pool(NamedTuple):
    """Sure sentence pairs of one language pair. It travels once to a worker, not with every job."""

    digest: bytes = b""
    packed: bytes = b""


@dataclass(frozen=True)
class Job:
    task: Task
    pair: FilePair
    """With absolute paths. A job on one file names it twice."""
    settings: Settings
    context: bytes
    """A digest of the settings, the files that they name and the pool. Jobs of one context share what is loaded."""
    version: str
    format: str
    min_confidence: float
    tags: bool = False
    confirmed: bool = False


@dataclass(frozen=True)
class Outcome:
    packed: bytes = b""
    """The task's value, ready for the ledger."""
    files: dict[str, bytes] = field(default_factory=dict)
    """An export's files, by what their names add to that of the translation."""
    error: str | None = None


class Workers(Protocol):
    def capacity(self) -> int:
        """How many jobs to have under way."""

    def submit(self, job: Job, pool: Pool) -> Future[Outcome]:
        """A bad file is an outcome with an error. The future raises only if the whole batch must stop."""
