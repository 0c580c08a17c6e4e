/**
 * The read-only text of Word files and the like, which the server serves from memory. It is a file system, since VS Code
 * brings back the tabs of those after a reload, and not the tabs of the language client's own documents.
 */
import * as vscode from "vscode";
import { COPY_SCHEME } from "./candidates";
import type { Server } from "./server/server";
import { messageOf } from "./text";

export function provideCopies(server: Server): vscode.Disposable {
  const changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  let mtime = Date.now();

  async function readFile(uri: vscode.Uri): Promise<Uint8Array> {
    try {
      const client = await server.start();
      const params = { uri: uri.toString() };
      const { text } = await client.sendRequest<{ text: string }>("workspace/textDocumentContent", params);
      // With this mark it is read as UTF-8, whatever `files.encoding` says.
      return Buffer.from(`\ufeff${text}`);
    } catch (error) {
      throw vscode.FileSystemError.Unavailable(messageOf(error));
    }
  }

  function refuse(uri: vscode.Uri): never {
    throw vscode.FileSystemError.NoPermissions(uri);
  }

  const provider: vscode.FileSystemProvider = {
    onDidChangeFile: changed.event,
    watch: () => vscode.Disposable.from(),
    stat: ({ path }) => {
      const type = path.endsWith(".txt") ? vscode.FileType.File : vscode.FileType.Directory;
      return { type, ctime: 0, mtime, size: 0 };
    },
    readFile,
    readDirectory: () => [],
    createDirectory: refuse,
    writeFile: refuse,
    delete: refuse,
    rename: refuse,
  };
  const isReadonly = new vscode.MarkdownString("This is only the text of a document. Change the document itself.");
  return vscode.Disposable.from(
    changed,
    vscode.workspace.registerFileSystemProvider(COPY_SCHEME, provider, { isReadonly, isCaseSensitive: true }),
    server.onStart((client) =>
      client.onRequest("workspace/textDocumentContent/refresh", ({ uri }: { uri: string }) => {
        mtime = Math.max(mtime + 1, Date.now());
        changed.fire([{ type: vscode.FileChangeType.Changed, uri: vscode.Uri.parse(uri) }]);
      }),
    ),
  );
}
