/** What a person does in a VS Code window, and what they see there. */
import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import type { FrameLocator, Locator, Page } from "playwright-core";

/** How long anything may take, in milliseconds. The first alignment compiles the engine, perhaps on a busy machine. */
export const PATIENCE = Number(process.env.ENFACE_TEST_PATIENCE ?? 180) * 1000;
/** How long to wait for the effect of an action that can be repeated. */
const BRIEFLY = { timeout: 5000 };

export const ECHO = '.view-line [class*="TextEditorDecorationType"]';

/** Waits until a check passes, and fails as it last did. */
export async function eventually(check: () => unknown): Promise<void> {
  for (const deadline = Date.now() + PATIENCE; ; await setTimeout(200)) {
    try {
      await check();
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export class Workbench {
  constructor(
    readonly page: Page,
    readonly folder: string,
  ) {}

  get status(): Locator {
    return this.page.locator('[id="enface.enface.pair"]');
  }

  get view(): FrameLocator {
    return this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  /** The row of the alignment view that holds a text. */
  row(text: string): Locator {
    return this.view.locator(".row", { has: this.view.locator(".side", { hasText: text }) });
  }

  /** A file in the explorer, by its whole name: that of its review file holds it too. */
  listed(name: string): Locator {
    return this.page.locator(".explorer-item", { has: this.page.getByText(name, { exact: true }) });
  }

  editor(name: string): Locator {
    return this.page.locator(`.monaco-editor[data-uri$="/${name}"]`);
  }

  notification(text: string): Locator {
    return this.page.locator(".notification-toast", { hasText: text });
  }

  async ready(): Promise<void> {
    await this.page.locator(".explorer-item, .tab").first().waitFor();
  }

  async reload(): Promise<void> {
    await Promise.all([this.page.waitForEvent("load"), this.command("Developer: Reload Window")]);
    await this.ready();
  }

  async open(name: string): Promise<void> {
    await this.listed(name).dblclick();
    await this.editor(name).waitFor();
  }

  async command(title: string): Promise<void> {
    await this.quickAccess(`>${title}`, title);
  }

  async pick(label: string): Promise<void> {
    await this.choice(label).click();
    // Or what lay under the list would show its tooltip.
    await this.page.mouse.move(0, 0);
  }

  private choice(label: string): Locator {
    return this.page.locator(".quick-input-list .monaco-list-row:visible", { hasText: label }).first();
  }

  /** Tries again where need be: the box closes if an editor takes the focus, and lacks commands that come late. */
  private async quickAccess(typed: string, label: string): Promise<void> {
    const box = this.page.locator(".quick-input-box input");
    await eventually(async () => {
      if (!(await box.isVisible())) await this.page.locator(".command-center-center").first().click();
      await box.fill("?", BRIEFLY);
      await box.fill(typed, BRIEFLY);
      await this.choice(label).waitFor(BRIEFLY);
    });
    await this.pick(label);
  }

  /** Waits until the keyboard's keys go to the alignment view. */
  async viewFocused(): Promise<void> {
    await eventually(async () => assert.ok(await this.view.locator("#table").evaluate(() => document.hasFocus())));
  }

  /** Puts the cursor of the focused editor just before a text that the file, as first written, holds. */
  async goTo(file: string, text: string): Promise<void> {
    assert.ok(file.includes(text));
    const lines = file.slice(0, file.indexOf(text)).split("\n");
    await this.quickAccess(`:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`, `line ${lines.length}`);
  }

  /** The hover at the cursor, once it holds a text. */
  async hover(text: string): Promise<Locator> {
    const hover = this.page.locator(".monaco-hover:visible", { hasText: text });
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("Control+k");
      await this.page.keyboard.press("Control+i");
      await hover.waitFor(BRIEFLY);
    });
    return hover;
  }

  /** The text that lies under the decorations of a class, line by line on screen. */
  decorated(name: string, selector: string): Promise<string> {
    return this.editor(name).evaluate((editor, selector) => {
      const boxes = [...editor.querySelectorAll(selector)].map((mark) => mark.getBoundingClientRect());
      const letters: { letter: string; x: number; y: number }[] = [];
      for (const span of editor.querySelectorAll(".view-line > span > span")) {
        for (const [at, letter] of (span.textContent ?? "").split("").entries()) {
          const range = new Range();
          range.setStart(span.firstChild as Node, at);
          range.setEnd(span.firstChild as Node, at + 1);
          const { x, y, width, height } = range.getBoundingClientRect();
          letters.push({ letter, x: x + width / 2, y: Math.round(y + height / 2) });
        }
      }
      return letters
        .filter(({ x, y }) => boxes.some((box) => box.left <= x && x <= box.right && box.top <= y && y <= box.bottom))
        .sort((first, second) => first.y - second.y || first.x - second.x)
        .map(({ letter }) => letter.replace("\u00a0", " "))
        .join("");
    }, selector);
  }

  /** What is underlined in a source, where a finding is no problem of its own. */
  echoed(name: string): Promise<string> {
    return this.decorated(name, ECHO);
  }

  /** The number of problems, by VS Code's own count. */
  async problems(): Promise<number> {
    const counts = (await this.page.locator('[id="status.problems"]').innerText()).match(/\d+/g) ?? [];
    return counts.reduce((sum, count) => sum + Number(count), 0);
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: `out/${name}.png`, animations: "disabled" });
  }
}
