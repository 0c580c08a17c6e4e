"""Settling a translation in the background, once typing pauses.

The encoder judges its links, the nearest to where the user looks first. Then all links are checked, and after many
edits the aligner learns afresh. An edit ends whatever is under way.
"""

from __future__ import annotations

import asyncio
import time
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from lsprotocol import types

from enface.alignment import Side
from enface.alignment.verdicts import Judge
from enface.background import in_background
from enface.errors import Cancelled
from enface.progress import Progress, silent
from enface_server.checking import checked_again, learnt_afresh
from enface_server.client import Client
from enface_server.notebooks import offsets
from enface_server.snapshot import Snapshot
from enface_server.thrift import foreground
from enface_server.transport import explain

if TYPE_CHECKING:
    from enface_server.translation import Translation

T = TypeVar("T")
Sight = tuple[Side, types.Range, str | None]
"""The last is the URI of a cell."""

PAUSE = 0.3
"""Seconds without an edit. A typist's keys come quicker."""
_AT_A_TIME = 8
"""Links. Between so many, an edit or a look elsewhere takes its turn."""
_AROUND = 10
"""So many links before and after a sight count as seen, since a cursor alone says little of the window."""
_BETWEEN_RESULTS = 3.0
"""Seconds. Each result takes a run of all checks, and makes the client fetch what it shows."""
_worker = ThreadPoolExecutor(1)
"""One for all translations, so that a core stays free for typing."""


class _Overtaken(Cancelled):
    """By an edit, or by a request for the same work."""


class Judging:
    """Only the loop's thread changes it."""

    def __init__(self, translation: Translation, client: Client) -> None:
        self._translation, self._client = translation, client
        self._sight: Sight | None = None
        self._task: asyncio.Task[None] | None = None
        self._pausing_for: int | None = None
        """The revision after which the task awaits a pause."""
        self._stops = self._finishers = 0
        self._has_failed = False

    def look(self, sight: Sight) -> None:
        self._sight = sight

    def start(self) -> None:
        if self._has_failed or self._finishers or not (snapshot := self._ready()):
            return
        if self._pausing_for not in (None, snapshot.revision):
            self.stop()
        if not self._task or self._task.done():
            self._task = asyncio.create_task(self._run())

    def stop(self) -> None:
        if self._task:
            self._stops += 1
            self._task.cancel()
            self._task = self._pausing_for = None

    async def finish(self, token: int | str | None) -> bool:
        """For a request: do what is left, and judge on every core. Returns whether there was anything."""
        if not (snapshot := self._ready()) or _is_settled(snapshot):
            return False

        def finish(progress: Progress) -> Snapshot | None:
            if snapshot.comparison.pending and (judge := snapshot.alignment.judge):
                judge.verdicts(snapshot.comparison.pairs.values(), progress)
            work = learnt_afresh if snapshot.alignment.is_stale else checked_again
            return self._unless_overtaken(snapshot, partial(work, snapshot), progress)

        was_running = bool(self._task)
        self.stop()
        self._finishers += 1
        try:
            if refined := await self._client.work(f"Comparing {snapshot.target.file.name}", finish, token):
                self._translation.refine(snapshot, refined)
        finally:
            self._finishers -= 1
            if was_running and self._translation.state != "closed":  # the request may have been cancelled
                self.start()
        return True

    def _ready(self) -> Snapshot | None:
        return self._translation.snapshot if self._translation.state == "ready" else None

    def _unless_overtaken(self, snapshot: Snapshot, work: Callable[[], T], progress: Progress) -> T | None:
        """In a thread. It stands still while a user waits for other work, and ends once the snapshot is out of date."""

        def checkpoint() -> None:
            if self._ready() is snapshot:
                foreground.give_way()
            if self._ready() is not snapshot:
                raise _Overtaken
            progress("checking", 0)

        with suppress(_Overtaken), in_background(checkpoint):
            return work()
        return None

    async def _run(self) -> None:
        try:
            while snapshot := self._ready():
                if (notice := snapshot.comparison.why_off) and not snapshot.setup.lacks_encoder:  # which is told anyway
                    self._client.tell_once(notice, types.MessageType.Info)
                if _is_settled(snapshot):
                    return
                if _awaits_pause(snapshot):
                    self._pausing_for = snapshot.revision
                    await asyncio.sleep(PAUSE)
                    self._pausing_for = None
                await self._advance(snapshot)
        except Exception as error:
            self._has_failed = True
            self._client.tell_once(f"the checks have stopped short: {explain(error)}", types.MessageType.Error)

    async def _advance(self, snapshot: Snapshot) -> None:
        stops, is_judged = self._stops, not snapshot.comparison.pending

        def unless_stopped(step: str, done: float) -> None:
            if self._stops != stops:
                raise _Overtaken

        async def run(work: Callable[[], T]) -> T | None:
            job = partial(self._unless_overtaken, snapshot, work, unless_stopped)
            return await asyncio.get_running_loop().run_in_executor(_worker, job)

        if not is_judged and (judge := snapshot.alignment.judge):
            await self._round(snapshot, judge, run)
        is_due = is_judged and snapshot.record.is_whole and snapshot.alignment.is_stale
        work = learnt_afresh if is_due else checked_again
        if self._ready() is snapshot and (refined := await run(partial(work, snapshot))):
            self._translation.refine(snapshot, refined)

    async def _round(
        self, snapshot: Snapshot, judge: Judge, run: Callable[[Callable[[], object]], Awaitable[object]]
    ) -> None:
        """Judge until there is something to show: what the user sees, or some seconds' work."""
        pairs = snapshot.comparison.pairs
        left, due = snapshot.comparison.pending, time.monotonic() + _BETWEEN_RESULTS
        await run(partial(judge.recall, [pairs[index] for index in left]))
        was_seen = False
        while self._ready() is snapshot:
            seen = self._seen(snapshot)
            left = [index for index in left if not judge.known(pairs[index])]
            left.sort(key=lambda index: max(seen.start - index, index - seen.stop, 0))
            is_seen = bool(left) and seen.start - _AROUND <= left[0] < seen.stop + _AROUND
            if not left or (was_seen and not is_seen) or time.monotonic() > due:
                return
            was_seen = is_seen
            await run(partial(judge.verdicts, [pairs[index] for index in left[:_AT_A_TIME]], silent, 1))

    def _seen(self, snapshot: Snapshot) -> range:
        """The indexes of the links in sight."""
        if self._sight:
            side, extent, cell = self._sight
            page = snapshot.page(side)
            if (found := offsets(page.text, cell, extent)) and (last := len(page.document.sentences) - 1) >= 0:
                touched = page.touching(*found)
                first, final = (
                    snapshot.link_of(side, min(max(at, 0), last)) for at in (touched.start, touched.stop - 1)
                )
                return range(min(first, final), max(first, final) + 1)
        return range(1)


def _awaits_pause(snapshot: Snapshot) -> bool:
    return not snapshot.record.is_whole or snapshot.alignment.is_stale or snapshot.alignment.lags


def _is_settled(snapshot: Snapshot) -> bool:
    return not _awaits_pause(snapshot) and not snapshot.comparison.pending
