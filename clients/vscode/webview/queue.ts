/** The changes that are with the server, the commands that wait for them, and the changes that can be undone. */
import type { Link } from "../src/protocol";
import type { FromView } from "../src/view/messages";

export interface Change {
  /** Where it was made, to go back to when it is undone. */
  link?: Link;
  /** Whether it is an edit of the translation, and not a decision. */
  isEdit?: boolean;
}

interface Pending {
  /** A confirmation is shown at once, and the user goes on. Any other change is waited for. */
  confirming?: Link;
  /** What it adds to the history. An undoing adds nothing. */
  change?: Change;
  afterwards?: () => void;
  refused?: (cause?: string) => void;
}

export class Queue {
  /** Oldest first. */
  private readonly pending: Pending[] = [];
  /** Commands that need to see a change's outcome, so that fast typing does what slow typing would. */
  private waiting: (() => void)[] = [];
  private readonly whenIdle: (() => void)[] = [];
  readonly history: Change[] = [];

  constructor(
    readonly send: (message: FromView) => void,
    readonly say: (text: string) => void,
    private readonly onBusy: (isBusy: boolean) => void,
  ) {}

  get confirming(): Link[] {
    return this.pending.flatMap(({ confirming }) => confirming ?? []);
  }

  get isIdle(): boolean {
    return this.pending.length === 0;
  }

  /** How long the history will be, unless something is refused. */
  get length(): number {
    return this.history.length + this.pending.length;
  }

  run(command: () => void): void {
    if (this.waiting.length || this.pending.some(({ confirming }) => !confirming)) return this.defer(command);
    command();
  }

  /** Runs a command when the server has answered all that is with it now. */
  defer(command: () => void): void {
    this.waiting.push(command);
  }

  /** Like `defer`, but no refusal drops it. */
  finally(command: () => void): void {
    if (this.isIdle) command();
    else this.whenIdle.push(command);
  }

  submit(message: FromView, pending: Pending): void {
    this.pending.push(pending);
    if (!pending.confirming) this.onBusy(true);
    this.send(message);
  }

  /** After a refusal, the commands that waited are dropped: they were meant for an outcome that did not come. */
  settle(done: boolean, cause?: string): void {
    const settled = this.pending.shift();
    if (done) {
      if (settled?.change) this.history.push(settled.change);
      settled?.afterwards?.();
    } else {
      this.waiting = [];
      if (settled?.refused) settled.refused(cause);
      else if (cause) this.say(cause);
    }
    if (!this.isIdle) return;
    this.onBusy(false);
    for (const command of this.waiting.splice(0)) this.run(command);
    for (const command of this.whenIdle.splice(0)) this.finally(command);
  }
}
