/** A reviser finishes the job in the alignment view, with keys alone and with the mouse alone. */
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { docx, EXAMPLE } from "./files";
import { Host } from "./host";
import { eventually, type Workbench } from "./workbench";

const host = new Host();
before(() => host.start());
after(() => host.stop());

function partsOf(vscode: Workbench) {
  const { view } = vscode;
  return {
    current: (text: string) => view.locator(".row[aria-selected]", { hasText: text }).waitFor(),
    notice: (text: string) => view.locator("#notice", { hasText: text }).waitFor(),
    summary: (text: string) => view.locator("#summary", { hasText: text }).waitFor(),
    sentence: (text: string) => view.locator("p", { hasText: text }),
    button: (name: string | RegExp) => view.getByRole("button", { name, exact: true }),
    file: (name: string) => readFileSync(`${vscode.folder}/${name}`, "utf8"),
    /** Waits until the row that holds a text has just these sentences. */
    holds: (text: string, ...sentences: string[]) =>
      eventually(async () => assert.deepEqual(await vscode.row(text).locator("p").allTextContents(), sentences)),
  };
}

const DOGS = ["Dogs must be kept on a lead.", "Les chiens doivent être tenus en laisse."] as const;
const CHILDREN = [
  "Children must be accompanied by an adult.",
  "Les enfants doivent être accompagnés d'un adulte.",
] as const;

test("with keys alone: stray typing, search, filters, a far link, a cut, and edits", () =>
  host.window(EXAMPLE, async (vscode) => {
    const { keyboard } = vscode.page;
    const { current, notice, summary, file, holds } = partsOf(vscode);
    const press = async (...keys: string[]) => {
      for (const key of keys) await keyboard.press(key);
    };
    const find = async (words: string, row: string) => {
      await press("Control+f");
      await keyboard.type(words);
      await press("Escape");
      await current(row);
    };
    await vscode.open("lighthouse.fr.md");
    await vscode.command("View: Toggle Primary Side Bar Visibility");
    await vscode.command("Enface: Review Alignment");
    await vscode.status.getByText("3 findings").waitFor();
    await summary("18 links, 0 doubtful, 0 confirmed, 3 findings");
    await vscode.viewFocused();

    await keyboard.type("music and dance");
    await notice("looked like typing");
    await summary("18 links, 0 doubtful, 0 confirmed, 3 findings");
    await press("Escape", "4");
    await eventually(async () => assert.equal(await vscode.view.locator(".row").count(), 3));
    await press("1");

    await find("DOGS must", DOGS[0]);
    await press("Space");
    await find("etre accompagnes", CHILDREN[1]);
    await press("Space");
    await vscode.screenshot("view-selection");
    await press("l");
    await holds(DOGS[0], DOGS[0], CHILDREN[1]);
    await press("Control+z");
    await holds(DOGS[0], ...DOGS);

    await find("dogs", DOGS[0]);
    await press("x", "Home", "ArrowRight");
    await vscode.screenshot("view-cut");
    await press("Enter");
    await vscode.view.getByText("be kept on a lead.", { exact: true }).waitFor();
    await press("j");
    await holds(DOGS[0], ...DOGS);

    // The file changes above the sentence while its box is open.
    await press("F2", "Backspace");
    await keyboard.type(", *sans* exception.");
    const changed = EXAMPLE["lighthouse.fr.md"].replace("Visiter le phare", "Visiter le phare\n\nBienvenue à tous.");
    writeFileSync(`${vscode.folder}/lighthouse.fr.md`, changed);
    await summary("19 links");
    await vscode.screenshot("view-edit");
    await press("Enter");
    const edited = changed.replace("en laisse.", "en laisse, \\*sans\\* exception.");
    await eventually(() => assert.equal(file("lighthouse.fr.md"), edited));
    await holds(DOGS[0], DOGS[0], "Les chiens doivent être tenus en laisse, *sans* exception.");
    await press("Control+z");
    await eventually(() => assert.equal(file("lighthouse.fr.md"), changed));

    await find("red flag", "Not in the translation");
    await press("F2");
    await keyboard.insertText("Ne traversez jamais quand le drapeau rouge flotte, car la mer monte très vite.");
    await press("Enter");
    await vscode.row("red flag").getByText("Ne traversez jamais").waitFor();

    await press("Home", "Shift+ArrowDown", "Shift+ArrowDown", "c");
    await summary(" 3 confirmed");
    await press("Control+Shift+Enter");
    await summary(" 0 unconfirmed");
    await press("Control+z");
    await summary(" 3 confirmed");
    await press("?");
    await vscode.view.getByText("Cut the sentence in two").waitFor();
    await vscode.screenshot("view-keys");
  }));

const unit = (id: string, source: string, target: string) =>
  `<trans-unit id="${id}"><source>${source}</source><target>${target}</target></trans-unit>`;
