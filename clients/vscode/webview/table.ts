/** The scrolling rows. They come in chunks, and only chunks near the window hold any: a book costs what a page does. */
import type { Alignment } from "../src/protocol";
import type { Cursor } from "./cursor";
import { element } from "./dom";
import { SIDES } from "./links";
import { Order } from "./order";
import { row } from "./row";

const CHUNK = 30;
const GUESSED_ROW_HEIGHT = 64;

export class Table {
  readonly root = element("div", { id: "table", role: "grid", tabindex: "0", "aria-label": "Linked sentences" });
  readonly order = new Order();
  private alignment: Alignment | undefined;
  private readonly chunks: HTMLElement[] = [];
  private readonly filled = new Set<HTMLElement>();
  private selected = 0;
  private readonly watcher = new IntersectionObserver(
    (changes) => {
      for (const { target, isIntersecting } of changes) {
        if (isIntersecting) this.fill(target as HTMLElement);
        else if (target !== this.chunks[this.chunkOf(this.selected)]) this.empty(target as HTMLElement);
      }
      this.paint();
    },
    { root: this.root, rootMargin: "100% 0px" },
  );

  constructor(private readonly cursor: () => Cursor) {}

  focus(): void {
    this.root.focus({ preventScroll: true });
  }

  /** Shows a new alignment, which `order` has arranged, with the row `selected` where the selected row was. */
  show(alignment: Alignment, selected: number): void {
    const top = this.rowAt(this.selected)?.getBoundingClientRect().top;
    this.alignment = alignment;
    this.root.setAttribute("aria-rowcount", String(this.order.links.length));
    this.root.dataset.empty = alignment.links.length ? "No link passes this filter." : "There is no text to align.";
    const wanted = Math.ceil(this.order.links.length / CHUNK);
    for (const chunk of this.chunks.splice(wanted)) {
      this.watcher.unobserve(chunk);
      this.filled.delete(chunk);
      chunk.remove();
    }
    while (this.chunks.length < wanted) {
      const chunk = this.root.appendChild(element("div", { role: "rowgroup" }));
      chunk.style.height = `${CHUNK * GUESSED_ROW_HEIGHT}px`;
      this.chunks.push(chunk);
      this.watcher.observe(chunk);
    }
    const stale = [...this.filled];
    this.filled.clear();
    for (const chunk of stale) this.fill(chunk);
    const now = this.mark(selected)?.getBoundingClientRect().top;
    if (top !== undefined && now !== undefined) this.root.scrollTop += now - top;
    this.root.dispatchEvent(new Event("shown"));
    this.paint();
  }

  select(index: number, block: ScrollLogicalPosition): void {
    this.mark(index)?.scrollIntoView({ block });
    this.paint();
  }

  /** What shows the current sentence, or the lack of one. */
  stop(): HTMLElement | undefined {
    const { side, sentence } = this.cursor();
    const selector = sentence ? `#${side}-${sentence.number}` : `[data-side="${side}"] .stop`;
    return this.rowAt(this.selected)?.querySelector<HTMLElement>(selector) ?? undefined;
  }

  /** Marks the current sentence and the selected ones. */
  paint(): void {
    const { selection } = this.cursor();
    this.root.querySelector(".current")?.classList.remove("current");
    this.stop()?.classList.add("current");
    for (const side of SIDES) {
      for (const sentence of this.root.querySelectorAll<HTMLElement>(`[data-side="${side}"] p`)) {
        const [tick, state] = [
          sentence.firstElementChild,
          String(selection.has(side, Number(sentence.dataset.number))),
        ];
        if (tick && tick.ariaChecked !== state) tick.ariaChecked = state;
      }
    }
    // Tab goes only to the buttons of the current row.
    for (const button of this.root.querySelectorAll<HTMLElement>(".finding button")) {
      button.tabIndex = button.closest("[aria-selected]") ? 0 : -1;
    }
    this.root.dispatchEvent(new Event("painted"));
  }

  /** The places of the first and the last row in the window. */
  visible(): [number, number] {
    const { top, bottom } = this.root.getBoundingClientRect();
    const seen = [...this.root.querySelectorAll<HTMLElement>(".row")].filter((candidate) => {
      const box = candidate.getBoundingClientRect();
      return box.bottom > top && box.top < bottom;
    });
    return [Number(seen[0]?.ariaRowIndex ?? 1) - 1, Number(seen.at(-1)?.ariaRowIndex ?? 0) - 1];
  }

  private chunkOf(index: number): number {
    return Math.floor(this.order.placeOf(index) / CHUNK);
  }

  private rowAt(index: number): HTMLElement | null {
    return document.getElementById(`link-${index}`);
  }

  private mark(index: number): HTMLElement | null {
    this.rowAt(this.selected)?.removeAttribute("aria-selected");
    this.selected = index;
    // With its neighbours, or their true heights would push the row about after it has been scrolled to.
    const at = this.chunkOf(index);
    for (const chunk of this.chunks.slice(Math.max(0, at - 1), at + 2)) this.fill(chunk);
    this.root.setAttribute("aria-activedescendant", `link-${index}`);
    this.rowAt(index)?.setAttribute("aria-selected", "true");
    return this.rowAt(index);
  }

  private fill(chunk: HTMLElement): void {
    const { alignment } = this;
    if (!alignment || this.filled.has(chunk) || !chunk.isConnected) return;
    const first = this.chunks.indexOf(chunk) * CHUNK;
    chunk.replaceChildren(
      ...this.order.links.slice(first, first + CHUNK).map((link) => row(link, alignment, this.order)),
    );
    chunk.style.height = "";
    this.filled.add(chunk);
  }

  private empty(chunk: HTMLElement): void {
    if (!this.filled.delete(chunk)) return;
    chunk.style.height = `${chunk.getBoundingClientRect().height}px`;
    chunk.replaceChildren();
  }
}
