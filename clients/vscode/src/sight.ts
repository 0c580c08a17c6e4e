/** Tells the server what the user sees, so that it compares the meaning of that text first. */
import * as vscode from "vscode";
import type { Server } from "./server/server";
import { fileOf, keyOf } from "./uris";

export function reportSight(server: Server): vscode.Disposable {
  /** The files in which the server has something left to compare, by translation. */
  const busy = new Map<string, string[]>();

  function report({ document, visibleRanges }: vscode.TextEditor): void {
    const [first, last] = [visibleRanges[0], visibleRanges.at(-1)];
    if (!first || !last || ![...busy.values()].flat().includes(keyOf(fileOf(document.uri)))) return;
    const range = { start: { line: first.start.line, character: 0 }, end: { line: last.end.line + 1, character: 0 } };
    server.tell("visible", { textDocument: { uri: document.uri.toString() }, range });
  }

  return vscode.Disposable.from(
    vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => report(textEditor)),
    server.onStatus(({ uri, summary, source, target }) => {
      if (!summary?.pending || !source || !target) return void busy.delete(uri);
      busy.set(uri, [keyOf(source.textUri), keyOf(target.textUri)]);
      // The last report counts.
      const { visibleTextEditors, activeTextEditor } = vscode.window;
      for (const editor of [...visibleTextEditors, activeTextEditor]) if (editor) report(editor);
    }),
  );
}
