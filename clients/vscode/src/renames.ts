/** A running server hears of renamed files from the language client. This starts one for a review that must follow. */
import { readdir } from "node:fs/promises";
import * as path from "node:path";
import * as vscode from "vscode";
import { REVIEW_SUFFIX } from "./candidates";
import type { Server } from "./server/server";
import { report } from "./trouble";

export function followRenames(server: Server): vscode.Disposable {
  async function follow({ files }: vscode.FileRenameEvent): Promise<void> {
    const wasRunning = server.running;
    await server.choices.rename(files);
    if (wasRunning || !(await Promise.all(files.map(concernsReview))).includes(true)) return;
    const names = files.map(({ oldUri, newUri }) => ({ oldUri: oldUri.toString(), newUri: newUri.toString() }));
    await (await server.start()).sendNotification("workspace/didRenameFiles", { files: names });
  }
  return vscode.workspace.onDidRenameFiles((event) => follow(event).catch(report));
}

/** The review of a renamed file lies beside its old name, and so may one that names it as a source. */
async function concernsReview({ oldUri, newUri }: { oldUri: vscode.Uri; newUri: vscode.Uri }): Promise<boolean> {
  if (oldUri.scheme !== "file") return false;
  const beside = await readdir(path.dirname(oldUri.fsPath)).catch(() => []);
  const within = await readdir(newUri.fsPath).catch(() => []);
  return [...beside, ...within].some((name) => name.endsWith(REVIEW_SUFFIX));
}
