/** The commands that work on a pair of files. */
import { existsSync } from "node:fs";
import { cp } from "node:fs/promises";
import * as path from "node:path";
import * as vscode from "vscode";
import { BILINGUAL_EXTENSIONS, EXTENSIONS, hasExtension, REVIEW_SUFFIX } from "./candidates";
import { show, showBeside } from "./editors";
import type { Server } from "./server/server";
import { count, inert } from "./text";
import { Trouble } from "./trouble";
import { editorOf, keyOf, nameOf, notebookEditorOf } from "./uris";

interface ExportKind {
  format: string;
  extension: string;
  title: string;
  confirmed?: boolean;
}

export const EXPORTS = {
  exportTmx: { format: "tmx", extension: "tmx", title: "TMX" },
  exportXliff: { format: "xliff", extension: "xlf", title: "XLIFF" },
  exportReport: { format: "html", extension: "report.html", title: "HTML Report" },
};

export async function openSideBySide(server: Server, translation: vscode.Uri): Promise<void> {
  const { source, target, message } = await server.ask("pair", translation, {});
  if (!source || !target) throw new Trouble(message ?? `${nameOf(translation)} is not aligned yet.`);
  const [sourceText, targetText] = [vscode.Uri.parse(source.textUri), vscode.Uri.parse(target.textUri)];
  const active = vscode.window.activeNotebookEditor?.notebook.uri ?? vscode.window.activeTextEditor?.document.uri;
  if (keyOf(sourceText) === keyOf(targetText)) {
    // One file holds both languages, and only the view can set them side by side.
    await vscode.commands.executeCommand("enface.showAlignment", translation);
  } else if (active && keyOf(active) === keyOf(sourceText)) {
    await showBeside(targetText);
  } else {
    await show(targetText, { viewColumn: (editorOf(targetText) ?? notebookEditorOf(targetText))?.viewColumn });
    await showBeside(sourceText, { preserveFocus: true });
  }
}

export async function chooseSource(server: Server, translation: vscode.Uri | undefined): Promise<void> {
  if (!translation) throw new Trouble("Open the translation first, then choose its source.");
  if (hasExtension(translation.fsPath, BILINGUAL_EXTENSIONS)) {
    const remedies: Trouble["remedies"] = { "Choose Languages…": ["enface.chooseLanguages", translation] };
    throw new Trouble(`${nameOf(translation)} holds its own source.`, remedies);
  }
  const folder = vscode.Uri.joinPath(translation, "..");
  const neighbours = (await vscode.workspace.fs.readDirectory(folder))
    .filter(
      ([name, type]) => type & vscode.FileType.File && hasExtension(name, EXTENSIONS) && name !== nameOf(translation),
    )
    .map(([name]) => ({ label: `$(file) ${inert(name)}`, uri: vscode.Uri.joinPath(folder, name) }));
  const browse = { label: "$(folder-opened) Browse…", uri: undefined };
  const forget = { label: "$(discard) Find the source by the files' names again", uri: undefined };
  const mayBeChosen = translation.toString() in server.choices.all || existsSync(translation.fsPath + REVIEW_SUFFIX);
  const items = [...neighbours, browse, ...(mayBeChosen ? [forget] : [])];
  const title = `Source of ${inert(nameOf(translation))}`;

  const chosen = await vscode.window.showQuickPick(items, { title });
  const filters = { Documents: EXTENSIONS };
  const source =
    chosen === browse ? (await vscode.window.showOpenDialog({ title, defaultUri: folder, filters }))?.[0] : chosen?.uri;
  if (!source && chosen !== forget) return;
  const status = await server.choose(translation, source);
  if (status.state === "failed") throw new Trouble(status.message ?? "The files cannot be aligned.");
}

/** For a memory or a table of many languages, and where a language is guessed wrongly. */
export async function chooseLanguages(server: Server, translation: vscode.Uri): Promise<void> {
  const tagsIn = (text: string) => /^\s*([a-z][\w-]+)[\s,>→]+([a-z][\w-]+)\s*$/i.exec(text);
  const typed = await vscode.window.showInputBox({
    title: `Languages of ${inert(nameOf(translation))}`,
    prompt: "The language of the source, then that of the translation.",
    placeHolder: "en pt-BR",
    validateInput: (text) => (tagsIn(text) ? undefined : "Give two language tags, such as: en pt-BR"),
  });
  const [, sourceLanguage, targetLanguage] = tagsIn(typed ?? "") ?? [];
  if (sourceLanguage && targetLanguage) await server.ask("pair", translation, { sourceLanguage, targetLanguage });
}

export async function exportConfirmed(server: Server, translation: vscode.Uri): Promise<void> {
  const { summary } = await server.ask("pair", translation, {});
  if (summary?.confirmed === 0) throw new Trouble(`No link of ${nameOf(translation)} is confirmed yet.`);
  const items = [EXPORTS.exportTmx, EXPORTS.exportXliff].map((format) => ({ label: format.title, format }));
  const chosen = await vscode.window.showQuickPick(items, { title: "Export the confirmed links as" });
  if (chosen) await exportAs(server, translation, { ...chosen.format, confirmed: true });
}

export async function exportAs(server: Server, translation: vscode.Uri, kind: ExportKind): Promise<void> {
  const stem = path.parse(nameOf(translation)).name + (kind.confirmed ? ".confirmed" : "");
  const isOwnName = `${stem}.${kind.extension}`.toLowerCase() === nameOf(translation).toLowerCase();
  const output = await vscode.window.showSaveDialog({
    title: `Export ${kind.title}`,
    defaultUri: vscode.Uri.joinPath(translation, "..", `${stem}${isOwnName ? ".aligned" : ""}.${kind.extension}`),
    filters: { [kind.title]: [kind.extension.replace(/.*\./, "")] },
  });
  if (!output) return;
  const { leftOut, notices } = await server.ask("export", translation, {
    format: kind.format,
    output: { uri: output.toString() },
    confirmed: kind.confirmed ?? false,
  });
  for (const notice of notices) void vscode.window.showWarningMessage(inert(notice));
  const why = kind.confirmed ? "unconfirmed or without a counterpart" : "untranslated or without a counterpart";
  const rest = leftOut ? ` It leaves out ${count(leftOut, "passage")}, ${why}.` : "";
  if (!(await vscode.window.showInformationMessage(inert(`Exported ${nameOf(output)}.${rest}`), "Open"))) return;
  if (kind.format === "html" && !vscode.env.remoteName) await vscode.env.openExternal(output);
  else await vscode.commands.executeCommand("vscode.open", output);
}

/** Opens a copy, which can be edited and reviewed. */
export async function openExample(context: vscode.ExtensionContext): Promise<void> {
  const folder = path.join(context.globalStorageUri.fsPath, "example");
  await cp(context.asAbsolutePath("dist/example"), folder, { recursive: true, force: false });
  await showBeside(vscode.Uri.file(path.join(folder, "lighthouse.fr.md")));
}
