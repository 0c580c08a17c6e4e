/** The side bar, in real VS Code. */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { after, before, test } from "node:test";
import { docx, EXAMPLE, write } from "./files";
import { Host } from "./host";
import { eventually } from "./workbench";

const { "lighthouse.en.md": ENGLISH, "lighthouse.fr.md": FRENCH } = EXAMPLE;
const ODD = "$(bug) [x](y).md";
const paragraphs = (text: string) => text.split("\n").flatMap((line) => line.replace(/^#+ /, "") || []);
const SITE = {
  "enface.toml": 'source-language = "en"\n[[files]]\nsource = "en/**"\ntarget = "{lang}/**"\n',
  "en/visit.md": ENGLISH,
  "fr/visit.md": FRENCH,
  "en/boat.md": "The boat is late.\n",
  "fr/boat.md": "Le bateau est en retard.\n",
  "en/leaflet.docx": docx(paragraphs(ENGLISH)),
  "fr/leaflet.docx": docx(paragraphs(FRENCH)),
  [`fr/${ODD}`]: "La source a disparu.\n",
  ...Object.fromEntries(Array.from({ length: 20 }, (_, day) => [`en/news/2024/${day + 1}.md`, `Day ${day + 1}.\n`])),
};

const host = new Host();
before(() => host.start());
after(() => host.stop());

test("a team sees its project, what an edit of a source puts out of date, and accepts a translation", () =>
  host.window({ "notes.txt": "Nothing here is translated.\n" }, async (vscode) => {
    const { page } = vscode;
    const bar = page.locator(".part.sidebar");
    const row = (label: string | RegExp) => bar.getByRole("treeitem", { name: label });
    const icon = page.locator(".activitybar .action-item", { has: page.getByLabel(/^Enface/) });
    const tab = (name: string) => page.locator(".tab.active", { hasText: name });

    await vscode.open("notes.txt");
    assert.deepEqual(host.starts, []);
    await icon.click();
    await bar.getByText("No translations were found").waitFor();
    await vscode.screenshot("project-empty");

    write(vscode.folder, SITE);
    await row(/^French, \d+ findings, \d+%, 20 not translated, 1 without a source/).waitFor();
    await row(/no source/)
      .getByText(/^\$\u200b\(bug\) \[x\]\u200b\(y\)\.md$/)
      .waitFor();
    const visit = row(/^visit\.md, \d+ findings/);
    const findings = /\d+ findings/.exec((await visit.getAttribute("aria-label")) ?? "")?.[0] ?? assert.fail();
    await visit.click();
    await vscode.status.getByText(`→ fr: ${findings}`).waitFor();
    await vscode.command("View: Close All Editors");

    await row(/^news\/2024, 20 not translated/).click();
    await row(/^2\.md, not translated/).click();
    await vscode.editor("en/news/2024/2.md").waitFor();
    await row(/^news\/2024/).click();
    await row("boat.md, no findings").waitFor();
    await vscode.command("Enface: List Only Translations That Need Work");
    await row(/^boat\.md/).waitFor({ state: "detached" });
    assert.equal(await row(/^news/).count(), 0);

    await page.keyboard.press("Control+p");
    await page.locator(".quick-input-box input").fill(`${vscode.folder}/en/visit.md`);
    await eventually(async () => assert.equal(await page.locator(".quick-input-list .monaco-list-row").count(), 1));
    await vscode.pick("visit.md");
    await vscode.editor("en/visit.md").waitFor();
    await vscode.goTo(ENGLISH, "small island");
    await page.keyboard.type("very ");
    await row(/^visit\.md, source changed/).waitFor();
    await icon.locator(".badge", { hasText: "1" }).waitFor();
    await vscode.screenshot("project-changed");

    // With keys alone.
    await vscode.command("Focus on Translations View");
    await page.keyboard.press("End");
    await row(/^visit\.md/)
      .and(bar.locator(".focused"))
      .waitFor();
    await page.keyboard.press("Shift+F10");
    await page.getByRole("menuitem", { name: "Accept as Up to Date" }).waitFor();
    await page.keyboard.press("End");
    await page.keyboard.press("Enter");
    await page.locator(".monaco-dialog-box", { hasText: "Accept fr/visit.md as up to date?" }).waitFor();
    await page.keyboard.press("Enter");
    await visit.waitFor();
    assert.ok(existsSync(`${vscode.folder}/fr/visit.md.enface.jsonl`));

    await vscode.command("File: Revert File");
    await row(/^visit\.md, outdated, 3 findings/).waitFor();
    await vscode.status.getByText("3 findings").waitFor();
    await eventually(async () => assert.equal(await vscode.problems(), 3));
    await row(/^visit\.md/).hover();
    await vscode.screenshot("project-outdated");
    await row(/^visit\.md/)
      .getByRole("button", { name: "Review Alignment" })
      .click();
    await vscode.row("Visiter le phare").waitFor();

    await row(/^leaflet\.docx/).click();
    await eventually(async () => assert.equal(await tab("leaflet.docx").count(), 2));

    process.kill(host.starts[0] ?? assert.fail(), "SIGKILL");
    await eventually(() => assert.equal(host.starts.length, 2));
    write(vscode.folder, { "en/visit.md": ENGLISH.replace("small island", "very small island") });
    await visit.waitFor();
  }));
