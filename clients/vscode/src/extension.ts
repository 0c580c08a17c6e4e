import * as vscode from "vscode";
import { hasExtension } from "./candidates";
import {
  chooseLanguages,
  chooseSource,
  exportAs,
  exportConfirmed,
  EXPORTS,
  openExample,
  openSideBySide,
} from "./commands";
import { provideCopies } from "./copies";
import { reportCursor } from "./cursor";
import { underlineEchoes } from "./echoes";
import { markGaps } from "./gaps";
import { loadSource } from "./notebooks";
import { noticeTranslations } from "./noticing";
import { Pairs } from "./pairs";
import { sideBar } from "./project/sideBar";
import { followRenames } from "./renames";
import { Server } from "./server/server";
import { sideBySide } from "./sideBySide";
import { reportSight } from "./sight";
import { showMenu, statusBar } from "./statusBar";
import { report } from "./trouble";
import { originalOf } from "./uris";
import { AlignmentViews } from "./view/views";

/** These may hold both languages without saying so, and then pair with nothing until they are named. */
const TABLES = ["csv", "tsv", "xlsx", "docx"];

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
    chooseLanguages: async (file = pairs.focused) =>
      chooseLanguages(server, file && hasExtension(file.path, TABLES) ? file : await pairs.resolve(file)),
    exportConfirmed: async (file) => exportConfirmed(server, await pairs.resolve(file)),
    openExample: () => openExample(context),
    installServer: () => server.install(),
    restartServer: () => server.restart(),
    showLog: () => log.show(),
    showMenu,
  };
  for (const [name, kind] of Object.entries(EXPORTS)) {
    commands[name] = async (file) => exportAs(server, await pairs.resolve(file), kind);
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
    underlineEchoes(),
    reportSight(server),
    reportCursor(server),
    provideCopies(server),
    followRenames(server),
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(`enface.${name}`, (file: unknown) =>
        Promise.resolve(file instanceof vscode.Uri ? originalOf(file) : undefined)
          .then(run)
          .catch(report),
      ),
    ),
    pairs.onChange(() => {
      const files = pairs.translations
        .flatMap(({ uri, target }) => [uri, target?.textUri ?? uri])
        .map((uri) => vscode.Uri.parse(uri).fsPath);
      void vscode.commands.executeCommand("setContext", "enface.translations", files);
    }),
    server.onStatus(loadSource),
    noticeTranslations(server),
    vscode.workspace.onDidGrantWorkspaceTrust(reconsiderServer),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("enface.serverPath")) reconsiderServer();
    }),
  );
}

export function deactivate(): Promise<void> | undefined {
  return running?.stop();
}
