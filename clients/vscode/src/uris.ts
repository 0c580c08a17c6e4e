import * as path from "node:path";
import * as vscode from "vscode";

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
