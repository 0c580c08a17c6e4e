/** The extension's half of an alignment view: it carries alignments to the page, and decisions to the server. */
import * as vscode from "vscode";
import { isNotebook } from "../candidates";
import { editorRange, placeIn, showBeside } from "../editors";
import { latestOnly } from "../latestOnly";
import type { Alignment, Link, Place, Rewording, SideName, Summary } from "../protocol";
import type { Server } from "../server/server";
import { messageOf } from "../text";
import { isCancellation, report } from "../trouble";
import { editorOf, fileOf, keyOf, nameOf } from "../uris";
import { itemsOf } from "./alternatives";
import { Edits } from "./edits";
import type { FromView, ToView } from "./messages";
import { page } from "./page";

const NOT_ALIGNED = "These texts are not aligned at present.";

export class AlignmentPanel implements vscode.Disposable {
  private readonly listeners: vscode.Disposable;
  private shown: (Omit<Alignment, "links" | "findings"> & { summary: Summary }) | undefined;
  private decisions = Promise.resolve();
  /** How many decisions are under way. */
  private deciding = 0;
  private disposed = false;
  private readonly edits: Edits;
  /** The latest question of whether a sentence can be edited. */
  private asked: Rewording | undefined;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly translation: vscode.Uri,
    private readonly server: Server,
    assets: vscode.Uri,
  ) {
    panel.title = `Alignment: ${nameOf(translation)}`;
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
    panel.webview.html = page(panel.webview, assets, translation);
    this.edits = new Edits(translation, server, (text) => this.post({ kind: "notice", text }));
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
          this.interrupt(status.message ?? NOT_ALIGNED);
      }),
      // A new server counts its revisions afresh.
      server.onStop(() => (this.shown = undefined)),
      // An edit from the view moves the cursor of an editor too.
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => panel.active || this.followCursor(textEditor)),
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
        return this.settle(() => this.server.ask("review", this.translation, message.decision));
      case "alternatives":
        return this.settle(() => this.pickAlternative(message.place));
      case "mayEdit":
        return this.mayEdit(message.rewording);
      case "edit":
        return this.settle(() => this.edits.apply(message.rewording));
      case "unedit":
        return this.settle(() => this.edits.undo());
      case "export":
        return vscode.commands.executeCommand("enface.exportConfirmed", this.translation);
      case "open":
        return this.open(message.link, message.side);
    }
  }

  /** Sends the alignment, unless the page has it: the status is cheap to ask for, and a book's links are not. */
  private async refresh(): Promise<void> {
    try {
      const { revision, summary, message } = await this.server.ask("pair", this.translation, {});
      // Findings that were held back while the user typed come with no new revision.
      if (revision === this.shown?.revision && summary?.findings === this.shown.summary.findings) return;
      const alignment = await this.server.ask("alignment", this.translation, {});
      if (revision === null || !summary) return this.interrupt(message ?? NOT_ALIGNED);
      const { source, target } = alignment;
      // The revision of the counts: if the links are newer, the status that says so brings counts to match.
      this.shown = { revision, source, target, summary };
      const names = { source: nameOf(source.uri), target: nameOf(target.uri) };
      this.post({ kind: "alignment", alignment, names, summary });
    } catch (error) {
      this.interrupt(isCancellation(error) ? "Waiting for the server." : messageOf(error));
    }
  }

  private interrupt(text: string): void {
    this.shown = undefined;
    this.post({ kind: "interrupted", text });
  }

  /** Makes changes in order, and fetches the alignment only after the last. */
  private settle(change: () => Promise<unknown>): Promise<void> {
    this.deciding++;
    return (this.decisions = this.decisions.then(async () => {
      let done = true;
      try {
        await change();
      } catch (error) {
        [done, this.shown] = [false, undefined];
        // The page must know of a refused confirmation before it gets the alignment, or it would tick the link again.
        this.post({ kind: "settled", done, cause: isCancellation(error) ? undefined : messageOf(error) });
      }
      if (--this.deciding === 0) await this.refresh();
      if (done) this.post({ kind: "settled", done });
    }));
  }

  private async mayEdit(rewording: Rewording): Promise<void> {
    this.asked = rewording;
    try {
      await this.server.ask("edit", this.translation, rewording);
    } catch (error) {
      if (this.asked === rewording) this.post({ kind: "readOnly", cause: messageOf(error) });
    }
  }

  private async pickAlternative(place: Place): Promise<void> {
    const { revision, alternatives } = await this.server.ask("alignGap", this.translation, {
      ...place,
      side: "source",
    });
    const chosen = await vscode.window.showQuickPick(itemsOf(alternatives), { title: "Ways to align this passage" });
    if (!chosen) throw new vscode.CancellationError();
    await this.server.ask("review", this.translation, { action: "set", links: chosen.links, revision });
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
