/** The settings that name programs, and the places that they are downloaded from. */
import * as vscode from "vscode";
import { Trouble } from "../trouble";
import type { Network } from "./installing/network";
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

export function network(): Network {
  const text = (name: string) => userSetting<string>(name)?.trim();
  return {
    proxy: text("http.proxy"),
    noProxy: userSetting("http.noProxy"),
    pythonMirror: text("enface.mirror.python"),
    libraryMirror: text("enface.mirror.libraries"),
    encoderMirror: text("enface.mirror.encoder"),
  };
}

/** Never a workspace's value, whatever scope this release of VS Code gives the setting. */
export function userSetting<Value>(name: string): Value | undefined {
  return vscode.workspace.getConfiguration().inspect<Value>(name)?.globalValue;
}
