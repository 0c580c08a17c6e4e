"""Serving the text copies from memory, to clients that have `workspace/textDocumentContent`."""

import asyncio
from pathlib import Path

from lsprotocol import types

from enface import documents
from enface.documents.bilingual import read_bilingual
from enface.errors import EnfaceError
from enface_server.copies import SCHEME
from enface_server.server import Server
from enface_server.shapes import Json
from enface_server.translation import Translation


def register(server: Server) -> None:
    translations = server.translations

    @server.protocol.amendments.append
    def offer(capabilities: types.ServerCapabilities) -> None:
        if server.client.capability("workspace.text_document_content") and capabilities.workspace:
            translations.copies.are_served = True
            capabilities.workspace.text_document_content = types.TextDocumentContentOptions([SCHEME])

    @server.feature(types.WORKSPACE_TEXT_DOCUMENT_CONTENT)
    async def content(params: types.TextDocumentContentParams) -> Json:
        original = translations.copies.original(params.uri)
        if not original or not original.path:
            raise EnfaceError(f"{params.uri}: is not the copy of a document's text")
        for translation in translations:
            if translation.state == "ready" and (snapshot := translation.snapshot):
                for page in (snapshot.target, snapshot.source):
                    if page.file == original and page.shown != original:
                        return {"text": page.text.string}
        return {"text": await asyncio.to_thread(_text_of, original.path)}

    @translations.listeners.append
    def refresh(translation: Translation) -> None:
        if translations.copies.are_served and translation.state == "ready" and (snapshot := translation.snapshot):
            for page in {page.file: page for page in (snapshot.source, snapshot.target)}.values():
                buffer = translations.buffers.get(page.file)
                if buffer and buffer.is_copy and buffer.text.string != page.text.string:
                    server.workspace_text_document_content_refresh(
                        types.TextDocumentContentRefreshParams(page.shown.uri)
                    )


def _text_of(path: Path) -> str:
    """For an editor that has brought back a copy from its last run."""
    return (read_bilingual(path).target if documents.is_bilingual(path) else documents.read(path)).text
