/** How each row of the side bar looks, and what a click on it does. */
import * as vscode from "vscode";
import { CONTAINER_EXTENSIONS, hasExtension } from "../candidates";
import { inert } from "../text";
import { nameOf } from "../uris";
import type { Page } from "./shapes";
import type { Node } from "./tree";
import { groupSummary, isOutOfDate, languageDetails, languageName, pageDetails, pageSummary } from "./wording";

const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

/** `isOpen` says whether a language shows its pages from the start. */
export function itemOf(node: Node, isOpen: boolean): vscode.TreeItem {
  switch (node.kind) {
    case "problem": {
      const { uri, message } = node.problem;
      const cause = message.replace(`${vscode.Uri.parse(uri).fsPath}: `, "");
      return { ...row(`!${uri}`, nameOf(uri), [cause], [message]), iconPath: icon("error"), command: opening(uri) };
    }
    case "language": {
      const { language, pages } = node;
      const [name, summary] = [languageName(language.language), groupSummary(pages, language)];
      return {
        ...row(language.language, name, summary, [name, ...languageDetails(language), summary.join(", ")]),
        iconPath: icon(pages.some((page) => page.checking) ? "sync" : "globe"),
        collapsibleState: isOpen ? Expanded : Collapsed,
      };
    }
    case "folder": {
      const summary = groupSummary(node.pages);
      return {
        ...row(node.id, node.name, summary, [node.name, summary.join(", ")]),
        iconPath: icon("symbol-folder"),
        collapsibleState: node.isOpen ? Expanded : Collapsed,
      };
    }
    case "page":
      return pageItem(node.name, node.page);
  }
}

function pageItem(name: string, page: Page): vscode.TreeItem {
  const isBilingual = page.source === page.target;
  const files = [...new Set([page.source, page.target ?? page.source])].map((uri) =>
    vscode.workspace.asRelativePath(vscode.Uri.parse(uri)),
  );
  // The marks that make a unit outdated are in the file, and accepting does not remove them.
  const acceptable = !isBilingual || page.sourceChanges > 0;
  return {
    ...row(`#${page.id}`, name, pageSummary(page), [files.join(" → "), ...pageDetails(page)]),
    iconPath: icon(iconOf(page)),
    contextValue: page.state === "checked" || page.state === "waiting" ? (acceptable ? "pair" : "bilingual") : "other",
    command: commandOf(page),
  };
}

function row(id: string, label: string, summary: string[], tooltip: string[]): vscode.TreeItem {
  return {
    id,
    label: inert(label),
    description: inert(summary.join(" · ")),
    tooltip: inert(tooltip.join("\n")),
    accessibilityInformation: { label: [label, ...summary].join(", ") },
  };
}

const COLOURS = {
  error: "problemsErrorIcon.foreground",
  warning: "problemsWarningIcon.foreground",
  history: "problemsWarningIcon.foreground",
  info: "problemsInfoIcon.foreground",
  check: "testing.iconPassed",
  question: "problemsWarningIcon.foreground",
  "circle-large-outline": "disabledForeground",
  sync: "descriptionForeground",
  globe: "icon.foreground",
  "symbol-folder": "icon.foreground",
};

function icon(name: keyof typeof COLOURS): vscode.ThemeIcon {
  return new vscode.ThemeIcon(name, new vscode.ThemeColor(COLOURS[name]));
}

function iconOf(page: Page): keyof typeof COLOURS {
  if (page.checking) return "sync";
  if (page.state === "missing") return "circle-large-outline";
  if (page.state === "orphan") return "question";
  if (page.state === "failed") return "error";
  if (isOutOfDate(page)) return "history";
  return page.errors ? "error" : page.warnings ? "warning" : page.infos ? "info" : "check";
}

function commandOf({ source, target, state, changedLines: [line] }: Page): vscode.Command {
  if (!target) return opening(source);
  const file = vscode.Uri.parse(target);
  if (state === "orphan" || !hasExtension(file.path, CONTAINER_EXTENSIONS)) return opening(target, line);
  return { title: "Open", command: "enface.openSideBySide", arguments: [file] };
}

function opening(uri: string, line?: number): vscode.Command {
  const options = line ? [{ selection: new vscode.Range(line - 1, 0, line - 1, 0) }] : [];
  return { title: "Open", command: "vscode.open", arguments: [vscode.Uri.parse(uri), ...options] };
}
