/** Where the user is: the alignment on show, the current link and sentence, and the selection. */
import type { Alignment, Link, SideName } from "../src/protocol";
import { holderOf, type Sentence, sentencesOf, SIDES, successor } from "./links";
import type { Filter } from "./order";
import { Selection } from "./selection";
import type { Table } from "./table";

export class Cursor {
  alignment: Alignment | undefined;
  side: SideName = "target";
  /** The place of the current sentence among those of its side. */
  private at = 0;
  /** The link from which Shift extends the selection. */
  private anchor: number | undefined;
  readonly selection = new Selection(() => this.table.paint());

  constructor(
    private readonly table: Table,
    public index: number,
  ) {}

  get link(): Link | undefined {
    return this.table.order.has(this.index) ? this.alignment?.links[this.index] : undefined;
  }

  get sentence(): Sentence | undefined {
    const sentences = this.link ? sentencesOf(this.link, this.side) : [];
    return sentences[this.at] ?? sentences[0];
  }

  /** The links on show that have a selected sentence. */
  get selected(): Link[] {
    return this.table.order.links.filter((link) => this.selection.touches(link));
  }

  /** Stays with its link. If the filter now hides that, it goes to the row that takes its place. */
  show(alignment: Alignment): void {
    const { order } = this.table;
    const [old, place, first] = [this.link, order.placeOf(this.index), !this.alignment];
    this.alignment = alignment;
    order.arrange(alignment);
    const index = (old && successor(alignment.links, old)?.index) ?? this.index;
    this.index = order.has(index) ? index : order.at(first ? index : place);
    this.selection.check(alignment.links);
    this.table.show(alignment, this.index);
    if (first) this.select(this.index, "center");
  }

  select(index: number, block: ScrollLogicalPosition = "nearest"): void {
    if (!this.table.order.has(index)) return;
    if (index !== this.index) this.at = 0;
    [this.index, this.anchor] = [index, undefined];
    this.table.select(index, block);
  }

  /** Goes to a side of the current link, and there to a sentence. */
  point(side: SideName, number?: number): void {
    this.side = side;
    this.at = Math.max(0, this.link?.[side].sentences.indexOf(number ?? -1) ?? 0);
    this.table.paint();
  }

  goTo(side: SideName, number: number, block?: ScrollLogicalPosition): void {
    this.select(holderOf(this.alignment?.links ?? [], side, number)?.index ?? this.index, block);
    this.point(side, number);
  }

  /** Goes to the link that is shown so many rows further down. */
  move(rows: number, extend = false): void {
    const { order } = this.table;
    const index = order.at(order.placeOf(this.index) + rows);
    if (extend) this.extend(index);
    else this.select(index);
  }

  /** Selects all rows from where the extending began. */
  extend(index: number): void {
    const { order } = this.table;
    const anchor = this.anchor ?? this.index;
    const places = [order.placeOf(anchor), order.placeOf(index)];
    this.select(index);
    this.anchor = anchor;
    this.selection.set(order.links.slice(Math.min(...places), Math.max(...places) + 1));
  }

  /** Goes through the link's sentences, those of the source first. An empty side is one stop. */
  step(by: 1 | -1): void {
    const stops = SIDES.flatMap((side) => {
      const numbers = this.link?.[side].sentences ?? [];
      return (numbers.length ? numbers : [undefined]).map((number) => ({ side, number }));
    });
    const stop =
      stops[stops.findIndex(({ side, number }) => side === this.side && number === this.sentence?.number) + by];
    if (stop) this.point(stop.side, stop.number);
  }

  /** Sorted, the view starts at the riskiest link. Back in the text's order, it stays at the current one. */
  toggleOrder(): void {
    const { order } = this.table;
    if (!this.alignment) return;
    order.byDifference = !order.byDifference;
    this.show(this.alignment);
    this.select(order.byDifference ? order.at(0) : this.index, "center");
  }

  /** Choosing the present filter again shows all links. Nothing stays selected, since it might be out of sight. */
  toggleFilter(filter: Filter): void {
    const { order } = this.table;
    if (!this.alignment) return;
    const index = this.index;
    order.filter = order.filter === filter ? "all" : filter;
    this.selection.clear();
    this.show(this.alignment);
    this.select(order.has(index) ? index : order.at(0), "center");
  }
}
