/** The read-only text of Word files and the like, which the server serves from memory. */
import * as vscode from "vscode";
import { COPY_SCHEME } from "./candidates";
import type { Server } from "./server/server";

/** The language client provides them while the server runs. A tab that outlasts a reload is asked for before that. */
export function provideCopies(server: Server): vscode.Disposable {
  return vscode.workspace.registerTextDocumentContentProvider(COPY_SCHEME, {
    async provideTextDocumentContent(uri) {
      const client = await server.start();
      const params = { uri: uri.toString() };
      return (await client.sendRequest<{ text: string }>("workspace/textDocumentContent", params)).text;
    },
  });
}
