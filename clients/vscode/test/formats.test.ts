/** The formats of documentation, in real VS Code with the real server. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import type { Locator } from "playwright-core";
import { EXAMPLE } from "./files";
import { Host } from "./host";
import { ECHO, eventually, type Workbench } from "./workbench";

const [ENGLISH, FRENCH] = [EXAMPLE["lighthouse.en.md"], EXAMPLE["lighthouse.fr.md"]];
const CHILDREN = "Children must be accompanied by an adult.";
const LINKED = '.view-overlays [class*="TextEditorDecorationType"]';

const host = new Host();
before(() => host.start());
after(() => host.stop());

async function sideBySide(vscode: Workbench): Promise<void> {
  await vscode.status.getByText(/→ fr: \d+ finding/).waitFor();
  await vscode.command("View: Toggle Primary Side Bar Visibility");
  await vscode.command("Enface: Open Source Side by Side");
}

test("settings start no server; a missing message is inserted, and half-typed JSON raises no pop-up", () => {
  const json = (messages: object) => `${JSON.stringify(messages, null, 2)}\n`;
  const french = json({ stairs: "L'escalier compte 221 marches.", hello: "Bienvenue, {nom} !" });
  const flag = 'Never cross when the "red flag" is flying.';
  const files = {
    "package.json": "{}",
    "build.yml": "on: push\n",
    "build-mac.yml": "on: push\n",
    "en.json": json({ hello: "Welcome, {name}!", flag, stairs: "The staircase has 212 steps." }),
    "fr.json": french,
  };
  return host.window(files, async (vscode) => {
    const { keyboard } = vscode.page;
    await vscode.open("package.json");
    await vscode.open("build-mac.yml");
    await vscode.command("Enface: Choose Source");
    await vscode.page.locator(".quick-input-title", { hasText: "Source of build-mac.yml" }).waitFor();
    await keyboard.press("Escape");
    assert.deepEqual(host.starts, []);

    await vscode.open("fr.json");
    await sideBySide(vscode);
    await eventually(async () => assert.match(await vscode.echoed("en.json"), /^Never cross/));
    await vscode.goTo(french, "marches");
    await vscode.hover("The staircase has 212 steps.");
    await vscode.screenshot("json");
    await keyboard.press("Escape");

    await vscode.goTo(french, '"hello"');
    await keyboard.insertText("?");
    await vscode.status.getByText("expected a key").waitFor();
    await keyboard.press("Backspace");
    await vscode.status.getByText(/→ fr: \d+ finding/).waitFor();
    assert.equal(await vscode.notification("Enface").count(), 0);

    await keyboard.press("Control+.");
    await vscode.page.locator(".action-widget", { hasText: "Insert the omitted source" }).waitFor();
    await keyboard.press("Enter");
    await vscode.editor("fr.json").getByText("Never").waitFor();
    await keyboard.press("Control+s");
    const saved = () => JSON.parse(readFileSync(`${vscode.folder}/fr.json`, "utf8")) as { flag: string };
    await eventually(() => assert.equal(saved().flag, flag));
  });
});

test("reStructuredText", () => {
  const rst = (page: string) =>
    page.replace(/^(#+) (.*)/gm, (_, level: string, title: string) => {
      return `${title}\n${(level === "#" ? "=" : "-").repeat(title.length)}`;
    });
  const french = rst(FRENCH).replace("L'escalier compte 212", ".. note:: L'escalier compte **221**");
  return host.window({ "guide.en.rst": rst(ENGLISH), "guide.fr.rst": french }, async (vscode) => {
    await vscode.open("guide.fr.rst");
    await sideBySide(vscode);
    await eventually(async () => assert.match(await vscode.decorated("guide.fr.rst", ".squiggly-warning"), /221/));
    await vscode.goTo(french, "fants doivent");
    await eventually(async () => assert.equal(await vscode.decorated("guide.en.rst", LINKED), CHILDREN));
    await vscode.hover(CHILDREN);
    await vscode.screenshot("rst");
  });
});

function notebook(page: string): string {
  const [first, ...rest] = page.split(/\n\n(?=## )/).map((source) => ({ cell_type: "markdown", metadata: {}, source }));
  const code = { cell_type: "code", metadata: {}, source: "tide(hour=6)", outputs: [], execution_count: null };
  const metadata = { language_info: { name: "python" } };
  return JSON.stringify({ cells: [first, code, ...rest], metadata, nbformat: 4, nbformat_minor: 4 }, null, 1);
}

const NOTEBOOKS = { "guide.en.ipynb": notebook(ENGLISH), "guide.fr.ipynb": notebook(FRENCH) };

async function openNotebook(vscode: Workbench, name: string): Promise<void> {
  // Until the extensions are loaded, it would open as JSON.
  await vscode.command("Enface: Show the Log");
  await vscode.listed(name).dblclick();
  await vscode.page.locator(".notebookOverlay").waitFor();
}

/** The editor of a cell that is being edited. */
function cell({ page }: Workbench, word: string): Locator {
  return page.locator(".notebookOverlay .monaco-editor:visible", { hasText: word });
}

