/** The open alignment views, one for each translation. */
import * as vscode from "vscode";
import type { Pairs } from "../pairs";
import type { Server } from "../server/server";
import { keyOf } from "../uris";
import type { ViewState } from "./messages";
import { AlignmentPanel } from "./panel";

const TYPE = "enface.alignment";

export class AlignmentViews implements vscode.Disposable {
  private readonly panels = new Map<string, vscode.WebviewPanel>();
  private readonly restorer = vscode.window.registerWebviewPanelSerializer(TYPE, {
    deserializeWebviewPanel: (panel, state: ViewState | undefined) => {
      if (state?.version === 1) this.adopt(panel, vscode.Uri.parse(state.translation));
      else panel.dispose();
      return Promise.resolve();
    },
  });

  constructor(
    private readonly extension: vscode.Uri,
    private readonly server: Server,
    private readonly pairs: Pairs,
  ) {}

  show(translation: vscode.Uri): void {
    const open = this.panels.get(keyOf(translation));
    if (open) return open.reveal();
    const options = { retainContextWhenHidden: true };
    this.adopt(vscode.window.createWebviewPanel(TYPE, "Alignment", vscode.ViewColumn.Beside, options), translation);
  }

  private adopt(panel: vscode.WebviewPanel, translation: vscode.Uri): void {
    this.panels.set(keyOf(translation), panel);
    const view = new AlignmentPanel(panel, translation, this.server, vscode.Uri.joinPath(this.extension, "dist"));
    this.pairs.view(translation, panel.active);
    panel.onDidChangeViewState(() => this.pairs.view(translation, panel.active));
    panel.onDidDispose(() => {
      view.dispose();
      this.pairs.view(translation, false);
      this.panels.delete(keyOf(translation));
    });
  }

  dispose(): void {
    this.restorer.dispose();
  }
}
