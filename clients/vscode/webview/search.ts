/** The search box. It finds words on either side, whatever their case and accents. */
import type { Link } from "../src/protocol";
import { element } from "./dom";
import type { Review } from "./review";

export class Search {
  private readonly box = element("input", {
    type: "text",
    dir: "auto",
    placeholder: "Search (Ctrl+F)",
    "aria-label": "Search",
  });
  private readonly tally = element("span", { id: "tally", role: "status" });
  readonly root = element("div", { id: "search", role: "search" }, this.box, this.tally);

  constructor(
    private readonly review: Review,
    private readonly links: () => Link[],
    leave: () => void,
  ) {
    this.box.addEventListener("input", () => this.go(0));
    this.box.addEventListener("keydown", ({ key, shiftKey, isComposing }) => {
      if (isComposing) return;
      if (key === "Enter") this.go(shiftKey ? -1 : 1);
      if (key === "Escape") leave();
    });
  }

  open(): void {
    this.box.focus();
    this.box.select();
  }

  private go(step: -1 | 0 | 1): void {
    const words = folded(this.box.value);
    const links = this.links();
    const holds = ({ source, target }: Link) => [source, target].some(({ text }) => folded(text).includes(words));
    const found = words ? links.flatMap((link, place) => (holds(link) ? [place] : [])) : [];
    const here = links.findIndex((link) => link.index === this.review.selected);
    const place =
      step < 0
        ? (found.findLast((at) => at < here) ?? found.at(-1))
        : (found.find((at) => at >= here + step) ?? found[0]);
    const link = links[place ?? -1];
    this.tally.textContent = link ? `${found.indexOf(place ?? -1) + 1} of ${found.length}` : words && "No results";
    if (link) this.review.run(() => this.review.select(link.index, "center"));
  }
}

function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}
