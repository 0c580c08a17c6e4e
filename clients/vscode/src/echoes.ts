/**
 * A finding also shows in the source, and in each further cell of a notebook. There it is underlined all the same, but
 * is only a hint, so that the Problems panel counts it once.
 */
import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";

/** By severity. */
const COLOURS = ["editorError", "editorWarning", "editorInfo"];
const severities = new WeakMap<vscode.Diagnostic, number>();

export const handleDiagnostics: Middleware["handleDiagnostics"] = (uri, diagnostics, next) => {
  for (const diagnostic of diagnostics as (vscode.Diagnostic & { data?: { echo?: boolean } })[]) {
    if (!diagnostic.data?.echo) continue;
    severities.set(diagnostic, diagnostic.severity);
    diagnostic.severity = vscode.DiagnosticSeverity.Hint;
  }
  next(uri, diagnostics);
};

export function underlineEchoes(): vscode.Disposable {
  const underlines = COLOURS.map((colour) =>
    vscode.window.createTextEditorDecorationType({
      textDecoration: `underline wavy var(--vscode-${colour}-foreground) 1px`,
      overviewRulerColor: new vscode.ThemeColor(`${colour}.foreground`),
      overviewRulerLane: vscode.OverviewRulerLane.Right,
      rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
    }),
  );

  function draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const diagnostics = vscode.languages.getDiagnostics(editor.document.uri);
      for (const [severity, underline] of underlines.entries()) {
        const ranges = diagnostics.filter((one) => severities.get(one) === severity).map(({ range }) => range);
        editor.setDecorations(underline, ranges);
      }
    }
  }

  return vscode.Disposable.from(
    ...underlines,
    vscode.languages.onDidChangeDiagnostics(draw),
    vscode.window.onDidChangeVisibleTextEditors(draw),
  );
}
