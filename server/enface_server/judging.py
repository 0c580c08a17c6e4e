"""Having the encoder judge a translation's links in the background, the nearest to where the user looks first."""

from __future__ import annotations

import asyncio
import time
from concurrent.futures import ThreadPoolExecutor
from typing import TYPE_CHECKING

from lsprotocol import types

from enface.alignment import Side
from enface.alignment.verdicts import Judge
from enface.progress import Progress, silent
from enface_server.checking import checked_again
from enface_server.client import Client
from enface_server.notebooks import offsets
from enface_server.snapshot import Snapshot
from enface_server.transport import explain

if TYPE_CHECKING:
    from enface_server.translation import Translation

Sight = tuple[Side, types.Range, str | None]
"""The last is the URI of a cell."""

_AT_A_TIME = 8
"""Links. Between so many, an edit or a look elsewhere takes its turn."""
_AROUND = 10
"""So many links before and after a sight count as seen, since a cursor alone says little of the window."""
_BETWEEN_RESULTS = 3.0
"""Seconds. Each result takes a run of all checks, and makes the client fetch what it shows."""
_worker = ThreadPoolExecutor(1)
"""One for all translations, so that a core stays free for typing."""


class Judging:
    """Only the loop's thread uses it."""

    def __init__(self, translation: Translation, client: Client) -> None:
        self._translation, self._client = translation, client
        self._sight: Sight | None = None
        self._task: asyncio.Task[None] | None = None
        self._finishers = 0
        self._has_failed = False

    def look(self, sight: Sight) -> None:
        self._sight = sight

    def start(self) -> None:
        if not (self._has_failed or self._finishers) and (not self._task or self._task.done()) and self._ready():
            self._task = asyncio.create_task(self._run())

    def stop(self) -> None:
        if self._task:
            self._task.cancel()
            self._task = None

    async def finish(self, token: int | str | None) -> bool:
        """For a request: judge all that is left, on every core. Returns whether there was anything."""
        snapshot = self._ready()
        if not (snapshot and snapshot.comparison.pending and (judge := snapshot.alignment.judge)):
            return False

        def finish(progress: Progress) -> Snapshot:
            judge.verdicts(snapshot.comparison.pairs.values(), progress)
            return checked_again(snapshot)

        was_running = bool(self._task)
        self.stop()
        self._finishers += 1
        try:
            self._translation.refine(
                snapshot, await self._client.work(f"Comparing {snapshot.target.file.name}", finish, token)
            )
        finally:
            self._finishers -= 1
            if was_running and self._translation.state != "closed":  # the request may have been cancelled
                self.start()
        return True

    def _ready(self) -> Snapshot | None:
        return self._translation.snapshot if self._translation.state == "ready" else None

    async def _run(self) -> None:
        try:
            while (snapshot := self._ready()) and (judge := snapshot.alignment.judge):
                if notice := snapshot.comparison.why_off:
                    if not snapshot.setup.lacks_encoder:  # of which the user is told otherwise
                        self._client.tell_once(notice, types.MessageType.Info)
                    return
                if not snapshot.comparison.pending:
                    return
                await self._round(snapshot, judge)
        except Exception as error:
            self._has_failed = True
            self._client.tell_once(f"changes of meaning are not checked: {explain(error)}", types.MessageType.Error)

    async def _round(self, snapshot: Snapshot, judge: Judge) -> None:
        """Judge until there is something to show: what the user sees, or some seconds' work."""
        loop, pairs = asyncio.get_running_loop(), snapshot.comparison.pairs
        left, due = snapshot.comparison.pending, time.monotonic() + _BETWEEN_RESULTS
        await loop.run_in_executor(_worker, judge.recall, [pairs[index] for index in left])
        was_seen = False
        while self._ready() is snapshot:
            seen = self._seen(snapshot)
            left = [index for index in left if not judge.known(pairs[index])]
            left.sort(key=lambda index: max(seen.start - index, index - seen.stop, 0))
            is_seen = bool(left) and seen.start - _AROUND <= left[0] < seen.stop + _AROUND
            if not left or (was_seen and not is_seen) or time.monotonic() > due:
                self._translation.refine(snapshot, await asyncio.to_thread(checked_again, snapshot))
                return
            was_seen = is_seen
            await loop.run_in_executor(
                _worker, judge.verdicts, [pairs[index] for index in left[:_AT_A_TIME]], silent, 1
            )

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
