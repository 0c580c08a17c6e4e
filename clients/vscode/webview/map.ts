/** The whole text as a strip: where it is confirmed, where doubtful, where it has findings, and what is on show. */
import type { Finding, Link } from "../src/protocol";
import { element } from "./dom";
import type { Order } from "./order";

export class TextMap {
  private readonly canvas = element("canvas");
  private readonly frame = element("div", { id: "frame" });
  readonly root = element("div", { id: "map", title: "The whole text. Click to go there." }, this.canvas, this.frame);
  private links: Link[] = [];
  private findingsOf: (link: Link) => Finding[] = () => [];

  constructor(goTo: (place: number) => void) {
    const point = (event: PointerEvent) => {
      const { top, height } = this.root.getBoundingClientRect();
      if (event.buttons === 1) goTo(Math.floor(((event.clientY - top) / height) * this.links.length));
    };
    this.root.addEventListener("pointermove", point);
    this.root.addEventListener("pointerdown", point);
    new ResizeObserver(() => this.draw()).observe(this.root);
    // VS Code changes the theme by rewriting the style of the root element.
    new MutationObserver(() => this.draw()).observe(document.documentElement, { attributeFilter: ["style"] });
  }

  show(order: Order): void {
    this.links = order.links;
    this.findingsOf = (link) => order.findingsOf(link);
    this.draw();
  }

  showWindow([first, last]: [number, number]): void {
    this.frame.style.top = `${(100 * first) / this.links.length}%`;
    this.frame.style.height = `${(100 * (last + 1 - first)) / this.links.length}%`;
  }

  private draw(): void {
    const width = (this.canvas.width = this.root.clientWidth * devicePixelRatio);
    const height = (this.canvas.height = this.root.clientHeight * devicePixelRatio);
    const pen = this.canvas.getContext("2d");
    if (!pen) return;
    const step = height / this.links.length;
    const paint = (colour: string, left: number, share: number, strength: (link: Link) => number) => {
      pen.fillStyle = getComputedStyle(this.root).getPropertyValue(colour);
      for (const [place, link] of this.links.entries()) {
        pen.globalAlpha = strength(link);
        if (pen.globalAlpha) pen.fillRect(left * width, place * step, share * width, Math.max(step, 2));
      }
    };
    paint("--confirmed", 0, 1, (link) => (link.verdict === "confirmed" ? 0.5 : 0));
    paint("--doubtful", 0, 1, (link) => ({ confirmed: 0, sure: 0, likely: 0.2, doubtful: 0.6 })[link.verdict]);
    const grave = ({ severity }: Finding) => severity === "error" || severity === "warning";
    paint("--note", 0.6, 0.4, (link) => (this.findingsOf(link).length ? 1 : 0));
    paint("--fault", 0.6, 0.4, (link) => (this.findingsOf(link).some(grave) ? 1 : 0));
  }
}
