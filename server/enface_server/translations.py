"""The open buffers and the translations in hand: which of them a change concerns, and when they are let go."""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from weakref import WeakValueDictionary

from enface.errors import Cancelled, EnfaceError
from enface.progress import Progress
from enface.project import find_translations
from enface_server.analysis import analyse
from enface_server.client import Client
from enface_server.copies import Copies
from enface_server.files import Buffer, File, buffer_of
from enface_server.moves import Moves
from enface_server.notebooks import Notebook
from enface_server.pages import BrokenBuffer, Reader
from enface_server.setup import Choice, Order, Preferences, Setup, text_buffer
from enface_server.snapshot import Snapshot
from enface_server.translation import Outcome, Translation
from enface_server.transport import explain

_KEPT_CLOSED = 4
"""How many translations are kept that requests have named but the editor has not opened."""


class Translations:
    """Only the loop's thread uses it."""

    def __init__(self, client: Client) -> None:
        self.buffers: dict[File, Buffer] = {}
        self.copies = Copies()
        self.listeners: list[Callable[[Translation], None]] = []
        self.watchers: list[Callable[[], None]] = []
        """They hear of each edit to any buffer, also to one that no translation in hand depends on."""
        self.preferences = Preferences()
        self.choices: dict[File, Choice] = {}
        self.moves = Moves()
        """Those that the editor has announced, and not yet reported as done."""
        self._client = client
        self._locks: WeakValueDictionary[File, asyncio.Lock] = WeakValueDictionary()
        self._all: dict[File, Translation] = {}
        """The one named last comes last."""

    def __iter__(self) -> Iterator[Translation]:
        return iter(list(self._all.values()))

    def get(self, file: File) -> Translation | None:
        return self._all.get(file)

    def file_at(self, uri: str) -> File:
        """The file of one of the editor's documents, which for a cell is its notebook, and for a copy its original."""
        for file, buffer in self.buffers.items():
            if isinstance(buffer.text, Notebook) and uri in buffer.text.numbers:
                return file
        return self.copies.original(uri) or File.at(uri)

    def of_source(self, file: File) -> list[Translation]:
        """The other files of which it is the source."""
        return [one for one in self if one.file != file and (source := _source(one)) and source.is_same(file)]

    def is_on_show(self, translation: Translation) -> bool:
        return translation.state != "closed" and (translation.is_watched or translation.file in self.buffers)

    def held(self, snapshot: Snapshot) -> frozenset[int]:
        """The ids of its findings that wait for the user to finish typing."""
        translation = self._all.get(snapshot.target.file)
        is_present = translation and translation.snapshot is snapshot and translation.state == "ready"
        return translation.holding.held(snapshot) if translation and is_present else frozenset()

    def lock(self, file: File) -> asyncio.Lock:
        return self._locks.setdefault(file, asyncio.Lock())

    def edits(self, file: File) -> int:
        """A count that changes with every edit to a translation or its source."""
        return self._all[file].edits if file in self._all else 0

    def open(self, buffer: Buffer) -> None:
        self.buffers[buffer.file] = buffer
        self._follow(buffer.file).invalidate()
        for translation in self.of_source(buffer.file):
            translation.invalidate()

    def edit(self, buffer: Buffer) -> None:
        own, before = self._all[buffer.file], self.buffers[buffer.file]
        self.buffers[buffer.file] = buffer
        for translation in (own, *self.of_source(buffer.file)):
            translation.edits += 1
            if translation.state != "unpaired":
                translation.invalidate()
        for translation in self:
            if translation is own and own.snapshot and not buffer.is_copy:
                own.holding.note(before.text.string, buffer.text.string)
            else:
                translation.holding.release()
        for watcher in self.watchers:
            watcher()

    def close(self, file: File) -> None:
        if self.buffers.pop(file, None):
            self._all.pop(file).close()
            for translation in self.of_source(file):
                translation.invalidate()
            self._let_go()

    def prefer(self, preferences: Preferences) -> None:
        if preferences != self.preferences:
            self.preferences = preferences
            for translation in self:
                translation.invalidate(restart=True)

    def choice(self, file: File) -> Choice:
        return self.choices.get(file, Choice())

    def choose(self, file: File, choice: Choice) -> None:
        if choice != self.choice(file):
            self.choices[file] = choice
            self._follow(file).invalidate(restart=True)

    def rename(self, moves: Moves) -> None:
        """Carry the choices over to the new names."""
        self.choices = {
            moves.renamed(file): replace(choice, source=choice.source and moves.renamed(choice.source))
            for file, choice in self.choices.items()
        }

    async def up_to_date(self, file: File) -> Translation:
        """For a request: the translation, aligned as the buffers and the disk are now."""
        translation = self._follow(file)
        translation.waiters += 1
        try:
            if translation.state in ("cancelled", "unpaired"):
                translation.invalidate()
            else:
                await translation.settled()  # a job that is under way may have read the disk before a change
                await self._look(translation)
            await translation.settled()
        finally:
            translation.waiters -= 1
        if translation.state == "closed":  # while the request was waiting: the file on disk is now what counts
            return await self.up_to_date(file)
        self._let_go()
        return translation

    async def on_disk(self, source: File) -> list[Translation]:
        """The translations of an open source, which are aligned only when needed, and kept while it is open."""
        files = await asyncio.to_thread(_translations_of, source, self.preferences)
        if source not in self.buffers:
            return []
        for file in files:
            if file not in self._all:
                self._all[file] = Translation(file, self._client, self)
        return [self._all[file] for file in files]

    async def look_at_disk(self) -> None:
        for translation in self:
            await self._look(translation)
        self._let_go()

    def job(self, translation: Translation) -> Callable[[Progress], Outcome]:
        order, last, moves = self._order(translation), translation.snapshot, self.moves
        others = [other.snapshot for other in self if other.snapshot]
        reader = Reader(self._client.encoding, self.copies)

        def run(progress: Progress) -> Outcome:
            moves.fetch_review(order.target)
            setup = _survey(order)
            if setup is None:
                return Outcome(None, translations=_translations_of(order.target, order.preferences))
            if isinstance(setup, str):
                return Outcome(setup, failure=setup)
            try:
                return Outcome(setup, analyse(reader, order, setup, last, others, progress))
            except Cancelled:
                raise
            except Exception as error:
                return Outcome(setup, failure=explain(error), is_being_typed=isinstance(error, BrokenBuffer))

        return run

    def is_current(self, snapshot: Snapshot) -> bool:
        return all(text_buffer(page.file, self.buffers) is page.buffer for page in (snapshot.source, snapshot.target))

    def announce(self, translation: Translation) -> None:
        outcome = translation.outcome if translation.state == "failed" else None
        if outcome and outcome.is_being_typed and translation.holding.is_typing:
            return
        for listener in self.listeners:
            listener(translation)
        if self.is_on_show(translation):
            translation.judging.start()

    def _follow(self, file: File) -> Translation:
        translation = self._all.pop(file, None) or Translation(file, self._client, self)
        translation.file = self.buffers[file].file if file in self.buffers else file
        translation.followed = True
        self._all[file] = translation
        return translation

    def _order(self, translation: Translation) -> Order:
        language = translation.snapshot.target.document.language if translation.snapshot else "und"
        return Order(translation.file, self.choice(translation.file), self.preferences, dict(self.buffers), language)

    async def _look(self, translation: Translation) -> None:
        """Invalidate a translation if its files have changed since its last job began."""
        state = translation.state
        if (outcome := translation.outcome) and state in ("ready", "failed", "unpaired"):
            setup = await asyncio.to_thread(_survey, self._order(translation))
            if translation.outcome is outcome and translation.state == state and setup != outcome.setup:
                translation.invalidate()

    def _let_go(self) -> None:
        closed = [one for one in self if one.file not in self.buffers and not one.waiters]
        named = [one for one in closed if one.followed][-_KEPT_CLOSED:]
        for translation in closed:
            source = _source(translation)
            if not translation.followed and not translation.outcome and self.buffers:
                continue  # a hover has just asked for it
            if translation in named or (not translation.followed and source and buffer_of(source, self.buffers)):
                continue
            self._all.pop(translation.file).close()


def _source(translation: Translation) -> File | None:
    setup = translation.outcome and translation.outcome.setup
    return setup.source.file if isinstance(setup, Setup) else None


def _survey(order: Order) -> Setup | str | None:
    try:
        return order.survey()
    except Exception as error:
        return explain(error)


def _translations_of(source: File, preferences: Preferences) -> tuple[File, ...]:
    if source.path:
        with suppress(EnfaceError):  # a faulty enface.toml is reported by the survey
            return tuple(File.of(pair.target) for pair in find_translations(source.path, preferences.source_language))
    return ()
