/** Between the protocol's places and VS Code's editors. */
import * as vscode from "vscode";
import type { Range } from "./protocol";
import { keyOf } from "./uris";

export function editorRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** VS Code's own ranges turn into arrays in JSON. */
export function plainRange({ start, end }: vscode.Range): Range {
  return { start: { line: start.line, character: start.character }, end: { line: end.line, character: end.character } };
}

/** Shows a file in the editor group that has it already, or else beside the active one. */
export async function showBeside(uri: vscode.Uri, options: vscode.TextDocumentShowOptions = {}) {
  const { all, activeTabGroup } = vscode.window.tabGroups;
  const others = all.filter((group) => group !== activeTabGroup);
  const holder = others.find((group) =>
    group.tabs.some(({ input }) => input instanceof vscode.TabInputText && keyOf(input.uri) === keyOf(uri)),
  );
  const viewColumn = (holder ?? others[0])?.viewColumn ?? vscode.ViewColumn.Beside;
  return vscode.window.showTextDocument(uri, { viewColumn, preview: false, ...options });
}
