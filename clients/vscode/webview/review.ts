/** The state of a review: the alignment, the selected link, and the commands that wait for the server. */
import type { Alignment, Decision, Link, SideName } from "../src/protocol";
import type { FromView } from "../src/view/messages";
import { nextDoubtful, successor } from "./links";
import type { Table } from "./table";

export class Review {
  alignment: Alignment | undefined;
  /** Set while a decision is with the server. Commands wait here, so that fast typing does what slow typing would. */
  private waiting: (() => void)[] | undefined;
  private afterwards: (() => void) | undefined;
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

  run(command: () => void): void {
    if (this.waiting) return void this.waiting.push(command);
    this.say("");
    command();
  }

  /** After a refusal, the commands that waited are dropped: they were meant for an outcome that did not come. */
  settle(done: boolean): void {
    const [waiting, afterwards] = [this.waiting ?? [], this.afterwards];
    this.waiting = this.afterwards = undefined;
    this.table.root.removeAttribute("aria-busy");
    if (!done) return;
    afterwards?.();
    for (const command of waiting) this.run(command);
  }

  jump(step: 1 | -1): void {
    const link = nextDoubtful(this.alignment?.links ?? [], this.selected, step);
    if (link) this.select(link.index, "center");
    else this.say("No doubtful link is left.");
  }

  decide(action: Decision["action"], more: Partial<Decision> = {}): void {
    const { link } = this;
    if (!link) return;
    this.submit({ kind: "decide", decision: { action, link, revision: this.alignment?.revision, ...more } }, () => {
      this.decided.push(link);
      if (action === "confirm") this.select(this.selected + 1);
    });
  }

  dismiss(): void {
    const finding = this.link?.findings[0];
    if (finding === undefined) this.say("This link has no finding.");
    else this.decide("dismiss", { finding, link: undefined });
  }

  chooseAlternative(): void {
    const { link } = this;
    if (link) this.submit({ kind: "alternatives", link }, () => this.decided.push(link));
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
    this.waiting = [];
    this.afterwards = afterwards;
    this.table.root.setAttribute("aria-busy", "true");
    this.send(message);
  }
}
