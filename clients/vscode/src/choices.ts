/**
 * The chosen sources that are in no review file: it could not be written, or an earlier release made the choice.
 * The server forgets these when it exits.
 */
import type * as vscode from "vscode";

const KEY = "sources.v1";

export class Choices {
  constructor(private readonly state: vscode.Memento) {}

  /** By translation. */
  get all(): Record<string, string> {
    return this.state.get(KEY, {});
  }

  async set(translation: string, source: string | undefined): Promise<void> {
    const others = Object.entries(this.all).filter(([uri]) => uri !== translation);
    await this.state.update(KEY, Object.fromEntries(source ? [...others, [translation, source]] : others));
  }

  async rename(files: vscode.FileRenameEvent["files"]): Promise<void> {
    const renamed = (uri: string) => {
      const move = files.find(({ oldUri }) => `${uri}/`.startsWith(`${oldUri.toString()}/`));
      return move ? move.newUri.toString() + uri.slice(move.oldUri.toString().length) : uri;
    };
    await this.state.update(KEY, Object.fromEntries(Object.entries(this.all).map((choice) => choice.map(renamed))));
  }
}
