/**
 * Marks where text is missing. VS Code would only underline the next word, which is not at fault.
 * The marks are inlay hints because lines wrap around those; a decoration pushes a line's end out of sight.
 */
import * as vscode from "vscode";
import { DOCUMENTS } from "./candidates";
import { keyOf } from "./uris";

export function markGaps(): vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  /** The version of each document when its diagnostics came. */
  const checked = new WeakMap<vscode.TextDocument, number>();

  async function provideInlayHints(document: vscode.TextDocument, _: vscode.Range, token: vscode.CancellationToken) {
    // After an edit the old places are wrong, while the marks on show have moved with the text.
    const stale = () => (checked.get(document) ?? document.version) !== document.version;
    while (stale() && gapsIn(document).length && !token.isCancellationRequested) {
      await first(changed.event, token.onCancellationRequested);
    }
    return gapsIn(document).map(({ range, message }) => {
      const hint = new vscode.InlayHint(range.start, "⚠ missing");
      return Object.assign(hint, { tooltip: message, paddingRight: true, paddingLeft: true });
    });
  }

  return vscode.Disposable.from(
    changed,
    vscode.languages.registerInlayHintsProvider(DOCUMENTS, {
      provideInlayHints,
      onDidChangeInlayHints: changed.event,
    }),
    vscode.languages.onDidChangeDiagnostics(({ uris }) => {
      const keys = new Set(uris.map(keyOf));
      const documents = vscode.workspace.textDocuments.filter(
        (document) => keys.has(keyOf(document.uri)) && vscode.languages.match(DOCUMENTS, document) > 0,
      );
      for (const document of documents) checked.set(document, document.version);
      if (documents.length) changed.fire();
    }),
  );
}

function gapsIn({ uri }: vscode.TextDocument): vscode.Diagnostic[] {
  return vscode.languages
    .getDiagnostics(uri)
    .filter(({ source, code, range }) => source === "enface" && code === "omission" && range.isEmpty);
}

function first(...events: vscode.Event<unknown>[]): Promise<void> {
  return new Promise((resolve) => {
    const listeners = events.map((event) =>
      event(() => {
        for (const listener of listeners) listener.dispose();
        resolve();
      }),
    );
  });
}
