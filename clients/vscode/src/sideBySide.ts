/** Keeps a translation and its source in step while both are on show. */
import * as vscode from "vscode";
import { editorRange, placeIn } from "./editors";
import { latestOnly } from "./latestOnly";
import type { Pairs } from "./pairs";
import type { Link, SideName } from "./protocol";
import type { Server } from "./server/server";
import { cellOf, editorOf, fileOf, isOnShow, keyOf, notebookEditorOf } from "./uris";

/** How long after we scrolled an editor its scrolling is taken for ours, in milliseconds. */
const ECHO = 400;
/** The API does not tell where lines wrap; this is a fair guess for half a window. */
const WRAP_COLUMN = 70;

interface Facing {
  translation: vscode.Uri;
  side: SideName;
  otherSide: SideName;
  editor: vscode.TextEditor;
  /** The file of the other side. */
  other: string;
}

export function sideBySide(server: Server, pairs: Pairs): vscode.Disposable {
  const linked = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("enface.linkBackground"),
    overviewRulerColor: new vscode.ThemeColor("editorOverviewRuler.rangeHighlightForeground"),
  });
  const missing = vscode.window.createTextEditorDecorationType({
    after: { contentText: "\u00a0", backgroundColor: new vscode.ThemeColor("enface.linkBackground") },
  });
  const scrolledAt = new WeakMap<vscode.TextEditor, number>();
  const enabled = (setting: string) => vscode.workspace.getConfiguration("enface").get(setting, true);

  function facing(editor: vscode.TextEditor): Facing[] {
    const file = fileOf(editor.document.uri);
    return pairs.of(file).flatMap((status) => {
      // Asking about a pair whose alignment was cancelled would start it again.
      if (!status.source || !status.target || status.state === "cancelled") return [];
      if (status.source.uri === status.target.uri) return [];
      const inTarget = keyOf(status.target.textUri) === keyOf(file);
      const [side, otherSide] = inTarget ? (["target", "source"] as const) : (["source", "target"] as const);
      const other = (inTarget ? status.source : status.target).textUri;
      return isOnShow(other) ? [{ translation: vscode.Uri.parse(status.uri), side, otherSide, editor, other }] : [];
    });
  }

  async function linksAt({ translation, side, editor }: Facing, range: vscode.Range): Promise<Link[]> {
    const place = { ...placeIn(editor.document, range), side };
    // Why a pair cannot be aligned is in the status bar; a pop-up at each keystroke would add nothing.
    const reply = await server.ask("alignment", translation, place).catch(() => undefined);
    return reply?.links ?? [];
  }

  function reveal(file: string, range: vscode.Range, how: vscode.TextEditorRevealType, inCell?: { uri: string }): void {
    const [cell, editor] = [inCell && cellOf(inCell.uri), editorOf(file)];
    if (cell) {
      const cells = new vscode.NotebookRange(cell.index, cell.index + 1);
      notebookEditorOf(file)?.revealRange(cells, vscode.NotebookEditorRevealType.InCenterIfOutsideViewport);
    } else if (editor) {
      scrolledAt.set(editor, Date.now());
      editor.revealRange(range, how);
    }
  }

  const highlight = latestOnly(async (follow: boolean) => {
    const editor = vscode.window.activeTextEditor;
    const marks: [vscode.TextEditor | undefined, vscode.Range][] = [];
    for (const pair of editor ? facing(editor) : []) {
      const cursor = pair.editor.selection.active;
      const [link] = await linksAt(pair, new vscode.Range(cursor, cursor));
      if (!link) continue;
      const { range, cell } = link[pair.otherSide];
      const counterpart = editorRange(range);
      if (enabled("highlightLinks")) {
        const own = link[pair.side];
        marks.push([own.cell ? editorOf(own.cell.uri) : pair.editor, editorRange(own.range)]);
        marks.push([editorOf(cell?.uri ?? pair.other), counterpart]);
      }
      if (follow && enabled("syncScrolling")) {
        reveal(pair.other, counterpart, vscode.TextEditorRevealType.InCenterIfOutsideViewport, cell);
      }
    }
    for (const shown of vscode.window.visibleTextEditors) {
      const ranges = marks.filter(([owner]) => owner === shown).map(([, range]) => range);
      shown.setDecorations(
        linked,
        ranges.filter((range) => !range.isEmpty),
      );
      shown.setDecorations(
        missing,
        ranges.filter((range) => range.isEmpty),
      );
    }
  });

  const scroll = latestOnly(async (editor: vscode.TextEditor) => {
    const top = new vscode.Range(0, 0, 0, 0);
    // A cell is on show whole, however its notebook is scrolled.
    for (const pair of cellOf(editor.document.uri) ? [] : facing(editor)) {
      if (editor.visibleRanges[0]?.start.isEqual(top.start)) {
        reveal(pair.other, top, vscode.TextEditorRevealType.AtTop);
        continue;
      }
      const below = lowerHalf(editor);
      const [link] = below ? await linksAt(pair, below) : [];
      if (!link) continue;
      const { start } = editorRange(link[pair.otherSide].range);
      reveal(
        pair.other,
        new vscode.Range(start, start),
        vscode.TextEditorRevealType.InCenter,
        link[pair.otherSide].cell,
      );
    }
  });

  return vscode.Disposable.from(
    linked,
    missing,
    pairs.onChange(() => highlight(false)),
    vscode.window.onDidChangeVisibleTextEditors(() => highlight(true)),
    vscode.window.onDidChangeActiveTextEditor(() => highlight(true)),
    vscode.window.onDidChangeTextEditorSelection(() => highlight(true)),
    vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => {
      if (enabled("syncScrolling") && Date.now() - (scrolledAt.get(textEditor) ?? 0) > ECHO) scroll(textEditor);
    }),
  );
}

/** From about the middle of the editor's window to its bottom. */
function lowerHalf({ document, visibleRanges }: vscode.TextEditor): vscode.Range | undefined {
  const rows: vscode.Position[] = [];
  for (const { start, end } of visibleRanges) {
    for (let line = start.line; line <= Math.min(end.line, document.lineCount - 1); line++) {
      const last = line === end.line ? end.character : document.lineAt(line).text.length;
      let column = line === start.line ? start.character : 0;
      do rows.push(new vscode.Position(line, column));
      while ((column += WRAP_COLUMN) < last);
    }
  }
  const [middle, bottom] = [rows[rows.length >> 1], visibleRanges.at(-1)?.end];
  return middle && bottom && new vscode.Range(middle, bottom);
}
