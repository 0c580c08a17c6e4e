/** The side bar that lists every language and file, and the commands of its rows. */
import * as vscode from "vscode";
import type { Server } from "../server/server";
import { count, inert } from "../text";
import { report, Trouble } from "../trouble";
import { nameOf } from "../uris";
import { Feed } from "./feed";
import { itemOf } from "./items";
import type { Page } from "./shapes";
import { arranged, grouped, type Node } from "./tree";
import { isOutOfDate, languageName, needsWork } from "./wording";

/** With more pages than this in several languages, the languages start folded. */
const SCREENFUL = 30;

export function sideBar(server: Server): vscode.Disposable {
  const feed = new Feed(server);
  const changeEvent = new vscode.EventEmitter<void>();
  let onlyWork = false;
  const wanted = (page: Page) => !onlyWork || needsWork(page);

  function roots(): Node[] {
    const groups = grouped(feed.pages.values(), (page) => page.language);
    const languages = feed.languages
      .map((language) => ({ kind: "language" as const, language, pages: groups.get(language.language) ?? [] }))
      .sort((first, second) =>
        languageName(first.language.language).localeCompare(languageName(second.language.language)),
      );
    return [...feed.problems.map((problem) => ({ kind: "problem" as const, problem })), ...languages];
  }

  const view = vscode.window.createTreeView<Node>("enface.project", {
    showCollapseAll: true,
    treeDataProvider: {
      onDidChangeTreeData: changeEvent.event,
      getTreeItem: (node) => itemOf(node, feed.languages.length === 1 || feed.pages.size <= SCREENFUL),
      getChildren(node) {
        if (node?.kind === "language") return arranged(node.language.language, node.pages, wanted);
        return node ? (node.kind === "folder" ? node.children : []) : roots();
      },
    },
  });

  function show(): void {
    const behind = [...feed.pages.values()].filter(isOutOfDate).length;
    view.badge = behind ? { value: behind, tooltip: `${count(behind, "translation")} out of date` } : undefined;
    void vscode.commands.executeCommand("setContext", "enface.projectState", feed.state);
    void vscode.commands.executeCommand("setContext", "enface.projectFiltered", onlyWork);
    changeEvent.fire();
  }

  function filter(isOn: boolean): void {
    onlyWork = isOn;
    show();
  }

  const ofRows: Record<string, (translation: vscode.Uri) => Thenable<unknown>> = {
    sideBySide: (translation) => vscode.commands.executeCommand("enface.openSideBySide", translation),
    review: (translation) => vscode.commands.executeCommand("enface.showAlignment", translation),
    accept: (translation) => accept(server, translation).catch(report),
  };
  if (view.visible) feed.follow();
  return vscode.Disposable.from(
    view,
    feed.onChange(show),
    view.onDidChangeVisibility(({ visible }) => visible && feed.follow()),
    vscode.commands.registerCommand("enface.project.showWork", () => filter(true)),
    vscode.commands.registerCommand("enface.project.showAll", () => filter(false)),
    ...Object.entries(ofRows).map(([name, run]) =>
      vscode.commands.registerCommand(`enface.project.${name}`, (node?: Node) =>
        node?.kind === "page" && node.page.target ? run(vscode.Uri.parse(node.page.target)) : undefined,
      ),
    ),
  );
}

async function accept(server: Server, translation: vscode.Uri): Promise<void> {
  const name = vscode.workspace.asRelativePath(translation);
  const { findings, revision } = await server.ask("alignment", translation, {});
  if (findings.some((finding) => finding.code === "unrelated")) {
    throw new Trouble(`${nameOf(translation)} is not accepted: it does not seem to be a translation of its source.`);
  }
  const detail =
    "This confirms every link, in a review file beside the translation. " +
    "From then on, each sentence of the source that changes is marked as outdated.";
  if (
    await vscode.window.showInformationMessage(
      `Accept ${inert(name)} as up to date?`,
      { modal: true, detail },
      "Accept",
    )
  ) {
    await server.ask("review", translation, { action: "accept", revision });
  }
}
