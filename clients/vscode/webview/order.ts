/** Which links are shown, and in what order: that of the text, or the riskiest first. */
import type { Alignment, Finding, Link } from "../src/protocol";
import { findingsByLink } from "./links";

export const FILTERS = {
  all: () => true,
  doubtful: (link) => link.verdict === "doubtful",
  confirmed: (link) => link.verdict === "confirmed",
  unconfirmed: (link) => link.verdict !== "confirmed",
  findings: (_, findings) => findings.length > 0,
} satisfies Record<string, (link: Link, findings: Finding[]) => boolean>;

export type Filter = keyof typeof FILTERS;

export class Order {
  byDifference = false;
  filter: Filter = "all";
  links: Link[] = [];
  private places = new Map<number, number>();
  private findings = new Map<number, Finding[]>();

  arrange(alignment: Alignment): void {
    this.findings = findingsByLink(alignment);
    this.links = alignment.links.filter((link) => FILTERS[this.filter](link, this.findingsOf(link)));
    if (this.byDifference) this.links.sort((a, b) => (b.difference ?? 0) - (a.difference ?? 0));
    this.places = new Map(this.links.map((link, place) => [link.index, place]));
  }

  /** Those that its row spells out. Hints are not counted as findings, so the filter for findings hides them. */
  findingsOf(link: Link): Finding[] {
    const own = this.findings.get(link.index) ?? [];
    return this.filter === "findings" ? own.filter(({ severity }) => severity !== "hint") : own;
  }

  has(index: number): boolean {
    return this.places.has(index);
  }

  placeOf(index: number): number {
    return this.places.get(index) ?? 0;
  }

  /** The index of the link at a place, or at the nearest end. */
  at(place: number): number {
    return this.links[Math.max(0, Math.min(place, this.links.length - 1))]?.index ?? 0;
  }

  /** The next link from one on show that passes a test, in a direction, going round at the end. */
  next(index: number, step: 1 | -1, test: (link: Link) => boolean): Link | undefined {
    const [links, from] = [this.links, this.placeOf(index)];
    return step === 1
      ? (links.slice(from + 1).find(test) ?? links.find(test))
      : (links.slice(0, from).findLast(test) ?? links.findLast(test));
  }
}
