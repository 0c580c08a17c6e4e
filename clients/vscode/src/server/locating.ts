/** Which program is the server, and the offer to install one. */
import * as vscode from "vscode";
import type { Installer } from "./installer";
import { onPath } from "./programs";
import { configuredProgram } from "./settings";

export async function locate(
  installer: Installer,
  log: vscode.LogOutputChannel,
): Promise<[program: string, reason: string]> {
  const configured = configuredProgram("serverPath");
  if (configured) return [configured, "named by enface.serverPath"];
  const found = onPath("enface-server");
  if (found) return [found, "found on PATH"];
  const state = await installer.state();
  if (state === "current") return [installer.server, "installed by this extension"];
  log.info(`No enface-server on PATH, and the extension's own is ${state}`);
  const [message, button] =
    state === "absent"
      ? [
          "Enface needs its server to check translations. Install it in a private folder? This needs Python and downloads its libraries.",
          "Install",
        ]
      : ["This release of Enface comes with a new server. Install it?", "Update"];
  void vscode.window.showInformationMessage(message, button, "Use My Own…").then((chosen) => {
    if (chosen === button) void vscode.commands.executeCommand("enface.installServer");
    else if (chosen) void vscode.commands.executeCommand("workbench.action.openSettings", "enface.serverPath");
  });
  throw new vscode.CancellationError();
}
