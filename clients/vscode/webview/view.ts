/** The parts of the page, and the state that they share. */
import type { Alignment } from "../src/protocol";
import type { FromView } from "../src/view/messages";
import type { Box } from "./box";
import type { Command } from "./commands";
import { help } from "./controls";
import { Cursor } from "./cursor";
import { Cutter, piecesOf } from "./cutter";
import { element } from "./dom";
import { Editor } from "./editor";
import { sentencesOf, SIDES } from "./links";
import { Queue } from "./queue";
import { Review } from "./review";
import { Search } from "./search";
import { Table } from "./table";

export class View {
  readonly notice = element("div", { id: "notice", role: "status" }, "Aligning…");
  readonly table: Table = new Table(() => this.cursor);
  readonly help = help();
  readonly cursor: Cursor;
  readonly queue: Queue;
  readonly review: Review;
  readonly search: Search;
  box: Box | undefined;
  /** Whether a box will open when the server has answered. Keys that come until then were meant for that box. */
  awaitsBox = false;
  /** The rows stay as they are while a box is open in one. */
  private held: Alignment | undefined;

  constructor(send: (message: FromView) => void, selected: number) {
    const say = (text: string) => (this.notice.textContent = text);
    this.cursor = new Cursor(this.table, selected);
    this.queue = new Queue(send, say, (isBusy) => (this.table.root.ariaBusy = isBusy ? "true" : null));
    this.review = new Review(this.cursor, this.table.order, this.queue);
    this.search = new Search(this.cursor, this.table, (command) => this.act(command));
    this.help.addEventListener("close", () => this.table.focus());
  }

  show(alignment: Alignment): void {
    if (this.box) this.held = alignment;
    else this.review.show(alignment);
  }

  run(command: Command, shift: boolean): void {
    // The search box must take the keys at once, whatever the server is doing.
    if (command.isImmediate) return command.run(this, shift);
    this.awaitsBox = command.opensBox ?? false;
    this.act(() => command.run(this, shift));
    this.queue.finally(() => (this.awaitsBox = false));
  }

  /** Does something for the user, in its turn. An edit under way is saved first. */
  act(action: () => void): void {
    this.box?.leave();
    this.queue.run(() => {
      if (this.box) return;
      this.queue.say("");
      action();
    });
  }

  pick(wholeLink: boolean): void {
    const { link, sentence, selection } = this.cursor;
    if (link && wholeLink) selection.toggle(SIDES.flatMap((side) => sentencesOf(link, side)));
    else if (sentence) selection.toggle([sentence]);
  }

  cut(): void {
    const { sentence, alignment } = this.cursor;
    const [covered, pieces] = [this.table.stop(), piecesOf(sentence?.text ?? "")];
    if (!sentence || !covered || pieces.length < 2) return this.queue.say("There is nothing to cut here.");
    const { side, number } = sentence;
    const cut = (offset: number) =>
      this.review.decide({ action: "cut", side, sentence: number, offset, revision: alignment?.revision }, () =>
        this.cursor.goTo(side, number),
      );
    this.box = new Cutter(covered, pieces, cut, () => this.closeBox());
  }

  edit(): void {
    if (this.cursor.side === "source") this.cursor.point("target");
    const { alignment, link, sentence } = this.cursor;
    const [subject, covered] = [alignment && link && { alignment, link, sentence }, this.table.stop()];
    if (!subject || !covered) return;
    this.box = new Editor(
      covered,
      subject,
      () => this.held,
      this.queue,
      () => this.closeBox(),
    );
  }

  private closeBox(): void {
    const { held } = this;
    if (this.box?.root.contains(document.activeElement)) this.table.focus();
    this.box = this.held = undefined;
    if (held) this.review.show(held);
  }
}
