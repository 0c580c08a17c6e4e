"""What Enface's own requests have in common."""

from collections.abc import Awaitable, Callable
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified

from enface.alignment import Side
from enface.errors import Cancelled, EnfaceError
from enface_server.notebooks import offsets
from enface_server.params import Params
from enface_server.server import Server
from enface_server.shapes import Json
from enface_server.snapshot import Snapshot
from enface_server.translation import Translation

Handler = Callable[[Server, Params], Awaitable[Json]]
Selection = tuple[Side, types.Range, str | None]
"""The last is the URI of a cell."""


def add_request(server: Server, method: str, handler: Handler) -> None:
    @server.feature(method)
    async def request(params: Any) -> Json:  # pygls would take `object` as a wish for the server
        return await handler(server, Params(params))


def selection(params: Params) -> Selection | None:
    side = params.side()
    return (side, params.range(), params.cell()) if "range" in params else None


async def snapshot_for(
    server: Server, params: Params, *, points: bool = False, edits: int | None = None, is_hasty: bool = False
) -> Snapshot:
    """The present alignment.

    A request that `points` into the text is refused if that is edited in the meantime: from now on, or since there
    were so many `edits`.
    """
    file = params.file("textDocument")
    edits = server.translations.edits(file) if edits is None else edits
    translation = await up_to_date(server, params, is_hasty=is_hasty)
    if translation.state == "cancelled":
        raise Cancelled
    if translation.state != "ready" or not translation.snapshot:
        failure = translation.outcome and translation.outcome.failure
        raise EnfaceError(failure or f"{file.name}: no source was found: name one in enface.toml, or choose one")
    if points and translation.edits != edits:
        raise JsonRpcContentModified(f"{file.name}: the text has changed since the request was sent")
    return translation.snapshot


async def up_to_date(server: Server, params: Params, *, is_hasty: bool = False) -> Translation:
    """Aligned as the texts are now, and judged by the encoder, unless what is known so far will do."""
    file, is_hasty = params.file("textDocument"), is_hasty or params.flag("soFar")
    while True:
        translation = await server.translations.up_to_date(file)
        if not params.flag("soFar"):
            translation.holding.release()
        if "soFar" in params and not translation.is_watched:  # only an editor says how much will do
            translation.is_watched = True
            server.translations.announce(translation)
        translation.waiters += 1  # so that it is not let go
        try:
            if is_hasty or not await translation.judging.finish(params.token()):
                return translation
        finally:
            translation.waiters -= 1


def selected_links(snapshot: Snapshot, selected: Selection) -> list[int]:
    side, extent, cell = selected
    if not (found := offsets(snapshot.page(side).text, cell, extent)):
        raise EnfaceError(f"{snapshot.page(side).file.name}: is open as a notebook: name one of its cells as `cell`")
    return snapshot.links_at(side, *found)
