/** Between the protocol's places and VS Code's editors. */
import * as vscode from "vscode";
import { isNotebook } from "./candidates";
import type { Place, Range } from "./protocol";
import { cellOf, editorOf, fileOf, keyOf } from "./uris";

export function editorRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** VS Code's own ranges turn into arrays in JSON. */
export function placeIn({ uri }: vscode.TextDocument, { start, end }: vscode.Range): Place {
  const plain = ({ line, character }: vscode.Position) => ({ line, character });
  return { range: { start: plain(start), end: plain(end) }, ...(cellOf(uri) && { cell: { uri: uri.toString() } }) };
}

export function fileOfTab({ input }: vscode.Tab): vscode.Uri | undefined {
  const isFile =
    input instanceof vscode.TabInputText ||
    input instanceof vscode.TabInputNotebook ||
    input instanceof vscode.TabInputCustom;
  return isFile ? input.uri : undefined;
}

/** Shows a file or a cell. A notebook opens in its own editor, unless it is on show as JSON. */
export async function show(uri: vscode.Uri, options: vscode.TextDocumentShowOptions): Promise<void> {
  const inCells = isNotebook(fileOf(uri)) && !editorOf(fileOf(uri));
  if (inCells) await vscode.commands.executeCommand("vscode.open", uri, { preview: false, ...options });
  else await vscode.window.showTextDocument(uri, { preview: false, ...options });
}

/** Shows a file in the editor group that has it already, or else beside the active one. */
export async function showBeside(uri: vscode.Uri, options: vscode.TextDocumentShowOptions = {}) {
  const { all, activeTabGroup } = vscode.window.tabGroups;
  const others = all.filter((group) => group !== activeTabGroup);
  const key = keyOf(fileOf(uri));
  const holder = others.find((group) => group.tabs.map(fileOfTab).some((file) => file && keyOf(file) === key));
  const viewColumn = (holder ?? others[0])?.viewColumn ?? vscode.ViewColumn.Beside;
  return show(uri, { viewColumn, ...options });
}
