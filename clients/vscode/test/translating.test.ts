/** A translator's day in real VS Code, with the real server. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { docx, EXAMPLE } from "./files";
import { Host } from "./host";
import { eventually, type Workbench } from "./workbench";

const [SOURCE, TRANSLATION] = ["lighthouse.en.md", "lighthouse.fr.md"] as const;
const MISSING =
  "Ne traversez jamais quand le drapeau rouge flotte, car la mer monte plus vite que vous ne pouvez courir. ";
const LINKED = '.view-overlays [class*="TextEditorDecorationType"]';

const host = new Host();
before(() => host.start());
after(() => host.stop());

async function exported(vscode: Workbench, command: string, file: string): Promise<string> {
  await vscode.command(command);
  await vscode.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
  await vscode.notification(`Exported ${file}`).waitFor();
  return readFileSync(`${vscode.folder}/${file}`, "utf8");
}

test("read the source, mend an omission, correct a link, find it kept, and export", () =>
  host.window(EXAMPLE, async (vscode) => {
    const { keyboard } = vscode.page;
    const warnings = (name: string) => vscode.decorated(name, ".squiggly-warning");
    await vscode.open(TRANSLATION);
    await vscode.status.getByText(/lighthouse.en.md → fr: \d+ findings/).waitFor();
    await eventually(async () => assert.match(await warnings(TRANSLATION), /Notre salon de thé/));

    const gaps = () => vscode.editor(TRANSLATION).locator(".view-line", { hasText: "⚠" }).count();
    await eventually(async () => assert.equal(await gaps(), 1));

    await vscode.command("View: Toggle Primary Side Bar Visibility");
    await vscode.command("Enface: Open Source Side by Side");
    await eventually(async () => assert.match(await vscode.echoed(SOURCE), /^Never start across.*you can run\.$/));
    await vscode.goTo(EXAMPLE[TRANSLATION], "fants doivent");
    await eventually(async () => {
      assert.equal(await vscode.decorated(SOURCE, LINKED), "Children must be accompanied by an adult.");
      assert.equal(await vscode.decorated(TRANSLATION, LINKED), "Les enfants doivent être accompagnés d'un adulte.");
    });
    const hover = await vscode.hover("Children must be accompanied by an adult.");
    assert.equal(await hover.locator("strong").textContent(), "Children");
    await vscode.screenshot("side-by-side");
    await keyboard.press("Escape");

    await vscode.goTo(EXAMPLE[TRANSLATION], "Les chiens");
    await keyboard.insertText(MISSING);
    await eventually(async () => assert.deepEqual([await vscode.echoed(SOURCE), await gaps()], ["", 0]));
    await keyboard.press("Control+s");

    await vscode.command("Enface: Review Alignment");
    const sentences = (text: string) => vscode.row(text).locator("p").count();
    await vscode.row("Children must").click();
    await keyboard.press("m");
    await eventually(async () => assert.equal(await sentences("Children must"), 4));
    await keyboard.press("s");
    await eventually(async () => assert.equal(await sentences("Children must"), 2));
    await keyboard.press("z");
    await eventually(async () => assert.equal(await sentences("Children must"), 4));

    await vscode.reload();
    await eventually(async () => assert.equal(await sentences("Children must"), 4));
    assert.equal(await vscode.row("Children must").locator(".confidence").textContent(), "✓");

    const tmx = await exported(vscode, "Enface: Export TMX", "lighthouse.fr.tmx");
    assert.ok(tmx.includes("<seg>Children must be accompanied by an adult. From the gallery,"), tmx);
    assert.ok(tmx.includes(`<seg>${MISSING.trim()}</seg>`), tmx);
    assert.match(await exported(vscode, "Enface: Export XLIFF", "lighthouse.fr.xlf"), /<xliff[^]*Les chiens/);
    assert.match(
      await exported(vscode, "Enface: Export HTML Report", "lighthouse.fr.report.html"),
      /<html[^]*Les chiens/,
    );
  }));

test("review by keyboard alone, in a view that follows the theme", () =>
  host.window(EXAMPLE, async (vscode) => {
    const { keyboard } = vscode.page;
    const selected = vscode.view.locator(".row[aria-selected]");
    const summary = (text: string) => vscode.view.locator("#summary", { hasText: text }).waitFor();
    await vscode.open(TRANSLATION);
    await vscode.command("View: Toggle Primary Side Bar Visibility");
    await vscode.status.click();
    await vscode.pick("Review alignment");
    await vscode.row("Never start across").locator(".finding", { hasText: "omission" }).waitFor();

    await vscode.viewFocused();
    await keyboard.press("n");
    await selected.filter({ hasText: "Never start across" }).waitFor();
    await vscode.screenshot("review");
    await keyboard.press("d");
    await vscode.row("Never start across").locator(".finding").waitFor({ state: "detached" });

    await keyboard.press("Control+f");
    await keyboard.type("dogs must");
    await selected.filter({ hasText: "Dogs must be kept" }).waitFor();
    await keyboard.press("Escape");

    await keyboard.press("Home");
    await keyboard.type("ccc");
    await summary(" 3 confirmed");
    await selected.filter({ hasText: "Visitors are welcome" }).waitFor();
    await keyboard.press("Control+z");
    await summary(" 2 confirmed");
    await selected.filter({ hasText: "It stands on a small island" }).waitFor();

    await keyboard.press("u");
    await vscode.row("It stands on a small island").getByText("Not in the translation").waitFor();
    await keyboard.press("s");
    await vscode.view.locator("#notice", { hasText: /split/ }).waitFor();
    await keyboard.press("z");
    await vscode.row("It stands on a small island").getByText("Il se dresse").waitFor();

    await vscode.row("Notre salon de thé").click();
    await keyboard.press("a");
    await vscode.page.locator(".quick-input-list", { hasText: "as it is now" }).waitFor();
    await vscode.page.locator(".quick-input-list", { hasText: /On y déc.+ \+ .+Notre salon/ }).waitFor();
    await vscode.screenshot("alternatives");
    await vscode.pick("as it is now");
    await vscode.row("Notre salon de thé").getByText("✓").waitFor();

    const colour = () => selected.evaluate((row) => getComputedStyle(row).color);
    const light = await colour();
    await vscode.command("Preferences: Toggle between Light/Dark Themes");
    await eventually(async () => assert.notEqual(await colour(), light));
    await vscode.screenshot("dark");
  }));

test("a lost negation is underlined, and the view puts the riskiest links first", () =>
  host.window(EXAMPLE, async (vscode) => {
    const { keyboard } = vscode.page;
    const rows = vscode.view.locator(".row");
    await vscode.open(TRANSLATION);
    await vscode.command("View: Toggle Primary Side Bar Visibility");
    await vscode.status.getByText("→ fr: 3 findings").waitFor();
    await vscode.goTo(EXAMPLE[TRANSLATION], "un ascenseur");
    await vscode.hover("the source has a negation");
    await vscode.screenshot("negation");
    await keyboard.press("Escape");

    await vscode.command("Enface: Review Alignment");
    await vscode.row("no lift").locator(".finding", { hasText: "negation" }).waitFor();
    await vscode.viewFocused();
    await keyboard.press("r");
    await vscode.view.getByRole("button", { name: "Riskiest first", pressed: true }).waitFor();
    const riskiest = (await rows.allInnerTexts()).slice(0, 3);
    for (const words of ["Never start across", "Notre salon", "no lift"]) assert.ok(riskiest.join().includes(words));
    await vscode.screenshot("riskiest");

    // A confirmed link keeps its place, and the next riskiest is selected.
    await keyboard.press("c");
    await vscode.view.locator("#summary", { hasText: " 1 confirmed" }).waitFor();
    assert.equal(await rows.first().locator(".confidence").textContent(), "✓");
    assert.equal(await rows.nth(1).getAttribute("aria-selected"), "true");
    await vscode.view.getByRole("button", { name: "Riskiest first" }).click();
    await rows.first().getByText("Visiting the lighthouse").waitFor();
  }));

const WORD = {
  "lighthouse.en.docx": docx(EXAMPLE[SOURCE].replace(/^#+ /gm, "").trim().split("\n\n")),
  "lighthouse.fr.md": EXAMPLE[TRANSLATION],
  "lighthouse.fr-CA.md": EXAMPLE[TRANSLATION],
};

test("one Word source with two translations", () =>
  host.window(WORD, async (vscode) => {
    await vscode.listed("lighthouse.en.docx").click();
    await vscode.page.locator(".tab", { hasText: "lighthouse.en.docx" }).waitFor();
    await vscode.command("Enface: Open Source Side by Side");
    await vscode.pick("lighthouse.fr-CA.md");
    await vscode.status.getByText("lighthouse.en.docx → fr-CA").waitFor();
    const copy = "lighthouse.en.docx.txt";
    await vscode.editor(copy).waitFor();
    await vscode.goTo(EXAMPLE[TRANSLATION], "chiens");
    await eventually(async () => assert.equal(await vscode.decorated(copy, LINKED), "Dogs must be kept on a lead."));
  }));

test("a document's text is never a link, an image or a command", () => {
  const markup =
    '[here](command:enface.showLog) ![x](data:image/png;base64,AA) <img src=x onerror="a()"> $(bug) www.example.org https://example.org/a or a@example.org';
  const files = {
    "notes.en.txt": `The museum opens at 10 in the morning.\n\nClick ${markup} to book 12 tickets.\n`,
    "notes.fr.txt": `Le musée ouvre à 10 heures du matin.\n\nCliquez ${markup} pour réserver 12 billets.\n`,
  };
  return host.window(files, async (vscode) => {
    await vscode.open("notes.fr.txt");
    await vscode.status.getByText("finding").waitFor();
    await vscode.goTo(files["notes.fr.txt"], "llets");
    const hover = (await vscode.hover("Click")).locator(".rendered-markdown");
    assert.equal(await hover.locator("a, img, .codicon").count(), 0);
    assert.ok((await hover.innerText()).replace(/[\u200b\u2060]/g, "").includes(markup), await hover.innerText());

    await vscode.command("Enface: Review Alignment");
    assert.equal(
      await vscode.row("Cliquez").locator("p").last().textContent(),
      `Cliquez ${markup} pour réserver 12 billets.`,
    );
    assert.equal(await vscode.view.locator("a, img").count(), 0);
    const inlineScriptRan = await vscode.view.locator("body").evaluate((body) => {
      body.append(Object.assign(document.createElement("script"), { text: "document.body.id = 'ran'" }));
      return body.id === "ran";
    });
    assert.equal(inlineScriptRan, false);
  });
});

/** A keeper's log of 5,000 sentences, in English and in Hebrew. The translation has longer paragraphs. */
function logbook(): Record<string, string> {
  const days = Array.from({ length: 5000 }, (_, day) => [day + 10001, ((day * 37) % 89) + 2] as const);
  const text = (sentences: string[], each: number) =>
    sentences.map((sentence, at) => sentence + ((at + 1) % each ? " " : "\n\n")).join("");
  const english = days.map(([day, ships]) => `On day ${day} the keeper counted ${ships} ships in the bay.`);
  const hebrew = days.map(([day, ships]) => `ביום ${day} ספר השומר ${ships} ספינות במפרץ.`);
  return { "log.en.txt": text(english, 1), "log.he.txt": text(hebrew, 2) };
}

