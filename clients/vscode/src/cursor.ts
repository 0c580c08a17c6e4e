/** Tells the server where the cursor is while findings wait, so that they show as soon as it leaves their passage. */
import * as vscode from "vscode";
import { placeIn } from "./editors";
import type { Server } from "./server/server";

export function reportCursor(server: Server): vscode.Disposable {
  const waiting = new Set<string>();

  function report(): void {
    if (!waiting.size) return;
    const editor = vscode.window.activeTextEditor;
    if (!editor) return server.tell("cursor", {});
    const { document, selection } = editor;
    const { range } = placeIn(document, new vscode.Range(selection.active, selection.active));
    server.tell("cursor", { textDocument: { uri: document.uri.toString() }, range });
  }

  return vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor(report),
    vscode.window.onDidChangeTextEditorSelection(report),
    server.onStatus(({ uri, state, summary }) => {
      if (state === "aligning") return;
      if (summary?.held) waiting.add(uri);
      else waiting.delete(uri);
      report();
    }),
  );
}
