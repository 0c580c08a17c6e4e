/** The extension's half of an alignment view: it carries alignments to the page, and decisions to the server. */
import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { isNotebook } from "../candidates";
import { editorRange, placeIn, showBeside } from "../editors";
import { latestOnly } from "../latestOnly";
import type { Alignment, Decision, Link, Place, SideName } from "../protocol";
import type { Server } from "../server/server";
import { messageOf } from "../text";
import { isCancellation, report } from "../trouble";
import { editorOf, fileOf, keyOf, nameOf } from "../uris";
import { itemsOf } from "./alternatives";
import type { FromView, ToView } from "./messages";

export class AlignmentPanel implements vscode.Disposable {
  private readonly listeners: vscode.Disposable;
  private shown: Omit<Alignment, "links" | "findings"> | undefined;
  private decisions = Promise.resolve();
  /** How many decisions are under way. */
  private deciding = 0;
  private disposed = false;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly translation: vscode.Uri,
    private readonly server: Server,
    assets: vscode.Uri,
  ) {
    panel.title = `Alignment: ${nameOf(translation)}`;
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
    panel.webview.html = page(panel.webview, assets, translation);
    const refreshSoon = latestOnly(() => this.refresh());
    this.listeners = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromView) => this.receive(message).catch(report)),
      panel.onDidChangeViewState(() => panel.visible && refreshSoon()),
      server.onStatus((status) => {
        if (keyOf(status.uri) !== keyOf(translation)) return;
        if (status.state === "closed") this.shown = undefined;
        if (!panel.visible || this.deciding) return;
        if (status.state === "ready" || (status.state === "closed" && panel.active)) refreshSoon();
        else if (status.state !== "aligning" && status.state !== "closed")
          this.interrupt(status.message ?? "These texts are not aligned at present.");
      }),
      // A new server counts its revisions afresh.
      server.onStop(() => (this.shown = undefined)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.followCursor(textEditor)),
    );
  }

  private post(message: ToView): void {
    if (!this.disposed) void this.panel.webview.postMessage(message);
  }

  private async receive(message: FromView): Promise<void> {
    switch (message.kind) {
      case "ready": {
        this.shown = undefined;
        await this.refresh();
        const editor = editorOf(this.translation);
        if (editor?.selection.active.isAfter(new vscode.Position(0, 0))) this.followCursor(editor);
        return;
      }
      case "decide":
        return this.settle(() => Promise.resolve(message.decision));
      case "alternatives":
        return this.settle(() => this.pickAlternative(message.place));
      case "open":
        return this.open(message.link, message.side);
    }
  }

  /** Sends the alignment, unless the page has it: the status is cheap to ask for, and a book's links are not. */
  private async refresh(): Promise<void> {
    try {
      const { revision, summary } = await this.server.ask("pair", this.translation, {});
      if (revision === this.shown?.revision) return;
      const alignment = await this.server.ask("alignment", this.translation, {});
      const { source, target } = alignment;
      this.shown = { revision: alignment.revision, source, target };
      const names = { source: nameOf(source.uri), target: nameOf(target.uri) };
      this.post({ kind: "alignment", alignment, names, pending: summary?.pending ?? 0 });
    } catch (error) {
      this.interrupt(isCancellation(error) ? "Waiting for the server." : messageOf(error));
    }
  }

  private interrupt(text: string): void {
    this.shown = undefined;
    this.post({ kind: "notice", text });
  }

  /** Takes decisions in order, and fetches the alignment only after the last. */
  private settle(choose: () => Promise<Decision | undefined>): Promise<void> {
    this.deciding++;
    return (this.decisions = this.decisions.then(async () => {
      let decision: Decision | undefined;
      let failure: unknown;
      try {
        decision = await choose();
        if (decision) await this.server.ask("review", this.translation, decision);
      } catch (error) {
        failure = error;
        this.shown = undefined;
      }
      const done = decision !== undefined && !failure;
      // The page must know of a refused confirmation before it gets the alignment, or it would tick the link again.
      if (!done) this.post({ kind: "settled", done });
      if (--this.deciding === 0) await this.refresh();
      if (done) this.post({ kind: "settled", done });
      if (failure) this.post({ kind: "notice", text: messageOf(failure) });
    }));
  }

  private async pickAlternative(place: Place): Promise<Decision | undefined> {
    const { revision, alternatives } = await this.server.ask("alignGap", this.translation, {
      ...place,
      side: "source",
    });
    const chosen = await vscode.window.showQuickPick(itemsOf(alternatives), { title: "Ways to align this passage" });
    return chosen && { action: "set", links: chosen.links, revision };
  }

  private async open(link: Link, side: SideName): Promise<void> {
    if (!this.shown) return;
    const file = vscode.Uri.parse(this.shown[side].textUri);
    let place: Place = link[side];
    if (isNotebook(file) && this.shown[side].version === null) {
      await vscode.workspace.openNotebookDocument(file);
      place = (await this.server.ask("alignment", this.translation, {})).links[link.index]?.[side] ?? place;
    }
    await showBeside(place.cell ? vscode.Uri.parse(place.cell.uri) : file, { selection: editorRange(place.range) });
  }

  private followCursor({ document, selection }: vscode.TextEditor): void {
    for (const side of ["source", "target"] as const) {
      if (this.shown && keyOf(this.shown[side].textUri) === keyOf(fileOf(document.uri))) {
        this.post({ kind: "cursor", side, place: placeIn(document, selection) });
      }
    }
  }

  dispose(): void {
    this.disposed = true;
    this.listeners.dispose();
  }
}

/** No text of a document is ever part of this page's markup: the script sets it as text. */
function page(webview: vscode.Webview, assets: vscode.Uri, translation: vscode.Uri): string {
  const asset = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  const nonce = randomUUID();
  const policy = `default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="stylesheet" nonce="${nonce}" href="${asset("style.css")}">
<title>Alignment</title>
</head>
<body data-translation="${encodeURIComponent(translation.toString())}">
<script nonce="${nonce}" src="${asset("view.js")}"></script>
</body>
</html>`;
}
