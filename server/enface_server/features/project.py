"""`enface/project`, and the notification `enface/projectChanged`."""

import asyncio
from functools import partial
from pathlib import Path
from typing import Any

from lsprotocol import types

from enface.errors import Cancelled
from enface_server.features.requests import up_to_date
from enface_server.files import File
from enface_server.overview.board import Board
from enface_server.overview.overview import Overview
from enface_server.params import Params
from enface_server.server import Server
from enface_server.shapes import Json
from enface_server.translation import Translation


def register(server: Server) -> None:
    translations = server.translations
    board = Board(partial(server.protocol.notify_plainly, "enface/projectChanged"))
    overview = Overview(translations, partial(_folders, server), board)
    translations.watchers.append(overview.note_edit)

    @translations.listeners.append
    def notice(translation: Translation) -> None:
        """A request about a closed translation may have stored a decision."""
        overview.stir(on_disk=translation.followed and translation.file not in translations.buffers)

    @server.protocol.amendments.append
    def take_root_for_a_folder(capabilities: types.ServerCapabilities) -> None:
        if server.workspace.root_uri and not server.workspace.folders:
            server.workspace.add_folder(types.WorkspaceFolder(server.workspace.root_uri, ""))

    @server.feature("enface/project")
    async def project(fields: Any) -> Json:
        params = Params({} if fields in (None, []) else fields)
        is_hasty = params.flag("soFar")
        overview.start()
        if not is_hasty:
            await _with_progress(server, overview, params)
        return board.whole()


def _folders(server: Server) -> list[Path]:
    paths = (File.at(folder.uri).path for folder in server.workspace.folders.values())
    return list(dict.fromkeys(filter(None, paths)))


async def _with_progress(server: Server, overview: Overview, params: Params) -> None:
    """Cancelling ends the wait. The work goes on, for the notifications and the next request."""

    def progress() -> tuple[str, float]:
        total = len(overview.board)
        done = total - len(overview.board.checking)
        return (f"{done:,} of {total:,}", done / total) if total else ("listing the files", 0.0)

    work = asyncio.create_task(_complete(server, overview))
    bar = asyncio.create_task(server.client.bar("Checking the project", params.token(), progress))
    try:
        both: list[asyncio.Future[Any]] = [work, bar]
        await asyncio.wait(both, return_when=asyncio.FIRST_COMPLETED)
        if not work.done() and bar.result():
            raise Cancelled
        await work
    finally:
        work.cancel()
        bar.cancel()


async def _complete(server: Server, overview: Overview) -> None:
    while True:
        for translation in overview.open_translations():
            await up_to_date(server, Params({"textDocument": {"uri": translation.file.uri}}))
        # The lookout tells each change once, so a look must not be cancelled halfway.
        await asyncio.shield(overview.refresh(is_asked=True))
        if not overview.board.checking:
            return
        await overview.queue.is_empty.wait()
