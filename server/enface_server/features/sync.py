"""Following the editor's buffers, its notebooks and the disk."""

import asyncio
from collections.abc import Iterable, Sequence
from dataclasses import replace

from lsprotocol import types

from enface.errors import EnfaceError
from enface_server.features.drafts import finish
from enface_server.features.pair import renew_choice
from enface_server.features.sight import look
from enface_server.files import Buffer, File
from enface_server.notebooks import Cell, Notebook
from enface_server.positions import Text
from enface_server.server import Server

_BETWEEN_LOOKS = 1.0
"""Many editors watch no files, and none watches outside its workspace. A look is a few `stat` calls a document."""
_NOTEBOOKS = types.NotebookDocumentSyncOptions(
    [
        types.NotebookDocumentFilterWithNotebook(types.NotebookDocumentFilterPattern("**/*.ipynb", scheme=scheme))
        for scheme in ("file", "untitled")
    ]
)


def register(server: Server) -> None:
    translations = server.translations
    texts: dict[File, Buffer] = {}
    notebooks: dict[File, Buffer] = {}
    """A notebook may be open as JSON at the same time. Its cells then count."""
    copies: dict[File, Buffer] = {}
    """By their originals."""

    def shelf_of(uri: str) -> tuple[dict[File, Buffer], File]:
        original = translations.copies.original(uri)
        return (copies, original) if original else (texts, File.at(uri))

    def show(file: File) -> None:
        if buffer := notebooks.get(file) or copies.get(file) or texts.get(file):
            translations.open(buffer)
        else:
            translations.close(file)

    @server.protocol.amendments.append
    def ask_for_notebooks(capabilities: types.ServerCapabilities) -> None:
        if server.client.capability("notebook_document"):
            capabilities.notebook_document_sync = _NOTEBOOKS

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def opened(params: types.DidOpenTextDocumentParams) -> None:
        item, (shelf, file) = params.text_document, shelf_of(params.text_document.uri)
        text = Text(item.text, server.client.encoding)
        shelf[file] = Buffer(file, text, item.version, item.language_id, is_copy=shelf is copies)
        show(file)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: types.DidChangeTextDocumentParams) -> None:
        shelf, file = shelf_of(params.text_document.uri)
        buffer = _open(shelf, file)
        text = _edited(buffer.text, params.content_changes)
        shelf[file] = replace(buffer, text=text, version=params.text_document.version)
        for change in params.content_changes[-1:]:
            if isinstance(change, types.TextDocumentContentChangePartial):
                look(server, params.text_document.uri, change.range)
        if translations.buffers[file] is buffer:
            translations.edit(shelf[file])

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: types.DidCloseTextDocumentParams) -> None:
        shelf, file = shelf_of(params.text_document.uri)
        shelf.pop(file, None)
        show(file)

    @server.feature(types.NOTEBOOK_DOCUMENT_DID_OPEN)
    def opened_notebook(params: types.DidOpenNotebookDocumentParams) -> None:
        item, file, encoding = params.notebook_document, File.at(params.notebook_document.uri), server.client.encoding
        text = Notebook(_cells(item.cells, params.cell_text_documents, (), encoding), encoding)
        notebooks[file] = Buffer(file, text, item.version, "ipynb")
        show(file)

    @server.feature(types.NOTEBOOK_DOCUMENT_DID_CHANGE)
    def changed_notebook(params: types.DidChangeNotebookDocumentParams) -> None:
        buffer = _open(notebooks, File.at(params.notebook_document.uri))
        assert isinstance(buffer.text, Notebook)
        cells = _changed_cells(buffer.text, params.change.cells or types.NotebookDocumentCellChanges())
        if cells != buffer.text.cells:  # running a cell changes only what is known about it
            text = Notebook(cells, buffer.text.encoding)
            notebooks[buffer.file] = replace(buffer, text=text, version=params.notebook_document.version)
            translations.edit(notebooks[buffer.file])

    @server.feature(types.NOTEBOOK_DOCUMENT_DID_CLOSE)
    def closed_notebook(params: types.DidCloseNotebookDocumentParams) -> None:
        notebooks.pop(file := File.at(params.notebook_document.uri), None)
        show(file)

    @server.feature(types.TEXT_DOCUMENT_DID_SAVE)
    async def saved(params: types.DidSaveTextDocumentParams) -> None:
        if not server.client.capability("text_document.synchronization.will_save"):  # which tells why it is saved
            finish(server, params.text_document.uri)
        await asyncio.to_thread(renew_choice, File.at(params.text_document.uri))
        await translations.look_at_disk()

    @server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    async def changed_on_disk(params: types.DidChangeWatchedFilesParams) -> None:
        await translations.look_at_disk()


async def watch(server: Server) -> None:
    while True:
        await asyncio.sleep(_BETWEEN_LOOKS)
        await server.translations.look_at_disk()


def _open(buffers: dict[File, Buffer], file: File) -> Buffer:
    if not (buffer := buffers.get(file)):
        raise EnfaceError(f"{file.uri}: changed, but is not open")
    return buffer


def _edited(text: Text, changes: Iterable[types.TextDocumentContentChangeEvent]) -> Text:
    for change in changes:
        if isinstance(change, types.TextDocumentContentChangePartial):
            text = text.edited(change.range, change.text)
        else:
            text = Text(change.text, text.encoding)
    return text


def _cells(
    wanted: Sequence[types.NotebookCell], opened: Iterable[types.TextDocumentItem], old: Iterable[Cell], encoding: str
) -> list[Cell]:
    """A cell that has only moved is not opened again."""
    known = {cell.uri: cell for cell in old}
    known |= {one.uri: Cell(one.uri, Text(one.text, encoding), one.version, one.language_id, False) for one in opened}
    if lacking := [cell.document for cell in wanted if cell.document not in known]:
        raise EnfaceError(f"{lacking[0]}: is a cell, but is not open")
    return [replace(known[one.document], is_markup=one.kind == types.NotebookCellKind.Markup) for one in wanted]


def _changed_cells(notebook: Notebook, changes: types.NotebookDocumentCellChanges) -> list[Cell]:
    cells = list(notebook.cells)
    if structure := changes.structure:
        array = structure.array
        new = _cells(array.cells or (), structure.did_open or (), cells, notebook.encoding)
        cells[array.start : array.start + array.delete_count] = new
    by_uri = {cell.uri: cell for cell in cells}
    by_uri |= {cell.uri: cell for cell in _cells(changes.data or (), (), cells, notebook.encoding)}
    for content in changes.text_content or ():
        if cell := by_uri.get(content.document.uri):
            by_uri[cell.uri] = replace(cell, text=_edited(cell.text, content.changes), version=content.document.version)
    return list(by_uri.values())
