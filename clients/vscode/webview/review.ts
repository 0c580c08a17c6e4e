/** The state of a review: the alignment, the selected link, and the commands that wait for the server. */
import type { Alignment, Decision, Link, SideName } from "../src/protocol";
import type { FromView } from "../src/view/messages";
import { nextDoubtful, successor, surroundings } from "./links";
import type { Table } from "./table";

interface Pending {
  /** A confirmation is shown at once, and the user goes on. Any other decision is waited for. */
  confirming?: Link;
  afterwards(): void;
}

export class Review {
  alignment: Alignment | undefined;
  /** The decisions that are with the server, oldest first. */
  private readonly pending: Pending[] = [];
  /** Commands that need to see a decision's outcome, so that fast typing does what slow typing would. */
  private waiting: (() => void)[] = [];
  /** The links on which decisions were made, to go back to as each is undone. */
  private readonly decided: Link[] = [];

  constructor(
    private readonly table: Table,
    private readonly send: (message: FromView) => void,
    private readonly say: (text: string) => void,
    private readonly onSelect: (index: number) => void,
    public selected: number,
  ) {}

  get link(): Link | undefined {
    return this.alignment?.links[this.selected];
  }

  show(alignment: Alignment): void {
    const [old, first] = [this.link, !this.alignment];
    this.alignment = alignment;
    for (const { confirming } of this.pending) {
      const link = confirming && successor(alignment.links, confirming);
      if (link) link.verdict = "confirmed";
    }
    const index = (old && successor(alignment.links, old)?.index) ?? this.selected;
    this.selected = Math.max(0, Math.min(index, alignment.links.length - 1));
    this.table.show(alignment, this.selected);
    if (first) this.select(this.selected, "center");
  }

  select(index: number, block: ScrollLogicalPosition = "nearest"): void {
    if (!this.alignment) return;
    this.selected = Math.max(0, Math.min(index, this.alignment.links.length - 1));
    this.table.select(this.selected, block);
    this.onSelect(this.selected);
  }

  /** Selects the link that is shown so many rows further down. */
  move(rows: number): void {
    const { order } = this.table;
    this.select(order.at(order.placeOf(this.selected) + rows));
  }

  /** Sorted, the view starts at the riskiest link. Back in the text's order, it stays at the selected one. */
  toggleOrder(): void {
    const { order } = this.table;
    if (!this.alignment) return;
    order.byDifference = !order.byDifference;
    this.show(this.alignment);
    this.select(order.byDifference ? order.at(0) : this.selected, "center");
  }

  run(command: () => void): void {
    if (this.waiting.length || this.pending.some(({ confirming }) => !confirming))
      return void this.waiting.push(command);
    this.say("");
    command();
  }

  /** After a refusal, the commands that waited are dropped: they were meant for an outcome that did not come. */
  settle(done: boolean): void {
    const settled = this.pending.shift();
    if (done) settled?.afterwards();
    else this.waiting = [];
    if (this.pending.length) return;
    this.table.root.removeAttribute("aria-busy");
    for (const command of this.waiting.splice(0)) this.run(command);
  }

  jump(step: 1 | -1): void {
    const link = nextDoubtful(this.table.order.links, this.table.order.placeOf(this.selected), step);
    if (link) this.select(link.index, "center");
    else this.say("No doubtful link is left.");
  }

  confirm(): void {
    const { link, alignment } = this;
    if (!link || !alignment) return;
    this.pending.push({ confirming: link, afterwards: () => this.decided.push(link) });
    this.send({ kind: "decide", decision: { action: "confirm", link, revision: alignment.revision } });
    this.show(alignment);
    this.move(1);
  }

  decide(action: Decision["action"], more: Partial<Decision> = {}): void {
    const { link } = this;
    if (!link) return;
    const decision = { action, link, revision: this.alignment?.revision, ...more };
    this.submit({ kind: "decide", decision }, () => this.decided.push(link));
  }

  dismiss(): void {
    // A finding's id holds for one revision only.
    if (this.pending.length) return void this.waiting.push(() => this.dismiss());
    const finding = this.link?.findings[0];
    if (finding === undefined) this.say("This link has no finding.");
    else this.decide("dismiss", { finding, link: undefined });
  }

  chooseAlternative(): void {
    const { link, alignment } = this;
    if (!link || !alignment) return;
    this.submit({ kind: "alternatives", place: surroundings(alignment.links, link) }, () => this.decided.push(link));
  }

  undo(): void {
    this.submit({ kind: "decide", decision: { action: "undo" } }, () => {
      const undone = this.decided.pop();
      this.select((undone && successor(this.alignment?.links ?? [], undone)?.index) ?? this.selected);
    });
  }

  open(side: SideName): void {
    if (this.link) this.send({ kind: "open", link: this.link, side });
  }

  private submit(message: FromView, afterwards: () => void): void {
    this.pending.push({ afterwards });
    this.table.root.setAttribute("aria-busy", "true");
    this.send(message);
  }
}
