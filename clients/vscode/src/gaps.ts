/** Marks where text is missing. VS Code would only underline the next word, which is not at fault. */
import * as vscode from "vscode";

export function markGaps(): vscode.Disposable {
  const mark = vscode.window.createTextEditorDecorationType({
    before: {
      contentText: "[…]",
      margin: "0 0.3em",
      fontWeight: "bold",
      color: new vscode.ThemeColor("editorWarning.foreground"),
    },
  });
  const update = () => {
    for (const editor of vscode.window.visibleTextEditors) {
      const gaps = vscode.languages
        .getDiagnostics(editor.document.uri)
        .filter(({ source, code, range }) => source === "enface" && code === "omission" && range.isEmpty)
        .map(({ range }) => range);
      editor.setDecorations(mark, gaps);
    }
  };
  return vscode.Disposable.from(
    mark,
    vscode.languages.onDidChangeDiagnostics(update),
    vscode.window.onDidChangeVisibleTextEditors(update),
  );
}