const PROJECT = {
  "app.xlf": `<xliff version="1.2"><file original="app" source-language="en" target-language="ar"><body>
${unit("gate.hours", "The gate opens at 10. It closes at 6.", "تفتح البوابة في الساعة 10. وتغلق في الساعة 6.")}
${unit("gate.dogs", DOGS[0], "")}
${unit("tower.steps", 'The tower has <g id="1">212</g> steps.', 'يحتوي البرج على <g id="1">221</g> درجة.')}
</body></file></xliff>`,
  "guide.en.md": EXAMPLE["lighthouse.en.md"],
  "guide.fr.docx": docx(EXAMPLE["lighthouse.fr.md"].replace(/^#+ /gm, "").trim().split("\n\n")),
};

test("with the mouse: the units of a closed XLIFF file, a rename, a Word file and a changed source", () =>
  host.window(PROJECT, async (vscode) => {
    const { keyboard } = vscode.page;
    const { notice, summary, sentence, button, file, holds } = partsOf(vscode);
    const tab = (name: string) => vscode.page.locator(".tab", { has: vscode.page.getByText(name, { exact: true }) });
    await vscode.open("app.xlf");
    await vscode.command("Enface: Review Alignment");
    await vscode.row(DOGS[0]).getByRole("rowheader", { name: "gate.dogs" }).waitFor();
    await tab("app.xlf").click({ button: "middle" });

    await vscode.row(DOGS[0]).getByText("Not in the translation").click();
    await button("Edit").click();
    await keyboard.insertText("الكلاب & <القطط> ممنوعة.");
    await vscode.screenshot("view-units");
    await button("Save").click();
    await sentence("الكلاب & <القطط>").waitFor();
    await sentence("221").click();
    await button("Edit").click();
    await vscode.view.locator("textarea").fill("يحتوي البرج على 212 درجة.");
    await sentence("The gate opens").click();
    const expected = PROJECT["app.xlf"]
      .replace("221", "212")
      .replace("<target></target>", "<target>الكلاب &amp; &lt;القطط&gt; ممنوعة.</target>");
    await eventually(() => assert.equal(file("app.xlf"), expected));

    await sentence("The tower").locator(".tick").click();
    await sentence("الكلاب").locator(".tick").click();
    await button("Link").click();
    await notice("unit");
    await button("Clear").click();
    await sentence("The tower").locator(".tick").click();
    await button("Confirm").click();
    await button("1 confirmed").click();
    await holds("", "The tower has 212 steps.", "يحتوي البرج على 212 درجة.");
    await button("Export confirmed").click();
    await vscode.pick("TMX");
    await vscode.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    const exported = /Exported (\S+tmx)/.exec(await vscode.notification("Exported").innerText())?.[1] ?? "";
    assert.deepEqual(file(exported).match(/<seg>[A-Z].*?</g), ["<seg>The tower has 212 steps.<"]);

    // The explorer's rows move when the export appears among them.
    await vscode.listed(exported).waitFor();
    await vscode.listed("app.xlf").click({ button: "right" });
    await vscode.page.getByRole("menuitem", { name: "Rename" }).click({ delay: 200 });
    await vscode.page.locator(".explorer-item input").fill("shop.xlf");
    await keyboard.press("Enter");
    await tab("Alignment: shop.xlf").click();
    await vscode.view.locator("header", { hasText: "shop.xlf" }).waitFor();
    await summary(" 1 confirmed");
    assert.ok(!existsSync(`${vscode.folder}/app.xlf`));
    await vscode.command("View: Close All Editors");

    await vscode.listed("guide.fr.docx").click();
    await tab("guide.fr.docx").waitFor();
    await vscode.command("Enface: Review Alignment");
    await sentence(DOGS[1]).click();
    await button("Edit").click();
    await vscode.view.locator(".box", { hasText: "cannot write this format" }).waitFor();
    await button("Cancel").click();
    await button("Cut").click();
    await vscode.view.locator(".cutter").getByText("tenus").click();
    await vscode.view.getByText("tenus en laisse.", { exact: true }).waitFor();
    await button("Undo").click();
    await holds(DOGS[0], ...DOGS);

    await button("Confirm all").click();
    await summary(" 0 unconfirmed");
    writeFileSync(`${vscode.folder}/guide.en.md`, PROJECT["guide.en.md"].replace("on a lead", "on a short leash"));
    const finding = vscode.row("short leash").locator(".finding", { hasText: "outdated" });
    await finding.locator("del", { hasText: "lead" }).waitFor();
    await finding.locator("ins", { hasText: "short leash" }).waitFor();
    assert.doesNotMatch(await finding.innerText(), /\[-|\{\+/);
    await vscode.screenshot("view-outdated");
    await button("Accept").click();
    await finding.waitFor({ state: "detached" });
    await summary(" 0 unconfirmed");
  }));
