"""Keeping a row for every translation of the workspace up to date, with the editor and with the disk.

Two other processes do the work, so that typing never waits for it: the lookout lists, and the checker checks.
"""

import asyncio
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from enface.project.processes import DIED, Processes
from enface_server.files import File
from enface_server.overview import live
from enface_server.overview.board import Board
from enface_server.overview.lookout import Listing, Lookout, Scope
from enface_server.overview.queue import Queue
from enface_server.overview.row import Row
from enface_server.overview.unsaved import Draft, drafts
from enface_server.translation import Translation
from enface_server.translations import Translations
from enface_server.transport import explain

_BETWEEN_LOOKS = 1.0
_QUIET = 0.15
"""The seconds without an edit after which the rows follow."""
_TYPING = 2.0
"""For so many seconds after an edit, another is expected."""
_LONGEST_BURST = 6
"""Someone who types on without a pause is waited for so many times."""
_REST = 10
"""Where a look at the disk takes long, the pause before the next is so many times as long."""
_LONGEST_REST = 10.0


class Overview:
    """Only the loop's thread uses it. It does nothing until it is started."""

    def __init__(self, translations: Translations, folders: Callable[[], list[Path]], board: Board) -> None:
        self.board = board
        self.queue = Queue(self._take)
        self._translations, self._folders = translations, folders
        self._lookout = Processes(1)
        self._rows: dict[str, Row] = {}
        self._of_file: dict[str, list[Row]] = {}
        """By real path, the rows in which a file is the source or the translation."""
        self._drafts: dict[str, Draft] = {}
        self._shown: list[Row] = []
        """Those that were open at the last refresh."""
        self._turn, self._stirred = asyncio.Lock(), asyncio.Event()
        self._next_look = self._edited = 0.0
        self._task: asyncio.Task[None] | None = None

    def start(self) -> None:
        self._task = self._task or asyncio.create_task(self._follow())

    def stir(self, *, on_disk: bool = False) -> None:
        """Something may have changed."""
        if on_disk:
            self._next_look = 0.0
        self._stirred.set()

    def note_edit(self) -> None:
        self._edited = time.monotonic()
        self.stir()

    def open_translations(self) -> list[Translation]:
        translations = self._translations
        return [one for one in translations if translations.is_on_show(one) and one.file.key in self._rows]

    async def refresh(self, *, is_asked: bool = False) -> None:
        """For a request, nothing is put off."""
        async with self._turn:
            before = self._drafts
            now = await asyncio.to_thread(drafts, dict(self._translations.buffers), before)
            # Edits that are gone have most likely been saved, and the row must not go back to what it was before them.
            gone = any(draft.edits and not (path in now and now[path].edits) for path, draft in before.items())
            listing = await self._look() if is_asked or gone or time.monotonic() >= self._next_look else None
            self._drafts = now
            if listing:
                await self._adopt(listing)
            is_typing = not is_asked and time.monotonic() < self._edited + _TYPING
            for translation in self.open_translations():
                await live.follow(translation, self._rows[translation.file.key], is_typing)
            shown, self._shown = self._shown, [self._rows[one.file.key] for one in self.open_translations()]
            touched = (row for path in {*now, *before} for row in self._of_file.get(path, ()))
            for row in {row.entry.id: row for row in (*shown, *self._shown, *touched)}.values():
                self._settle(row)
            near = (row for path in now for row in self._of_file.get(path, ()))
            self.queue.stand_by(next((row for row in near if row.live_key is None), None))

    async def _follow(self) -> None:
        while True:
            try:
                await self.refresh()
            except Exception as error:
                explain(error)  # to the log
                self._next_look = time.monotonic() + _LONGEST_REST
            with suppress(TimeoutError):
                await asyncio.wait_for(self._stirred.wait(), self._next_look - time.monotonic())
                for _ in range(_LONGEST_BURST):
                    self._stirred.clear()
                    await asyncio.wait_for(self._stirred.wait(), _QUIET)

    async def _look(self) -> Listing | None:
        folders, began = self._folders(), time.monotonic()
        scope = Scope(folders, self._translations.preferences, dict(self._translations.choices))
        if_fatal = Listing([], None, {}, {folder.as_uri(): f"{folder}: {DIED}" for folder in folders})
        self._next_look = waiting = began + _LONGEST_REST
        listing: Listing | None = await asyncio.wrap_future(self._lookout.submit(Lookout, scope, if_fatal))
        self.queue.scope = scope
        if self._next_look == waiting and listing is not if_fatal:  # and nothing has stirred meanwhile
            rest = (time.monotonic() - began) * (1 if listing else _REST)
            self._next_look = time.monotonic() + min(max(_BETWEEN_LOOKS, rest), _LONGEST_REST)
        return listing

    async def _adopt(self, listing: Listing) -> None:
        removed = listing.removed
        for name in self._rows.keys() - {entry.id for entry in listing.changed} if removed is None else removed:
            self.queue.drop(self._rows.pop(name))
            self.board.remove(name)
        for number, entry in enumerate(listing.changed, 1):
            row = self._rows.setdefault(entry.id, Row(entry, listing.stored.get(entry.id)))
            row.entry = entry
            self._settle(row)
            if not number % 100:
                await asyncio.sleep(0)  # a hover's turn
        self._of_file = {}
        for row in self._rows.values():
            for path in row.entry.files:
                self._of_file.setdefault(path, []).append(row)
        self.board.listed(listing.problems)

    def _settle(self, row: Row) -> None:
        if self._rows.get(row.entry.id) is not row:
            return
        translation = self._translations.get(File(row.entry.id, "", None))
        is_open = translation and self._translations.is_on_show(translation)
        row.live_key = live.key_of(translation, row) if translation and is_open else None
        row.drafts = tuple(map(self._drafts.get, row.entry.files))
        row.update()
        self.board.put(row)
        self.queue.consider(row)

    def _take(self, row: Row) -> None:
        """The checker has a result. An open translation is then measured against the baseline that it has left."""
        self._settle(row)
        if row.live_key:
            self.stir()
