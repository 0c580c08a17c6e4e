/** What the server last said of each file, and which translation the user is working on. */
import * as vscode from "vscode";
import { fileOfTab } from "./editors";
import type { Status } from "./protocol";
import type { Server } from "./server/server";
import { inert } from "./text";
import { Trouble } from "./trouble";
import { isOnShow, keyOf, nameOf, openDocuments, originalOf } from "./uris";

export class Pairs {
  private readonly statuses = new Map<string, Status>();
  private readonly changeEvent = new vscode.EventEmitter<void>();
  readonly onChange = this.changeEvent.event;
  /** The translation whose alignment view has the focus. */
  private viewed: vscode.Uri | undefined;

  constructor(private readonly server: Server) {
    server.onStatus((status) => this.note(status));
    server.onStop(() => {
      this.statuses.clear();
      this.changeEvent.fire();
    });
  }

  get translations(): Status[] {
    return [...this.statuses.values()].filter((status) => status.state !== "unpaired");
  }

  /** The file in front of the user. */
  get focused(): vscode.Uri | undefined {
    const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
    const file = tab && fileOfTab(tab);
    const shown = [this.viewed, file, vscode.window.activeTextEditor?.document.uri];
    return shown.map((uri) => uri && originalOf(uri)).find((uri) => uri?.scheme === "file");
  }

  view(translation: vscode.Uri, focused: boolean): void {
    if (focused) this.viewed = translation;
    else if (this.viewed === translation) this.viewed = undefined;
    this.changeEvent.fire();
  }

  /** The pairs that a file is part of: as the translation first, then as the source of those on show. */
  of(file: vscode.Uri): Status[] {
    const is = (uri: string | undefined) => uri !== undefined && keyOf(uri) === keyOf(file);
    const asTarget = this.translations.filter((status) => is(status.uri) || is(status.target?.textUri));
    const asSource = this.translations.filter((status) => is(status.source?.textUri) || is(status.source?.uri));
    return [...new Set([...asTarget, ...asSource.filter(isShown), ...asSource])];
  }

  /** The translation that a command is meant for: the file given or in front, or a translation of that file. */
  async resolve(given?: vscode.Uri): Promise<vscode.Uri> {
    const open = this.translations.filter((status) => isOpen(status.uri)).map((status) => status.uri);
    const file = given ?? this.focused;
    if (!file) return pick(open, new Trouble("Open a translation first."));
    const known = this.of(file)[0];
    if (known && (known.uri === file.toString() || isShown(known))) return vscode.Uri.parse(known.uri);
    const status = await this.server.ask("pair", file, {});
    this.note(status);
    if (status.state !== "unpaired") return file;
    const translations = [...status.translations, ...this.of(file).map((pair) => pair.uri)];
    return pick(
      [...new Map(translations.map((uri) => [keyOf(uri), uri])).values()],
      new Trouble(`No source was found for ${nameOf(file)}.`, { "Choose Source…": ["enface.chooseSource", file] }),
    );
  }

  private note(status: Status): void {
    const key = keyOf(status.uri);
    const before = this.statuses.get(key);
    if (status.state === "closed") this.statuses.delete(key);
    else if (status.state === "aligning" && before) this.statuses.set(key, { ...before, state: "aligning" });
    else this.statuses.set(key, status);
    this.changeEvent.fire();
  }
}

function isOpen(uri: string): boolean {
  return openDocuments().some((document) => keyOf(originalOf(document.uri)) === keyOf(uri));
}

function isShown({ uri, target }: Status): boolean {
  return isOnShow(target?.textUri ?? uri);
}

async function pick(translations: string[], otherwise: Trouble): Promise<vscode.Uri> {
  if (translations.length === 0) throw otherwise;
  const items = translations
    .map((uri) => vscode.Uri.parse(uri))
    .map((uri) => ({ uri, label: inert(vscode.workspace.asRelativePath(uri)) }));
  const chosen =
    items.length === 1 ? items[0] : await vscode.window.showQuickPick(items, { title: "Which translation?" });
  if (!chosen) throw new vscode.CancellationError();
  return chosen.uri;
}
