/** The open alignment views, one for each translation. */
import * as vscode from "vscode";
import type { Pairs } from "../pairs";
import type { Server } from "../server/server";
import { keyOf } from "../uris";
import type { ViewState } from "./messages";
import { AlignmentPanel } from "./panel";

const TYPE = "enface.alignment";

interface View extends vscode.Disposable {
  panel: vscode.WebviewPanel;
  translation: vscode.Uri;
}

export class AlignmentViews implements vscode.Disposable {
  private readonly views = new Map<string, View>();
  private readonly renames = vscode.workspace.onDidRenameFiles(({ files }) =>
    files.forEach((file) => this.follow(file)),
  );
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
    const open = this.views.get(keyOf(translation));
    if (open) return open.panel.reveal();
    const options = { retainContextWhenHidden: true };
    this.adopt(vscode.window.createWebviewPanel(TYPE, "Alignment", vscode.ViewColumn.Beside, options), translation);
  }

  private adopt(panel: vscode.WebviewPanel, translation: vscode.Uri): void {
    // A rename may put one translation in the place of another.
    this.views.get(keyOf(translation))?.panel.dispose();
    const dispose = () => {
      parts.dispose();
      this.pairs.view(translation, false);
      this.views.delete(keyOf(translation));
    };
    const parts = vscode.Disposable.from(
      new AlignmentPanel(panel, translation, this.server, vscode.Uri.joinPath(this.extension, "dist")),
      panel.onDidChangeViewState(() => this.pairs.view(translation, panel.active)),
      panel.onDidDispose(dispose),
    );
    this.views.set(keyOf(translation), { panel, translation, dispose });
    this.pairs.view(translation, panel.active);
  }

  /** Turns the views of a renamed file, or of the files in a renamed folder, to their new names. */
  private follow({ oldUri, newUri }: vscode.FileRenameEvent["files"][number]): void {
    for (const [key, view] of [...this.views]) {
      if (!`${key}/`.startsWith(`${keyOf(oldUri)}/`)) continue;
      view.dispose();
      this.adopt(view.panel, newUri.with({ path: newUri.path + view.translation.path.slice(oldUri.path.length) }));
    }
  }

  dispose(): void {
    this.restorer.dispose();
    this.renames.dispose();
  }
}
