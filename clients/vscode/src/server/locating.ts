/** Which program is the server. */
import * as vscode from "vscode";
import type { Installer } from "./installer";
import { variables } from "./installing/network";
import { onPath } from "./programs";
import { configuredProgram, network } from "./settings";

export async function locate(
  installer: Installer,
  log: vscode.LogOutputChannel,
): Promise<[program: string, reason: string, env: NodeJS.ProcessEnv]> {
  const configured = configuredProgram("serverPath");
  const env = variables(network(), process.env);
  if (configured) return [configured, "named by enface.serverPath", env];
  const found = onPath("enface-server");
  if (found) return [found, "found on PATH", env];
  const own = await installer.server();
  if (own) return [own, "installed by this extension", installer.variables];
  log.info("No enface-server on PATH, and the extension has installed none");
  throw new vscode.CancellationError();
}
