/** Word files, XLIFF, renames and typing, in real VS Code with the real server. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, renameSync } from "node:fs";
import { after, before, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { docx, EXAMPLE, write } from "./files";
import { Host } from "./host";
import { eventually, type Workbench } from "./workbench";

const [ENGLISH, FRENCH] = [EXAMPLE["lighthouse.en.md"], EXAMPLE["lighthouse.fr.md"]];

const host = new Host();
before(() => host.start());
after(() => host.stop());

/** Waits until the status bar and the Problems panel both count so many. */
async function counted(vscode: Workbench, findings: number): Promise<void> {
  await vscode.status.getByText(findings ? `: ${findings} finding` : "no findings").waitFor();
  await eventually(async () => assert.equal(await vscode.problems(), findings));
}

async function fix(vscode: Workbench, title: string): Promise<void> {
  const action = vscode.page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
  await eventually(async () => {
    await vscode.page.keyboard.press("Escape");
    await vscode.page.keyboard.press("Control+.");
    await action.waitFor({ timeout: 3000 });
  });
  while (!(await action.getAttribute("class"))?.includes("focused")) await vscode.page.keyboard.press("ArrowDown");
  await vscode.page.keyboard.press("Enter");
}

const word = (markdown: string) => docx(markdown.replace(/^#+ /gm, "").trim().split("\n\n"));

test("the findings of a Word pair are problems that lead to the place, also after a reload", () => {
  const settings = JSON.stringify({ "editor.wordWrap": "off" });
  const files = { "tower.en.docx": word(ENGLISH), "tower.fr.docx": word(FRENCH), ".vscode/settings.json": settings };
  return host.window(files, async (vscode) => {
    const copy = vscode.editor("tower.fr.docx.txt");
    await vscode.listed("tower.fr.docx").click();
    await counted(vscode, 3);
    await vscode.page.locator('[id="status.problems"]').click();
    await vscode.page.locator(".markers-panel .monaco-list-row", { hasText: "addition" }).dblclick();
    await eventually(async () => assert.match(await vscode.decorated("tower.fr.docx.txt", ".selected-text"), /^Notre/));
    assert.match((await copy.getAttribute("data-uri")) ?? "", /^enface-text:/);
    await vscode.page.keyboard.type("x");
    await vscode.page.getByText("Change the document itself").first().waitFor();
    await vscode.page.locator(".markers-panel .monaco-list-row", { hasText: "omission" }).dblclick();
    await vscode.command("Enface: Open Source Side by Side");
    await eventually(async () => assert.match(await vscode.echoed("tower.en.docx.txt"), /^Never start/));
    await vscode.screenshot("word");

    await vscode.reload();
    await copy.getByText("Visiter").waitFor();
    await counted(vscode, 3);
    const width = async (part: string) => (await copy.locator(part).first().boundingBox())?.width ?? NaN;
    assert.ok((await width(".view-lines")) <= (await width(".overflow-guard")), "its lines are wrapped");

    write(vscode.folder, {
      "tower.fr.docx": word(FRENCH.replace(/Notre salon[^.]*\. /, "").replace("Visiter", "Visitez")),
    });
    await copy.getByText("Visitez").waitFor();
    await counted(vscode, 2);
  });
});

test("XLIFF, TMX, PO and Qt files are checked as one types", () => {
  const job = (name: string) => readFileSync(`../../examples/job/${name}`, "utf8");
  const message = "<source>The ticket costs 12 euros.</source><translation>Le billet coûte 15 euros.</translation>";
  const unit = `<tuv xml:lang="en"><seg>The tower has 212 steps.</seg></tuv>
<tuv xml:lang="fr"><seg>La tour compte 2120 marches.</seg></tuv>`;
  const files = {
    "tower.tmx": `<tmx version="1.4"><header srclang="en"/><body><tu>\n${unit}\n</tu></body></tmx>\n`,
    "app.po": job("app.po"),
    "leaflet.xlf": job("leaflet.xlf"),
    "tickets.ts": `<!DOCTYPE TS>\n<TS language="fr"><context><message>${message}</message></context></TS>\n`,
  };
  return host.window(files, async (vscode) => {
    const { keyboard } = vscode.page;
    await vscode.open("tickets.ts");
    await counted(vscode, 1);
    assert.equal(await vscode.decorated("tickets.ts", ".squiggly-warning"), "15");
    await vscode.command("View: Close Editor");

    await vscode.open("tower.tmx");
    await eventually(async () => assert.equal(await vscode.decorated("tower.tmx", ".squiggly-warning"), "2120"));
    await vscode.goTo(files["tower.tmx"], "0 marches");
    await keyboard.press("Delete");
    await counted(vscode, 0);

    await vscode.open("app.po");
    await eventually(async () => assert.equal(await vscode.decorated("app.po", ".squiggly-warning"), "%s"));
    await vscode.goTo(files["app.po"], "s minutes");
    await vscode.hover("The next boat leaves in %d minutes.");
    await vscode.screenshot("po");
    await keyboard.press("Escape");
    await keyboard.press("Delete");
    await keyboard.type("d");
    await counted(vscode, 0);

    await vscode.open("leaflet.xlf");
    await vscode.status.getByText(/en → fr: \d+ findings/).waitFor();
    await counted(vscode, Number(/(\d+) findings/.exec(await vscode.status.innerText())?.[1]));
    await vscode.command("Enface: Open Source Side by Side");
    await vscode.view.locator(".finding").first().waitFor();
    await vscode.screenshot("xliff");
  });
});

test("decisions and the chosen source follow a rename, here or elsewhere, and a changed source is accepted", () =>
  host.window({ "original.md": ENGLISH, "draft.md": FRENCH }, async (vscode) => {
    const { keyboard } = vscode.page;
    const reviews = () => readdirSync(vscode.folder).filter((name) => name.endsWith(".jsonl"));
    await vscode.open("draft.md");
    await vscode.command("Enface: Choose Source");
    await vscode.pick("original.md");
    await counted(vscode, 3);
    await vscode.goTo(FRENCH, "salon");
    await fix(vscode, "Dismiss this “addition”");
    await counted(vscode, 2);

    await vscode.listed("draft.md").click();
    await keyboard.press("F2");
    await vscode.page.locator(".explorer-item input").fill("second.md");
    await keyboard.press("Enter");
    await eventually(() => assert.deepEqual(reviews(), ["second.md.enface.jsonl"]));
    await vscode.editor("second.md").waitFor();
    await counted(vscode, 2);
    assert.equal(await vscode.notification("Enface").count(), 0);

    await vscode.command("View: Close All Editors");
    renameSync(`${vscode.folder}/second.md`, `${vscode.folder}/final.md`);
    await vscode.open("final.md");
    await vscode.notification("second.md.enface.jsonl").waitFor();
    await counted(vscode, 2);
    await vscode.screenshot("renamed");

    execFileSync("enface", ["accept", "final.md"], { cwd: vscode.folder });
    write(vscode.folder, { "original.md": ENGLISH.replace("kept on a lead", "held on a lead") });
    await vscode.command("Enface: Open Source Side by Side");
    await eventually(async () => assert.match(await vscode.echoed("original.md"), /held/));
    await vscode.page.locator('[id="status.problems"]').click();
    const diffs = vscode.page.locator(".markers-panel .monaco-list-row", { hasText: "[-kept-]{+held+}" });
    await diffs.dblclick();
    await counted(vscode, 2);
    await vscode.screenshot("outdated");
    await fix(vscode, "Accept");
    await diffs.waitFor({ state: "detached" });
    await counted(vscode, 1);
  }));

test("typing over inserted text raises nothing and moves nothing, until the cursor leaves", () => {
  const files = {
    ...EXAMPLE,
    "sign.en.txt": "The museum opens at 10 in the morning (except in May).\n\nTickets cost 12 euros.\n",
    "sign.he.txt": "המוזיאון נפתח בשעה 10 בבוקר (חוץ מאשר ב-May).\n\nהכרטיסים עולים 12 יורו.\n",
  };
  return host.window(files, async (vscode) => {
    const { keyboard } = vscode.page;
    const editor = vscode.editor("lighthouse.fr.md");
    await vscode.open("lighthouse.fr.md");
    await counted(vscode, 3);
    await vscode.goTo(FRENCH, "Les chiens");
    await fix(vscode, "Insert the omitted source");
    await eventually(async () =>
      assert.match(await vscode.decorated("lighthouse.fr.md", ".squiggly-warning"), /^Never/),
    );

    await vscode.goTo(FRENCH, "Les chiens");
    const seen = new Set<string>();
    for (const [at, key] of "Ne traversez jamais quand le drapeau rouge ".split("").entries()) {
      await keyboard.press("Delete");
      await keyboard.type(key);
      if (at === 0) await counted(vscode, 2);
      if (key === " ") await setTimeout(at > 30 ? 2000 : 100);
      seen.add(`${await vscode.problems()} problems, ${await editor.getByText("⚠").count()} marks`);
    }
    assert.deepEqual([...seen], ["2 problems, 0 marks"]);
    await vscode.screenshot("typing");
    await keyboard.press("Control+Home");
    await eventually(async () => assert.ok((await vscode.problems()) > 2));

    await vscode.open("sign.en.txt");
    await vscode.goTo(files["sign.en.txt"], "seum");
    const passage = (await vscode.hover("המוזיאון")).locator(".rendered-markdown p").first();
    const [first, stop] = await passage.evaluate((paragraph) => {
      const ends = [paragraph.querySelector("strong")?.firstChild, paragraph.lastChild] as Node[];
      return ends.map((node, isLast) => {
        const range = new Range();
        const at = isLast ? (node.textContent ?? "").lastIndexOf(".") : 0;
        range.setStart(node, at);
        range.setEnd(node, at + 1);
        return range.getBoundingClientRect().left;
      });
    });
    assert.ok((stop ?? NaN) < (first ?? NaN), "the full stop is on the left");
    await vscode.screenshot("hebrew");
  });
});