/** Unlike `Workbench.hover`, without Escape, which would leave the cell. */
async function hoverInCell({ page }: Workbench, text: string): Promise<void> {
  await eventually(async () => {
    await page.keyboard.press("Control+k");
    await page.keyboard.press("Control+i");
    await page.locator(".monaco-hover:visible", { hasText: text }).waitFor({ timeout: 5000 });
  });
}

test("a notebook is checked in its cells as one types, beside the cells of its source", () =>
  host.window(NOTEBOOKS, async (vscode) => {
    const { page } = vscode;
    const problem = (text: string) => page.locator(".markers-panel .monaco-list-row", { hasText: text }).first();
    await openNotebook(vscode, "guide.fr.ipynb");
    await vscode.status.getByText("guide.en.ipynb → fr: 3 findings").waitFor();
    await vscode.command("View: Focus Problems");
    await problem("no counterpart in the source").dblclick();
    await cell(vscode, "Notre").locator(".squiggly-warning").first().waitFor();
    await page.keyboard.press("Delete");
    await vscode.status.getByText("→ fr: 2 findings").waitFor();
    await page.keyboard.press("ArrowRight");
    await hoverInCell(vscode, "The ticket for the tower includes the museum.");
    await hoverInCell(vscode, "guide.en.ipynb, cell 5");

    await sideBySide(vscode);
    await problem("Source: Never start").dblclick();
    await cell(vscode, "Never").locator(ECHO).first().waitFor();
    await problem("Never start across").dblclick();
    await cell(vscode, "chiens").getByText("missing").waitFor();
    await page.keyboard.press("End");
    await page.keyboard.press("ArrowLeft");
    await cell(vscode, "Never").locator(LINKED).first().waitFor();
    await hoverInCell(vscode, "guide.en.ipynb, cell 3");
    await vscode.screenshot("notebook");
  }));

test("the cells of a notebook that is not open are reached from its source, and from the alignment view", () =>
  host.window(NOTEBOOKS, async (vscode) => {
    const { page } = vscode;
    await openNotebook(vscode, "guide.en.ipynb");
    await vscode.view.getByText("It stands on a small island").dblclick();
    await cell(vscode, "Visitors").and(page.locator(".focused")).waitFor();
    await page.keyboard.press("Control+End");
    await hoverInCell(vscode, "Les visiteurs sont les bienvenus");
    await page.keyboard.press("F12");
    await page.locator(".tab.active", { hasText: "guide.fr.ipynb" }).waitFor();
    await cell(vscode, "visiteurs").and(page.locator(".focused")).waitFor();

    await vscode.command("Enface: Review Alignment");
    const view = page.frameLocator('iframe.webview.ready[src*="extensionId=enface"]').frameLocator("#active-frame");
    await view.getByText("Les enfants doivent").dblclick();
    await cell(vscode, "enfants").and(page.locator(".focused")).waitFor();
    await page.keyboard.press("Control+End");
    await view.locator(".row[aria-selected]", { hasText: "Depuis la galerie" }).waitFor();
    await vscode.screenshot("notebook-review");
  }));
