"""Following the editor's buffers and the disk."""

import asyncio
from dataclasses import replace

from lsprotocol import types

from enface.errors import EnfaceError
from enface_server.files import Buffer, File
from enface_server.positions import Text
from enface_server.server import Server

_BETWEEN_LOOKS = 1.0
"""Many editors watch no files, and none watches outside its workspace. A look is a few `stat` calls a document."""


def register(server: Server) -> None:
    translations = server.translations

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def opened(params: types.DidOpenTextDocumentParams) -> None:
        item = params.text_document
        text = Text(item.text, server.client.encoding)
        translations.open(Buffer(File.at(item.uri), text, item.version, item.language_id))

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: types.DidChangeTextDocumentParams) -> None:
        if not (buffer := translations.buffers.get(File.at(params.text_document.uri))):
            raise EnfaceError(f"{params.text_document.uri}: changed, but is not open")
        text = buffer.text
        for change in params.content_changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                text = text.edited(change.range, change.text)
            else:
                text = Text(change.text, text.encoding)
        translations.edit(replace(buffer, text=text, version=params.text_document.version))

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: types.DidCloseTextDocumentParams) -> None:
        translations.close(File.at(params.text_document.uri))

    @server.feature(types.TEXT_DOCUMENT_DID_SAVE)
    async def saved(params: types.DidSaveTextDocumentParams) -> None:
        await translations.look_at_disk()

    @server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    async def changed_on_disk(params: types.DidChangeWatchedFilesParams) -> None:
        await translations.look_at_disk()


async def watch(server: Server) -> None:
    while True:
        await asyncio.sleep(_BETWEEN_LOOKS)
        await server.translations.look_at_disk()
