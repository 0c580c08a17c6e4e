/** The order in which the links are shown: that of the text, or the riskiest first. */
import type { Link } from "../src/protocol";

export class Order {
  byDifference = false;
  links: Link[] = [];
  private places: number[] = [];

  arrange(links: Link[]): void {
    this.links = this.byDifference ? links.toSorted((a, b) => (b.difference ?? 0) - (a.difference ?? 0)) : links;
    this.places = [];
    this.links.forEach((link, place) => (this.places[link.index] = place));
  }

  placeOf(index: number): number {
    return this.places[index] ?? 0;
  }

  /** The index of the link at a place, or at the nearest end. */
  at(place: number): number {
    return this.links[Math.max(0, Math.min(place, this.links.length - 1))]?.index ?? 0;
  }
}
