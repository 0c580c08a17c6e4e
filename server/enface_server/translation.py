"""One file that may be a translation, and when it is aligned."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, Protocol

from enface.errors import Cancelled
from enface.progress import Progress
from enface_server.client import PATIENCE, Client
from enface_server.files import File
from enface_server.holding import Holding
from enface_server.judging import Judging
from enface_server.setup import Setup
from enface_server.snapshot import Snapshot

State = Literal["ready", "aligning", "unpaired", "cancelled", "failed", "closed"]


@dataclass(frozen=True)
class Outcome:
    """Of one run: a snapshot, a failure, or neither for a file with no source."""

    setup: Setup | str | None
    snapshot: Snapshot | None = None
    failure: str | None = None
    translations: tuple[File, ...] = ()
    """Of a file with no source."""
    is_being_typed: bool = False
    """Whether the failure is in a buffer, which the next key may mend: JSON is broken between two quotes."""


class Home(Protocol):
    def job(self, translation: "Translation") -> Callable[[Progress], Outcome]:
        """The work for a thread, on the buffers as they are now."""

    def is_current(self, snapshot: Snapshot) -> bool:
        """Whether it was made from the buffers as they are now."""

    def announce(self, translation: "Translation") -> None: ...


class Translation:
    """It runs one job at a time, and announces an outcome only if nothing has changed since the job began.

    A job that an edit has overtaken is left to finish, since the next one then redoes only a gap. Stopping it would
    leave someone who keeps typing in a long book without any result.
    """

    def __init__(self, file: File, client: Client, home: Home) -> None:
        self.file = file
        self.state: State = "aligning"
        self.outcome: Outcome | None = None
        self.snapshot: Snapshot | None = None
        """The last that was made. It is up to date only while the state is `ready`."""
        self.followed = False
        """Whether it is aligned as soon as it changes, rather than when it is next needed."""
        self.is_watched = False
        """Whether a client shows it as far as it is known, and so waits for the rest, even if the file is not open."""
        self.judging = Judging(self, client)
        self.holding = Holding(self, home.announce)
        self.edits = 0
        self.waiters = 0
        self._client, self._home = client, home
        self._stale = True
        self._settled = asyncio.Event()
        self._task: asyncio.Task[None] | None = None

    def invalidate(self, *, restart: bool = False) -> None:
        """Align again. `restart` stops the job in hand as useless."""
        self.state, self._stale = "aligning", True
        self._settled.clear()
        if restart:
            self._stop()
        if self.followed or self.waiters:
            self.start()

    def start(self) -> None:
        if self.state == "aligning" and not self._task:
            self._task = asyncio.create_task(self._run())

    async def settled(self) -> None:
        """Wait until the state is no longer `aligning`."""
        self.waiters += 1
        try:
            while self.state == "aligning":
                self.start()
                await self._settled.wait()
        finally:
            self.waiters -= 1

    def refine(self, old: Snapshot, new: Snapshot) -> None:
        """Take a snapshot that knows more of the same alignment, unless that is out of date."""
        if self.snapshot is old and self.state == "ready":
            self.snapshot = new
            self._home.announce(self)

    def close(self) -> None:
        self._stop()
        self.judging.stop()
        self._settle("closed")
        self.holding.release()
        self.outcome = self.snapshot = None

    def _stop(self) -> None:
        if self._task:
            self._task.cancel()
            self._task = None

    def _settle(self, state: State) -> None:
        self.state, self._task = state, None
        self._settled.set()
        self._home.announce(self)

    async def _run(self) -> None:
        slow = asyncio.get_running_loop().call_later(PATIENCE, self._home.announce, self)
        try:
            outcome = await self._outcome()
        except Cancelled:
            self._settle("cancelled")
        else:
            self._settle("ready" if outcome.snapshot else "failed" if outcome.failure else "unpaired")
        finally:
            slow.cancel()

    async def _outcome(self) -> Outcome:
        while True:
            self._stale = False
            self.outcome = outcome = await self._client.work(f"Aligning {self.file.name}", self._home.job(self))
            self.snapshot = outcome.snapshot or (self.snapshot if outcome.failure else None)
            if not self._stale and (not outcome.snapshot or self._home.is_current(outcome.snapshot)):
                return outcome
