/** Starting the server when the user opens something that may be a translation, and not before. */
import * as vscode from "vscode";
import { CONTAINER_EXTENSIONS, hasExtension, isQt, mayBePaired, TEXT_EXTENSIONS } from "./candidates";
import { fileOfTab } from "./editors";
import type { Server } from "./server/server";
import { report } from "./trouble";
import { openDocuments } from "./uris";

export function noticeTranslations(server: Server): vscode.Disposable {
  async function startFor(uri: vscode.Uri, isSure = false): Promise<void> {
    if (server.wanted) return server.recall(uri);
    const chosen = Object.entries(server.choices.all).flat().includes(uri.toString());
    // Asked again after the wait, so that two files opened together make one offer to install.
    if ((isSure || chosen || (await mayBePaired(uri.fsPath))) && !server.wanted) await server.start().catch(report);
  }

  async function notice(document: { uri: vscode.Uri } | vscode.TextDocument): Promise<void> {
    const { uri } = document;
    if (uri.scheme !== "file") return;
    if ("getText" in document && isQt(uri.fsPath, document.getText(new vscode.Range(0, 0, 3, 0)))) {
      if (document.languageId !== "xml") await vscode.languages.setTextDocumentLanguage(document, "xml");
      await startFor(uri, true);
    } else if (hasExtension(uri.fsPath, TEXT_EXTENSIONS)) {
      await startFor(uri);
    }
  }

  /** A Word file has a tab, but no text that the server would be shown. */
  async function noticeTab(tab: vscode.Tab | undefined): Promise<void> {
    const uri = tab && fileOfTab(tab);
    if (uri?.scheme !== "file" || !hasExtension(uri.fsPath, CONTAINER_EXTENSIONS)) return;
    await startFor(uri);
    // A failure shows in the translation's status.
    if (server.wanted && !server.unavailable) await server.ask("pair", uri, {}).catch(() => undefined);
  }

  for (const document of openDocuments()) void notice(document);
  void noticeTab(vscode.window.tabGroups.activeTabGroup.activeTab);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenNotebookDocument(notice),
    vscode.workspace.onDidSaveNotebookDocument(notice),
    vscode.workspace.onDidOpenTextDocument(notice),
    vscode.workspace.onDidSaveTextDocument(notice),
    vscode.window.onDidChangeActiveTextEditor((editor) => editor && notice(editor.document)),
    vscode.window.tabGroups.onDidChangeTabs(({ opened, changed }) =>
      noticeTab([...opened, ...changed].find((tab) => tab.isActive)),
    ),
  );
}
