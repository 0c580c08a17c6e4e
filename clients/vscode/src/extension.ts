import * as vscode from "vscode";
import { hasExtension, mayBePaired, TEXT_EXTENSIONS } from "./candidates";
import { chooseSource, exportAs, EXPORTS, openExample, openSideBySide } from "./commands";
import { markGaps } from "./gaps";
import { loadSource } from "./notebooks";
import { Pairs } from "./pairs";
import { sideBar } from "./project/sideBar";
import { Server } from "./server/server";
import { sideBySide } from "./sideBySide";
import { reportSight } from "./sight";
import { showMenu, statusBar } from "./statusBar";
import { report } from "./trouble";
import { openDocuments } from "./uris";
import { AlignmentViews } from "./view/views";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("Enface", { log: true });
  const server = (running = new Server(context, log));
  const pairs = new Pairs(server);
  const views = new AlignmentViews(context.extensionUri, server, pairs);

  const commands: Record<string, (file?: vscode.Uri) => unknown> = {
    openSideBySide: async (file) => openSideBySide(server, await pairs.resolve(file)),
    showAlignment: async (file) => views.show(await pairs.resolve(file)),
    chooseSource: (file) => chooseSource(server, file ?? pairs.focused),
    openExample: () => openExample(context),
    installServer: () => server.install(),
    restartServer: () => server.restart(),
    showLog: () => log.show(),
    showMenu,
  };
  for (const [name, kind] of Object.entries(EXPORTS)) {
    commands[name] = async (file) => exportAs(server, await pairs.resolve(file), kind);
  }

  async function notice({ uri }: { uri: vscode.Uri }): Promise<void> {
    if (uri.scheme !== "file" || !hasExtension(uri.fsPath, TEXT_EXTENSIONS)) return;
    if (server.wanted) return server.recall(uri);
    const chosen = Object.entries(server.choices).flat().includes(uri.toString());
    // Asked again after the wait, so that two files opened together make one offer to install.
    if ((chosen || (await mayBePaired(uri.fsPath))) && !server.wanted) await server.start().catch(report);
  }

  function reconsiderServer(): void {
    if (server.wanted) server.restart().catch(report);
  }

  context.subscriptions.push(
    log,
    views,
    statusBar(server, pairs),
    sideBySide(server, pairs),
    sideBar(server),
    markGaps(),
    reportSight(server),
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(`enface.${name}`, (file: unknown) =>
        Promise.resolve(file instanceof vscode.Uri ? file : undefined)
          .then(run)
          .catch(report),
      ),
    ),
    pairs.onChange(() => {
      const files = pairs.translations.map((status) => vscode.Uri.parse(status.uri).fsPath);
      void vscode.commands.executeCommand("setContext", "enface.translations", files);
    }),
    server.onStatus(loadSource),
    vscode.workspace.onDidOpenNotebookDocument(notice),
    vscode.workspace.onDidSaveNotebookDocument(notice),
    vscode.workspace.onDidOpenTextDocument(notice),
    vscode.workspace.onDidSaveTextDocument(notice),
    vscode.window.onDidChangeActiveTextEditor((editor) => editor && notice(editor.document)),
    vscode.workspace.onDidGrantWorkspaceTrust(reconsiderServer),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("enface.serverPath")) reconsiderServer();
    }),
  );
  for (const document of openDocuments()) void notice(document);
}

export function deactivate(): Promise<void> | undefined {
  return running?.stop();
}