test("a book in a right-to-left script: scrolling in step, and a view of 5,000 rows", (t) => {
  const files = logbook();
  return host.window(files, async (vscode) => {
    const { keyboard, mouse } = vscode.page;
    const middleDay = async (name: string) => {
      const days = (await vscode.editor(name).locator(".view-lines").innerText()).match(/\d{5}/g) ?? [];
      return Number(days.sort()[days.length >> 1]);
    };
    const inStep = async (beyond: number) => {
      const [source, target] = [await middleDay("log.en.txt"), await middleDay("log.he.txt")];
      assert.ok(source > beyond && Math.abs(source - target) <= 4, `days ${source} and ${target}`);
    };
    await vscode.open("log.he.txt");
    await vscode.command("Enface: Open Source Side by Side");
    await vscode.editor("log.en.txt").waitFor();
    await vscode.goTo(files["log.he.txt"] ?? "", "13000");
    await eventually(() => inStep(12990));
    await vscode.editor("log.en.txt").hover();
    await eventually(async () => {
      await mouse.wheel(0, 500);
      assert.ok((await middleDay("log.en.txt")) > 13015);
    });
    await eventually(async () => {
      // Scrolling that comes just after the extension's own is taken for its echo.
      await mouse.wheel(0, 1);
      await setTimeout(500);
      await inStep(13015);
    });
    await vscode.screenshot("book-side-by-side");

    const timed = async (what: string, act: () => Promise<unknown>, outcome: string) => {
      const start = performance.now();
      await act();
      await vscode.view.locator(outcome).waitFor();
      t.diagnostic(`${what}: ${Math.round(performance.now() - start)} ms`);
    };
    await timed("opening the view", () => vscode.command("Enface: Review Alignment"), "#link-2999[aria-selected]");
    await vscode.row("13000").click();
    await timed("going to the end", () => keyboard.press("End"), '[aria-selected]:has-text("15000")');
    await timed("confirming a link", () => keyboard.press("c"), ".row.confirmed");
    await timed("storing and realigning", () => Promise.resolve(), '#summary:has-text(" 1 confirmed")');
    assert.ok((await vscode.view.locator(".row").count()) < 300);

    await vscode.view.locator("#map").click();
    const selected = vscode.view.locator(".row[aria-selected]");
    await eventually(async () => {
      assert.ok(Math.abs(Number(await selected.getAttribute("data-index")) - 2500) < 50);
      assert.ok(await selected.evaluate((row) => Math.abs(row.getBoundingClientRect().top - innerHeight / 2) < 100));
    });
    const directions = await selected
      .locator(".side")
      .evaluateAll((sides) => sides.map((side) => getComputedStyle(side).direction));
    assert.deepEqual(directions, ["ltr", "rtl"]);
    await vscode.screenshot("book");
  });
});
