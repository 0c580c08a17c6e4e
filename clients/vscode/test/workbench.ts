/** What a person does in a VS Code window, and what they see there. */
import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import type { FrameLocator, Locator, Page } from "playwright-core";

/** Waits until a check passes, and fails as it last did. */
export async function eventually(check: () => unknown, seconds = 60): Promise<void> {
  for (const deadline = Date.now() + seconds * 1000; ; await setTimeout(200)) {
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
    await this.page.locator(".explorer-item", { has: this.page.getByText(name, { exact: true }) }).dblclick();
    await this.editor(name).waitFor();
  }

  async command(title: string): Promise<void> {
    await this.page.locator(".command-center-center").first().click();
    await this.page.locator(".quick-input-box input").fill(`>${title}`);
    await this.pick(title);
  }

  async pick(label: string): Promise<void> {
    await this.page.locator(".quick-input-list .monaco-list-row:visible", { hasText: label }).first().click();
  }

  /** Puts the cursor of the focused editor just before a text that the file, as first written, holds. */
  async goTo(file: string, text: string): Promise<void> {
    assert.ok(file.includes(text));
    const lines = file.slice(0, file.indexOf(text)).split("\n");
    await this.page.keyboard.press("Control+g");
    await this.page.locator(".quick-input-box input").fill(`:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`);
    await this.pick(`line ${lines.length}`);
  }

  /** The hover at the cursor, once it holds a text. */
  async hover(text: string): Promise<Locator> {
    await this.page.keyboard.press("Control+k");
    await this.page.keyboard.press("Control+i");
    const hover = this.page.locator(".monaco-hover:visible", { hasText: text });
    await hover.waitFor();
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

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: `out/${name}.png` });
  }
}
