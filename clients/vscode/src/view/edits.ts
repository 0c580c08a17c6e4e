/** Putting the server's edits into VS Code's document, and taking them back. */
import { createHash } from "node:crypto";
import * as vscode from "vscode";
import { editorRange } from "../editors";
import type { Rewording } from "../protocol";
import type { Server } from "../server/server";
import { Trouble } from "../trouble";
import { cellOf, keyOf, nameOf, openDocuments } from "../uris";

/** An edit that has been made, as what would take it back. */
interface Made {
  uri: vscode.Uri;
  range: vscode.Range;
  text: string;
  /** Of the document that it left. */
  digest: string;
}

export class Edits {
  private readonly made: Made[] = [];

  constructor(
    private readonly translation: vscode.Uri,
    private readonly server: Server,
    private readonly say: (text: string) => void,
  ) {}

  async apply(rewording: Rewording): Promise<void> {
    const name = nameOf(this.translation);
    // First, so that the server answers for a version of VS Code's document, and not for the file on disk.
    if (!openDocuments().some(({ uri }) => keyOf(uri) === keyOf(this.translation))) {
      await vscode.workspace.openTextDocument(this.translation);
    }
    const { textDocument, edits } = await this.server.ask("edit", this.translation, rewording);
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(textDocument.uri));
    const [edit] = edits;
    if (!edit) throw new Trouble("The file would read just as it does now.");
    if (document.version !== textDocument.version) throw new Trouble(`${name} has changed meanwhile. Try again.`);
    if (document.getText().includes("\ufffd") && !document.isDirty) {
      throw new Trouble(`${name} has characters that VS Code cannot read. Reopen it with its own encoding first.`);
    }
    this.made.push(await this.replace(document, editorRange(edit.range), edit.newText));
  }

  async undo(): Promise<void> {
    const last = this.made.pop();
    const document = last && (await vscode.workspace.openTextDocument(last.uri));
    if (!document || digestOf(document) !== last.digest) {
      throw new Trouble(`${nameOf(this.translation)} has changed since your edit. Undo that edit in its editor.`);
    }
    await this.replace(document, last.range, last.text);
  }

  /** Saves too, as a decision is saved at once, unless that would save other changes with it. */
  private async replace(document: vscode.TextDocument, range: vscode.Range, text: string): Promise<Made> {
    const [name, file] = [nameOf(this.translation), cellOf(document.uri)?.notebook ?? document];
    const [wasDirty, old, rest] = [
      file.isDirty,
      document.getText(range),
      document.getText().length - document.offsetAt(range.end),
    ];
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, range, text);
    // VS Code refuses it if the document has changed since this call.
    if (!(await vscode.workspace.applyEdit(edit))) throw new Trouble(`${name} is read-only, or has just changed.`);
    const end = document.positionAt(document.getText().length - rest);
    const made = { uri: document.uri, range: range.with({ end }), text: old, digest: digestOf(document) };
    // VS Code gives a tab to a document that stays unsaved.
    if (wasDirty) this.say(`${name} has other unsaved changes, so this one is not saved yet.`);
    else if (!(await file.save())) this.say(`${name} has the change, but could not be saved.`);
    return made;
  }
}

function digestOf(document: vscode.TextDocument): string {
  return createHash("sha256").update(document.getText()).digest("hex");
}
