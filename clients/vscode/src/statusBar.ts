/** The status bar item, and the menu behind it. */
import * as vscode from "vscode";
import type { Pairs } from "./pairs";
import type { Status } from "./protocol";
import type { Server } from "./server/server";
import { count, inert } from "./text";
import { nameOf } from "./uris";

const MENU = [
  { label: "$(book) Open source side by side", command: "enface.openSideBySide" },
  { label: "$(arrow-swap) Review alignment", command: "enface.showAlignment" },
  { label: "$(warning) Show findings", command: "workbench.actions.view.problems" },
  { label: "$(file) Choose source…", command: "enface.chooseSource" },
  { label: "$(globe) Choose languages…", command: "enface.chooseLanguages" },
  { label: "$(export) Export TMX…", command: "enface.exportTmx" },
  { label: "$(export) Export XLIFF…", command: "enface.exportXliff" },
  { label: "$(export) Export HTML report…", command: "enface.exportReport" },
  { label: "$(export) Export confirmed links…", command: "enface.exportConfirmed" },
  { label: "$(output) Show the log", command: "enface.showLog" },
];

export async function showMenu(): Promise<void> {
  const chosen = await vscode.window.showQuickPick(MENU, { title: "Enface" });
  if (chosen) await vscode.commands.executeCommand(chosen.command);
}

export function statusBar(server: Server, pairs: Pairs): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("pair", vscode.StatusBarAlignment.Left);
  item.name = "Enface";
  const update = () => {
    const status = pairs.focused && pairs.of(pairs.focused)[0];
    if (!status && !server.unavailable) return item.hide();
    [item.text, item.tooltip] = status ? describe(status) : ["$(warning) Enface: no server", "Click to try again."];
    item.command = status ? "enface.showMenu" : "enface.restartServer";
    item.backgroundColor =
      status?.state === "failed" ? new vscode.ThemeColor("statusBarItem.errorBackground") : undefined;
    item.show();
  };
  return vscode.Disposable.from(
    item,
    pairs.onChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.window.onDidChangeActiveNotebookEditor(update),
    vscode.window.tabGroups.onDidChangeTabs(update),
  );
}

function describe({ state, message, source, target, summary }: Status): [text: string, tooltip: string] {
  if (state === "failed") return [`$(error) Enface: ${inert(shortened(message ?? "failed"))}`, message ?? ""];
  if (state === "cancelled") return ["$(debug-pause) Enface: stopped", "The next edit aligns the texts again."];
  if (!source || !target || !summary) return ["$(sync~spin) Enface: aligning", "The first time takes longer."];
  const icon = state === "aligning" || summary.pending ? "$(sync~spin)" : "$(arrow-swap)";
  // The Problems panel lists no hints.
  const problems = summary.findings - summary.severities.hint;
  const findings = problems ? count(problems, "finding") : "no findings";
  const from = source.uri === target.uri ? source.language : inert(nameOf(source.uri));
  return [
    `${icon} ${from} → ${target.language}: ${findings}`,
    `${nameOf(source.uri)} (${source.language}) → ${nameOf(target.uri)} (${target.language})\n` +
      `${count(summary.links, "link")}, ${summary.doubtful} doubtful, ${summary.confirmed} confirmed` +
      (summary.pending ? `, ${summary.pending} still to compare` : ""),
  ];
}

function shortened(message: string): string {
  return message.length > 60 ? `…${message.slice(-59)}` : message;
}
