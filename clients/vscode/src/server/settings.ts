/** The settings that name programs. */
import * as vscode from "vscode";
import { Trouble } from "../trouble";
import { fromSetting } from "./programs";

/** VS Code itself withholds an untrusted workspace's values; a user's own may still point into the workspace. */
export function configuredProgram(key: "serverPath" | "pythonPath"): string | undefined {
  const setting = vscode.workspace.getConfiguration("enface").get(key, "").trim();
  if (!setting) return undefined;
  const trusted = vscode.workspace.isTrusted;
  const found = fromSetting(setting, trusted ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath : undefined);
  if (found) return found;
  const advice = trusted ? "Correct it or leave it empty." : "A path into the workspace works once you trust it.";
  throw new Trouble(`The setting enface.${key} names no program: ${setting}. ${advice}`, {
    "Open Settings": ["workbench.action.openSettings", `enface.${key}`],
  });
}
