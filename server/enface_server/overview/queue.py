"""Which row the checker takes next, and the life of its process."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from typing import Literal

from enface.project.processes import DIED, Processes
from enface_server.files import File
from enface_server.overview.checker import Checker, Job, failure
from enface_server.overview.lookout import Scope
from enface_server.overview.records import Result
from enface_server.overview.row import Row
from enface_server.setup import Choice, Order, Preferences
from enface_server.transport import explain

_IDLE_SECONDS = 60.0
"""After so long without work the process ends, and gives its memory back."""


class Queue:
    def __init__(self, settle: Callable[[Row], None]) -> None:
        """`settle` hears of each row that has a new result."""
        self.scope = Scope((), Preferences(), {})
        """That from which the rows were listed."""
        self.is_empty = asyncio.Event()
        self.is_empty.set()
        self._settle = settle
        self._lanes: tuple[dict[str, Row], ...] = ({}, {}, {}, {})
        """Rows whose source is being edited, rows with an open file, rows that have changed on disk, and the rest."""
        self._sample: Row | None = None
        self._has_work = asyncio.Event()
        self._task: asyncio.Task[None] | None = None

    def consider(self, row: Row) -> None:
        name = row.entry.id
        lane = self._lane(row) if row.wanted() else None
        if lane is None or name not in lane:
            self.drop(row)
        if lane is not None:
            lane[name] = row
            self.is_empty.clear()
            self._wake()

    def drop(self, row: Row) -> None:
        for lane in self._lanes:
            if lane.get(row.entry.id) is row:
                del lane[row.entry.id]

    def stand_by(self, row: Row | None) -> None:
        """While the source of a closed translation is open, the process is kept ready for the first edit."""
        self._sample = row
        if row and not self._task:
            self._wake()

    def _lane(self, row: Row) -> dict[str, Row]:
        source, target = row.drafts
        return self._lanes[0 if source and source.edits else 1 if source or target else 2 if row.shown else 3]

    def _wake(self) -> None:
        self._has_work.set()
        self._task = self._task or asyncio.create_task(self._run())

    async def _run(self) -> None:
        processes = Processes(1, gives_way=True)
        try:
            if self._sample and not any(self._lanes):
                await self._check(processes, self._sample, "edited")
            while self._has_work.is_set() or self._sample:
                await self._work(processes)
                with suppress(TimeoutError):
                    await asyncio.wait_for(self._has_work.wait(), _IDLE_SECONDS)
        finally:
            self._task = None
            await asyncio.to_thread(processes.close)

    async def _work(self, processes: Processes) -> None:
        while lane := next(filter(None, self._lanes), None):
            row = next(iter(lane.values()))
            version = row.wanted()
            assert version
            result = await self._check(processes, row, version)
            if version == "saved":
                row.saved = result
            else:
                row.edited = row.shown = result  # even if the user has typed on, it is newer than what was shown
                self.drop(row)  # the other languages take their turn
            self._settle(row)
        self._has_work.clear()
        self.is_empty.set()

    async def _check(self, processes: Processes, row: Row, version: Literal["saved", "edited"]) -> Result:
        entry, key, target = row.entry, row.key(version), File.at(row.entry.target or "")
        buffers = {one.buffer.file: one.buffer for one in row.drafts if one and version == "edited"}
        order = Order(target, self.scope.choices.get(target, Choice()), self.scope.preferences, buffers)
        # A translation that is saved before its source answers the source as it is in the editor.
        job = Job(key, entry, order, moves_baseline=not (row.drafts[0] and row.drafts[0].edits))
        try:
            return await asyncio.wrap_future(
                processes.submit(Checker, job, failure(key, entry, f"{target.name}: {DIED}"))
            )
        except Exception as error:  # such as that no process can be started
            return failure(key, entry, explain(error))
