/** Failures, and how they reach the user. */
import * as vscode from "vscode";
import { LSPErrorCodes, ResponseError } from "vscode-languageclient/node";
import { inert, messageOf } from "./text";

/** A failure with buttons, each a command and its arguments. */
export class Trouble extends Error {
  constructor(
    message: string,
    readonly remedies: Record<string, [string, ...unknown[]]> = {},
  ) {
    super(message);
  }
}

export const SHOW_LOG: Trouble["remedies"] = { "Show Log": ["enface.showLog"] };

export function isCancellation(error: unknown): boolean {
  return (
    error instanceof vscode.CancellationError ||
    (error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled)
  );
}

export function report(error: unknown): void {
  if (isCancellation(error)) return;
  const remedies = error instanceof Trouble ? error.remedies : {};
  void vscode.window.showErrorMessage(inert(messageOf(error)), ...Object.keys(remedies)).then((chosen) => {
    const remedy = chosen && remedies[chosen];
    if (remedy) void vscode.commands.executeCommand(...remedy);
  });
}
