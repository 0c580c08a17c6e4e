/** The search box. It finds words on either side, and the names of units, whatever their case and accents. */
import type { Link } from "../src/protocol";
import { count } from "../src/text";
import type { Cursor } from "./cursor";
import { element, keyName } from "./dom";
import { sentencesOf, SIDES } from "./links";
import type { Table } from "./table";

/** Accents, and the vowel signs of Hebrew and Arabic. In other scripts a mark is part of its letter. */
const OPTIONAL = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u05c1-\u05c2]|\u0640|[\u064b-\u065f]/g;

export class Search {
  private readonly box = element("input", {
    type: "text",
    dir: "auto",
    placeholder: `Search (${keyName("Ctrl+F")})`,
    "aria-label": "Search",
  });
  private readonly tally = element("span", { id: "tally", role: "status" });
  readonly root = element("div", { id: "search", role: "search" }, this.box, this.tally);
  private readonly texts = new WeakMap<Link, string>();
  private words = "";

  constructor(
    private readonly cursor: Cursor,
    private readonly table: Table,
    run: (command: () => void) => void,
  ) {
    this.box.addEventListener("input", () => {
      this.words = folded(this.box.value);
      run(() => this.go(0));
    });
    this.box.addEventListener("keydown", (event) => {
      if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
      event.stopPropagation();
      if (event.key === "Enter") run(() => this.go(event.shiftKey ? -1 : 1));
      else table.focus();
    });
    for (const [step, sign, title] of [
      [-1, "↑", "Previous match (Shift+F3)"],
      [1, "↓", "Next match (F3)"],
    ] as const) {
      const arrow = this.root.appendChild(element("button", { title, "aria-label": title }, sign));
      arrow.addEventListener("click", () => {
        this.box.focus();
        run(() => this.go(step));
      });
    }
    table.root.addEventListener("painted", () => this.mark());
  }

  open(): void {
    this.box.focus();
    this.box.select();
  }

  /** Goes to the next or the previous link that matches; with 0, only if the current one does not. */
  go(step: -1 | 0 | 1): void {
    const { cursor } = this;
    const holds = (link: Link) => this.holds(link);
    const stays = step === 0 && cursor.link && holds(cursor.link);
    const link = stays ? cursor.link : this.table.order.next(cursor.index, step || 1, holds);
    if (!link) return this.mark();
    cursor.select(link.index, "center");
    const sentences = SIDES.flatMap((side) => sentencesOf(link, side));
    const found = sentences.find(({ text }) => folded(text).includes(this.words));
    if (found) cursor.point(found.side, found.number);
  }

  private holds(link: Link): boolean {
    if (!this.words) return false;
    let text = this.texts.get(link);
    text ??= [link.source.text, link.target.text, link.unit?.id ?? ""].map(folded).join("\n");
    this.texts.set(link, text);
    return text.includes(this.words);
  }

  private mark(): void {
    const found = this.table.order.links.filter((link) => this.holds(link));
    const at = found.findIndex((link) => link.index === this.cursor.index) + 1;
    this.tally.textContent =
      this.words && (found.length ? `${at ? `${at} of ` : ""}${count(found.length, "link")}` : "No results");
    const texts = this.words ? [...this.table.root.querySelectorAll("p.stop, .unit")] : [];
    const ranges = texts.flatMap(({ lastChild }) => (lastChild instanceof Text ? this.ranges(lastChild) : []));
    // A browser without highlights still goes to the row.
    if ("highlights" in CSS) CSS.highlights.set("found", new Highlight(...ranges));
  }

  private ranges(node: Text): Range[] {
    const whole = folded(node.data);
    if (!whole.includes(this.words)) return [];
    const offsets = node.data.split("").flatMap((unit, at) => Array<number>(folded(unit).length).fill(at));
    const ranges = [];
    for (let at = whole.indexOf(this.words); at >= 0; at = whole.indexOf(this.words, at + this.words.length)) {
      const range = new Range();
      range.setStart(node, offsets[at] ?? 0);
      range.setEnd(node, offsets[at + this.words.length] ?? node.length);
      ranges.push(range);
    }
    return ranges;
  }
}

function folded(text: string): string {
  const plain = text.toLowerCase().normalize("NFD").replace(OPTIONAL, "");
  return plain.replace(/\s/g, " ").replace(/’/g, "'").replace(/ς/g, "σ");
}
