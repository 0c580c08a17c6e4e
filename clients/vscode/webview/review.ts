/** The decisions that the user can make, on the current link or on the selection. */
import type { Alignment, Decision, Finding, Link, SideName } from "../src/protocol";
import { count } from "../src/text";
import type { Cursor } from "./cursor";
import { isRun, SIDES, successor, surroundings } from "./links";
import type { Order } from "./order";
import type { Queue } from "./queue";

export class Review {
  constructor(
    private readonly cursor: Cursor,
    private readonly order: Order,
    private readonly queue: Queue,
  ) {}

  show(alignment: Alignment): void {
    for (const old of this.queue.confirming) {
      const link = successor(alignment.links, old);
      if (link) link.verdict = "confirmed";
    }
    this.cursor.show(alignment);
  }

  /** Goes to a link that wants a look: nobody has confirmed it, and it has a finding or the engine is unsure. */
  jump(step: 1 | -1): void {
    const hasFinding = (link: Link) => link.findings.length + this.order.findingsOf(link).length > 0;
    const wanted = (link: Link) => link.verdict === "doubtful" || (link.verdict !== "confirmed" && hasFinding(link));
    const link = this.order.next(this.cursor.index, step, wanted);
    if (link) this.cursor.select(link.index, "center");
    else this.queue.say("No link is left that is doubtful, or unconfirmed with a finding.");
  }

  confirm(): void {
    const { link, alignment, selection } = this.cursor;
    if (!selection.isEmpty) return this.confirmAll(this.cursor.selected);
    if (!link || !alignment) return;
    const decision: Decision = { action: "confirm", link, revision: alignment.revision };
    this.queue.submit({ kind: "decide", decision }, { confirming: link, change: { link } });
    this.show(alignment);
    if (this.order.has(link.index)) this.cursor.move(1);
  }

  confirmAll(links = this.order.links): void {
    const open = links.filter((link) => link.verdict !== "confirmed");
    // The sentences of a link that has others between them cannot be stored.
    const fit = open.filter((link) => SIDES.every((side) => isRun(link[side].sentences)));
    const rest = open.length - fit.length;
    const left = rest ? ` ${count(rest, "link")} cannot be: other sentences stand among theirs.` : "";
    if (fit.length === 0) return this.queue.say(`There is nothing to confirm.${left}`);
    const pairs = fit.map(({ source, target }) => ({ source: source.sentences, target: target.sentences }));
    this.decide({ action: "set", links: pairs }, () =>
      this.queue.say(`Confirmed ${count(fit.length, "link")}.${left}`),
    );
  }

  linkSelection(): void {
    const [source, target] = [this.cursor.selection.numbers("source"), this.cursor.selection.numbers("target")];
    if (!source.length || !target.length) {
      return this.queue.say("Select sentences on both sides first: tick their boxes, or press Space on each.");
    }
    if (!isRun(source) || !isRun(target)) {
      return this.queue.say(
        `The selected sentences of the ${isRun(source) ? "translation" : "source"} have others between them. ` +
          "On each side of a link, the sentences must follow one another.",
      );
    }
    this.decide({ action: "set", links: [{ source, target }] }, () => this.cursor.goTo("source", source[0] ?? 0));
  }

  unlink(): void {
    const { selection } = this.cursor;
    if (selection.isEmpty) return this.onLink({ action: "unlink" });
    const alone = (side: SideName) => selection.numbers(side).map((one) => ({ source: [], target: [], [side]: [one] }));
    this.decide({ action: "set", links: SIDES.flatMap(alone) });
  }

  merge(neighbour: "next" | "previous"): void {
    const { selected, selection } = this.cursor;
    if (selected.length < 2) return this.onLink({ action: "merge", with: neighbour });
    selection.set(selected);
    this.linkSelection();
  }

  onLink(decision: Decision): void {
    if (this.cursor.link) this.decide({ ...decision, link: this.cursor.link });
  }

  join(neighbour: "next" | "previous"): void {
    if (!this.cursor.sentence) return this.queue.say("This side has no sentence to join.");
    const { side, number } = this.cursor.sentence;
    this.decide({ action: "join", side, sentence: number, with: neighbour }, () =>
      this.cursor.goTo(side, neighbour === "next" ? number : number - 1),
    );
  }

  /** Deals with the finding that was clicked, or else the link's first for which that can be done. */
  onFinding(action: "dismiss" | "accept", clicked?: Finding): void {
    // A finding's id holds for one revision only.
    if (!this.queue.isIdle) return this.queue.defer(() => this.onFinding(action, clicked));
    const { link, alignment } = this.cursor;
    const own = link
      ? [...this.order.findingsOf(link), ...(alignment?.findings ?? []).filter(({ id }) => link.findings.includes(id))]
      : [];
    const isMeant = ({ code, message }: Finding) => !clicked || (code === clicked.code && message === clicked.message);
    const finding = own.find((one) => isMeant(one) && (action === "dismiss" || one.acceptable));
    if (finding) this.decide({ action, finding: finding.id });
    else this.queue.say(action === "dismiss" ? "This link has no finding." : "This link has no change to accept.");
  }

  chooseAlternative(): void {
    const { link, alignment } = this.cursor;
    if (!link || !alignment) return;
    this.queue.submit({ kind: "alternatives", place: surroundings(alignment.links, link) }, { change: { link } });
  }

  undo(then?: () => void): void {
    const { history } = this.queue;
    if (!this.queue.isIdle) return this.queue.defer(() => this.undo(then));
    const last = history.at(-1);
    // An edit that cannot be undone must not stand in the way of the decisions before it.
    if (last?.isEdit) history.pop();
    const afterwards = () => {
      if (!last?.isEdit) history.pop();
      const link = last?.link && successor(this.cursor.alignment?.links ?? [], last.link);
      if (link) this.cursor.select(link.index);
      then?.();
    };
    this.queue.submit(last?.isEdit ? { kind: "unedit" } : { kind: "decide", decision: { action: "undo" } }, {
      afterwards,
    });
  }

  /** Undoes changes until the history has a length. */
  undoTo(length: number, then: () => void): void {
    this.queue.finally(() =>
      this.queue.history.length > length ? this.undo(() => this.undoTo(length, then)) : then(),
    );
  }

  open(side: SideName): void {
    if (this.cursor.link) this.queue.send({ kind: "open", link: this.cursor.link, side });
  }

  decide(decision: Decision, then?: () => void): void {
    const { link, alignment, selection } = this.cursor;
    const afterwards = () => {
      selection.clear();
      then?.();
    };
    this.queue.submit(
      { kind: "decide", decision: { revision: alignment?.revision, ...decision } },
      { change: { link }, afterwards },
    );
  }
}
