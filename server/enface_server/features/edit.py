"""`enface/edit`: the change to the file that gives a sentence new words. The client makes it."""

import asyncio
import json

from pygls.exceptions import JsonRpcContentModified

from enface.errors import EnfaceError
from enface.sequences import common_start
from enface_server import shapes
from enface_server.editing import Spot
from enface_server.features.requests import add_request, snapshot_for
from enface_server.notebooks import Notebook
from enface_server.params import Params
from enface_server.positions import Text
from enface_server.server import Server
from enface_server.snapshot import Page, Snapshot


def register(server: Server) -> None:
    add_request(server, "enface/edit", edit)


async def edit(server: Server, params: Params) -> shapes.Json:
    seen, typed = params.integer("revision"), params.fields.get("text")
    if not isinstance(typed, str | None):
        raise params.wrong("text", "a string")
    snapshot = await snapshot_for(server, params, is_hasty=True)
    if not snapshot.numbered_since <= seen <= snapshot.revision:
        raise JsonRpcContentModified(f"{snapshot.target.file.name}: has changed since that revision: look again")
    spot = await asyncio.to_thread(_spot, snapshot, params)
    text = snapshot.target.document.text if typed is None else await asyncio.to_thread(spot.reworded, typed)
    return _document_edit(snapshot.target, text)


def _spot(snapshot: Snapshot, params: Params) -> Spot:
    if "sentence" in params or "link" not in params:
        return Spot.of_sentence(snapshot, params.integer("sentence"))
    pair = params.child("link").pair()
    for index, link in enumerate(snapshot.links):
        if (link.source, link.target) == pair and not link.target:
            return Spot.of_link(snapshot, index)
    raise EnfaceError(f"{snapshot.target.file.name}: that is no link without a translation")


def _document_edit(page: Page, new: str) -> shapes.Json:
    """LSP's `TextDocumentEdit`, with one edit or none. In an open notebook, it is of the cell."""
    old, holder, uri = page.text, page.buffer, page.shown.uri
    if isinstance(old, Notebook) and old.cells:
        cell = old.cells[number := old.number_at(common_start(old.string, new))]
        edits = _edits(cell.text, json.loads(new)["cells"][number]["source"])
        return {"textDocument": {"uri": cell.uri, "version": cell.version}, "edits": edits}
    return {"textDocument": {"uri": uri, "version": holder.version if holder else None}, "edits": _edits(old, new)}


def _edits(text: Text, new: str) -> list[shapes.Json]:
    old = text.string
    if old == new:
        return []
    # No position can stand within a line end of two characters.
    start = len(old[: common_start(old, new)].removesuffix("\r"))
    end = old[start:][::-1]
    rest = len(end[: common_start(end, new[start:][::-1])].removesuffix("\n"))
    ends = [{"line": line, "character": character} for line, character in text.places(start, len(old) - rest)]
    return [{"range": {"start": ends[0], "end": ends[1]}, "newText": new[start : len(new) - rest]}]
