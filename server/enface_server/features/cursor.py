"""The links under the cursor, for the features that must answer at once."""

import asyncio
from dataclasses import dataclass

from lsprotocol import types

from enface.alignment import Link, Side
from enface.alignment.sides import other_side
from enface_server.files import File
from enface_server.notebooks import cell_at, offsets
from enface_server.positions import Text
from enface_server.server import Server
from enface_server.setup import text_buffer
from enface_server.snapshot import Page, Snapshot
from enface_server.translation import Translation

_SHORT = 100_000
"""The characters up to which a document is aligned so soon that an answer waits for it."""


@dataclass(frozen=True)
class Hit:
    """A link under the cursor, in a snapshot that may be some edits behind."""

    snapshot: Snapshot
    side: Side
    index: int
    sentence: int
    offset: int
    """Of the cursor in the snapshot's text."""
    here: types.Range
    there: types.Location
    """The two sides of the link, in the texts as they are now."""

    @property
    def link(self) -> Link:
        return self.snapshot.links[self.index]


def is_short(text: Text) -> bool:
    return len(text.string) <= _SHORT


async def translations_at(server: Server, file: File, *, on_disk: bool) -> list[Translation]:
    """The file as a translation, then those of which it is the source. `on_disk` falls back on unopened ones."""
    translations = server.translations
    own = translations.get(file)
    if not own or not (buffer := translations.buffers.get(file)):
        return []
    if is_short(buffer.text):
        await own.settled()
        # A translation that has just been opened may turn out to have this source.
        await asyncio.gather(*(one.settled() for one in translations if _is_short_and_new(server, one)))
    others = [
        one for one in translations if one is not own and one.followed and one.snapshot and one.snapshot.sides_in(file)
    ]
    if on_disk and not others and own.state == "unpaired":
        others = await translations.on_disk(file)
    for one in others:
        one.start()
    if is_short(buffer.text):
        await asyncio.gather(*(one.settled() for one in others))
    return [own, *sorted(others, key=lambda one: one.file.key)]


async def hits(server: Server, params: types.HoverParams | types.DefinitionParams) -> list[Hit]:
    uri = params.text_document.uri
    file = server.translations.file_at(uri)
    buffer = server.translations.buffers.get(file)
    translations = await translations_at(server, file, on_disk=True)
    if not buffer or server.translations.buffers.get(file) is not buffer:
        return []
    if not (cursor := offsets(buffer.text, uri, types.Range(params.position, params.position))):
        return []
    usable = (one for one in translations if one.state != "failed" or (one.outcome and one.outcome.is_being_typed))
    snapshots = (one.snapshot for one in usable if one.snapshot)
    return [hit for snapshot in snapshots if (hit := _hit(server, snapshot, file, buffer.text, cursor[0]))]


def _is_short_and_new(server: Server, translation: Translation) -> bool:
    buffer = server.translations.buffers.get(translation.file)
    return not translation.outcome and buffer is not None and is_short(buffer.text)


def _hit(server: Server, snapshot: Snapshot, file: File, text: Text, offset: int) -> Hit | None:
    """The link at an offset of the present text, provided that no edit since the snapshot has touched it."""
    for side in snapshot.sides_in(file):
        page, other = snapshot.page(side), snapshot.page(other_side(side))
        for shift in dict.fromkeys((0, len(text.string) - len(page.text.string))):
            for sentence in page.touching(offset - shift, offset - shift):
                index = snapshot.link_of(side, sentence)
                start, end = snapshot.extent(side, index)
                there = _location(server, other, *snapshot.extent(other_side(side), index))
                if there and text.has_moved(page.text, start, end, shift):
                    parts = (part for part in text.parts(start + shift, end + shift) if part[0] <= offset)
                    return Hit(snapshot, side, index, sentence, offset - shift, text.range(*max(parts)), there)
    return None


def _location(server: Server, page: Page, start: int, end: int) -> types.Location | None:
    buffer = text_buffer(page.file, server.translations.buffers)
    text = buffer.text if buffer else page.text
    for shift in (0, len(text.string) - len(page.text.string)):
        if text.has_moved(page.text, start, end, shift):
            holder = cell_at(text, start + shift) or (buffer.file if buffer else page.shown)
            return types.Location(holder.uri, text.range(start + shift, end + shift))
    return None
