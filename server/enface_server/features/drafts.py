"""What tells that the user has finished typing a passage: `enface/cursor`, and saving."""

from typing import Any

from lsprotocol import types

from enface_server.notebooks import offsets
from enface_server.params import Params
from enface_server.server import Server


def register(server: Server) -> None:
    translations = server.translations

    @server.feature("enface/cursor")
    def cursor(fields: Any) -> None:
        params = Params(fields)
        uri = params.child("textDocument").string("uri") if "textDocument" in params else ""
        buffer = translations.buffers.get(translations.file_at(uri))
        found = offsets(buffer.text, uri, params.range()) if buffer else None
        for one in translations:
            one.holding.move(found[0] if found and buffer and one.file == buffer.file else None)

    @server.feature(types.TEXT_DOCUMENT_WILL_SAVE)
    def will_save(params: types.WillSaveTextDocumentParams) -> None:
        if params.reason != types.TextDocumentSaveReason.AfterDelay:
            finish(server, params.text_document.uri)


def finish(server: Server, uri: str) -> None:
    if translation := server.translations.get(server.translations.file_at(uri)):
        translation.holding.release()
