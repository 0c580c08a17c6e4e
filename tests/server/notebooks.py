"""A notebook as an editor has it open: cell by cell."""

import json
from itertools import count

from tests.server.desk import Tab, span

KINDS = {"markdown": 1}


def saved(cells):
    """The file of cells that are given as a language and a text."""
    kinds = {"markdown": "markdown", "raw": "raw"}
    entries = [
        {"cell_type": kinds.get(language, "code"), "metadata": {}, "source": text.splitlines(keepends=True)}
        for language, text in cells
    ]
    metadata = {"language_info": {"name": "python"}}
    return json.dumps({"cells": entries, "metadata": metadata, "nbformat": 4, "nbformat_minor": 4}, indent=1)


class CellTab(Tab):
    version = 1

    def __init__(self, notebook, uri, language, text):
        super().__init__(notebook.editor, uri, text, notebook.desk.encoding)
        self.notebook = notebook
        self.entry = {"kind": KINDS.get(language, 2), "document": uri}
        self.item = {"uri": uri, "languageId": language, "version": 1, "text": text}

    def edit(self, start, end, new):
        self.version += 1
        changes = [{"range": span(self.text, start, end, self.encoding), "text": new}]
        self.notebook.change(textContent=[{"document": {"uri": self.uri, "version": self.version}, "changes": changes}])
        self.text = self.text[:start] + new + self.text[end:]

    def diagnostics(self):
        self.editor.ask("enface/pair", self.notebook.translation)
        heard = self.editor.notices("textDocument/publishDiagnostics", uri=self.uri)
        assert not heard or not heard[-1].params["diagnostics"] or heard[-1].params["version"] == self.version
        return heard[-1].params["diagnostics"] if heard else []


class NotebookTab:
    def __init__(self, desk, uri, cells, translation=None):
        self.desk, self.editor, self.uri, self.translation = desk, desk.editor, uri, translation or uri
        self._handles, self._versions = count(), count(1)
        self.cells = [self._new(*cell) for cell in cells]
        entries, items = [cell.entry for cell in self.cells], [cell.item for cell in self.cells]
        notebook = {"uri": uri, "notebookType": "jupyter-notebook", "version": 0, "cells": entries}
        self.editor.notify("notebookDocument/didOpen", {"notebookDocument": notebook, "cellTextDocuments": items})

    def _new(self, language, text):
        return CellTab(self, f"cell:{self.uri}#{next(self._handles)}", language, text)

    def change(self, **cells):
        notebook = {"uri": self.uri, "version": next(self._versions)}
        self.editor.notify("notebookDocument/didChange", {"notebookDocument": notebook, "change": {"cells": cells}})

    def splice(self, start, end, *cells):
        """Each cell is one that is open already, or a language and a text."""
        old, new = self.cells[start:end], [one if isinstance(one, CellTab) else self._new(*one) for one in cells]
        self.cells[start:end] = new
        structure = {
            "array": {"start": start, "deleteCount": end - start, "cells": [cell.entry for cell in new]},
            "didOpen": [cell.item for cell in new if cell not in old],
            "didClose": [{"uri": cell.uri} for cell in old if cell not in new],
        }
        self.change(structure=structure)

    def codes(self):
        return [cell.codes() for cell in self.cells]

    def close(self):
        cells = [{"uri": cell.uri} for cell in self.cells]
        self.editor.notify(
            "notebookDocument/didClose", {"notebookDocument": {"uri": self.uri}, "cellTextDocuments": cells}
        )
