import * as path from "node:path";
import * as vscode from "vscode";
import { COPY_SCHEME } from "./candidates";

/** One spelling for a file: the server and VS Code escape differently, and Windows ignores case. */
export function keyOf(uri: vscode.Uri | string): string {
  const key = (typeof uri === "string" ? vscode.Uri.parse(uri) : uri).toString();
  return process.platform === "win32" ? key.toLowerCase() : key;
}

export function nameOf(uri: vscode.Uri | string): string {
  return path.posix.basename((typeof uri === "string" ? vscode.Uri.parse(uri) : uri).path);
}

export function editorOf(uri: vscode.Uri | string): vscode.TextEditor | undefined {
  return vscode.window.visibleTextEditors.find((editor) => keyOf(editor.document.uri) === keyOf(uri));
}

export function notebookEditorOf(uri: vscode.Uri | string): vscode.NotebookEditor | undefined {
  return vscode.window.visibleNotebookEditors.find((editor) => keyOf(editor.notebook.uri) === keyOf(uri));
}

export function isOnShow(uri: vscode.Uri | string): boolean {
  return (editorOf(uri) ?? notebookEditorOf(uri)) !== undefined;
}

export function openDocuments(): { uri: vscode.Uri }[] {
  return [...vscode.workspace.textDocuments, ...vscode.workspace.notebookDocuments];
}

export function cellOf(uri: vscode.Uri | string): vscode.NotebookCell | undefined {
  const key = keyOf(uri);
  if (!key.startsWith("vscode-notebook-cell:")) return undefined;
  const cells = vscode.workspace.notebookDocuments.flatMap((notebook) => notebook.getCells());
  return cells.find((cell) => keyOf(cell.document.uri) === key);
}

/** The file of a document, which for a cell is its notebook. */
export function fileOf(uri: vscode.Uri): vscode.Uri {
  return cellOf(uri)?.notebook.uri ?? uri;
}

/** The file of which a document is the text copy, or else the document itself. */
export function originalOf(uri: vscode.Uri): vscode.Uri {
  return uri.scheme === COPY_SCHEME ? uri.with({ scheme: "file", path: uri.path.replace(/\.txt$/, "") }) : uri;
}
