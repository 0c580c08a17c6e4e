/** The server can point into a notebook's cells only while VS Code holds them. That needs no tab. */
import * as vscode from "vscode";
import type { DefinitionMiddleware } from "vscode-languageclient/node";
import { isNotebook } from "./candidates";
import type { Status } from "./protocol";

/** Whether it could be loaded. If it is broken, the server says why. */
async function load(uri: vscode.Uri): Promise<boolean> {
  try {
    await vscode.workspace.openNotebookDocument(uri);
    return true;
  } catch {
    return false;
  }
}

export async function loadSource({ source, target }: Status): Promise<void> {
  if (!source || source.version !== null || target?.version === null) return;
  const uri = vscode.Uri.parse(source.uri);
  if (isNotebook(uri)) await load(uri);
}

/** Asks again once the notebooks that the first answer led to are loaded. */
export const provideDefinition: DefinitionMiddleware["provideDefinition"] = async (document, position, token, ask) => {
  const found = await ask(document, position, token);
  const uris = [found ?? []].flat().map((place) => ("uri" in place ? place.uri : place.targetUri));
  const loaded = await Promise.all(uris.filter(isNotebook).map(load));
  return loaded.includes(true) ? ask(document, position, token) : found;
};
