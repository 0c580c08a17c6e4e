/** Every command of the view, with its keys and its words. The buttons and the list of keys are made from these. */
import type { Filter } from "./order";
import type { View } from "./view";

export interface Command {
  /** The first is shown. Shift is named only in a chord with Ctrl: else it turns the command round. */
  keys: string[];
  label: string;
  help: string;
  run(view: View, shift: boolean): void;
  /** Whether it opens a box, into which the next keys are meant to go. */
  opensBox?: boolean;
  /** Whether it waits for no answer of the server. */
  isImmediate?: boolean;
  /** Whether it changes nothing, so that it may be held down. */
  repeats?: boolean;
}

const PAGE = 10;

function command(keys: string, label: string, help: string, run: Command["run"], more: Partial<Command> = {}): Command {
  return { keys: keys.split(" "), label, help, run, ...more };
}

function motion(key: string, rows: number): Command {
  return command(key, "", "", ({ cursor }, shift) => cursor.move(rows, shift), { repeats: true });
}

function filter(key: string, name: Filter, help: string): Command {
  return command(key, name, help, ({ cursor }) => cursor.toggleFilter(name));
}

// Few vowels are commands, and that is how `Keys` knows a word.
export const COMMANDS = {
  down: motion("ArrowDown", 1),
  up: motion("ArrowUp", -1),
  pageDown: motion("PageDown", PAGE),
  pageUp: motion("PageUp", -PAGE),
  first: motion("Home", -Infinity),
  last: motion("End", Infinity),
  left: command("ArrowLeft", "", "", ({ cursor }) => cursor.step(-1), { repeats: true }),
  right: command("ArrowRight", "", "", ({ cursor }) => cursor.step(1), { repeats: true }),
  next: command(
    "N",
    "Next to check",
    "Go to the next link that is doubtful or has a finding. With Shift, the previous one.",
    ({ review }, shift) => review.jump(shift ? -1 : 1),
    { repeats: true },
  ),
  pick: command("Space", "Select", "Select the sentence, or let it go. With Shift, the whole link.", (view, shift) =>
    view.pick(shift),
  ),
  pickAll: command("Ctrl+A", "Select all", "Select all links on show.", ({ cursor, table }) =>
    cursor.selection.set(table.order.links),
  ),
  clear: command("Escape", "Clear", "Select nothing.", ({ cursor }) => cursor.selection.clear()),
  confirm: command("C", "Confirm", "Confirm the link and go on, or confirm the selected links.", ({ review }) =>
    review.confirm(),
  ),
  confirmAll: command("Ctrl+Shift+Enter", "Confirm all", "Confirm all links on show, in one step.", ({ review }) =>
    review.confirmAll(),
  ),
  link: command("L", "Link", "Link the selected sentences of the two sides, wherever they are.", ({ review }) =>
    review.linkSelection(),
  ),
  unlink: command(
    "U",
    "Unlink",
    "Leave the link's sentences, or the selected ones, with no counterpart.",
    ({ review }) => review.unlink(),
  ),
  merge: command(
    "M",
    "Merge",
    "Merge the selected links, or this one with the next. With Shift, the previous one.",
    ({ review }, shift) => review.merge(shift ? "previous" : "next"),
  ),
  split: command("S", "Split", "Split the link in two, where the engine thinks best.", ({ review }) =>
    review.onLink({ action: "split" }),
  ),
  alternatives: command("A", "Alternatives", "Choose another way to align this passage.", ({ review }) =>
    review.chooseAlternative(),
  ),
  cut: command("X", "Cut", "Cut the sentence in two, at a place that you choose.", (view) => view.cut()),
  join: command("J", "Join", "Join the sentence with the next. With Shift, the previous one.", ({ review }, shift) =>
    review.join(shift ? "previous" : "next"),
  ),
  edit: command("F2", "Edit", "Edit the translation, or type one that is missing.", (view) => view.edit(), {
    opensBox: true,
  }),
  open: command("Enter", "Open", "Open the translation at this link. With Shift, the source.", ({ review }, shift) =>
    review.open(shift ? "source" : "target"),
  ),
  dismiss: command("D", "Dismiss", "Hide the finding.", ({ review }) => review.onFinding("dismiss")),
  accept: command("K", "Accept", "Accept the change of the source, and keep the translation.", ({ review }) =>
    review.onFinding("accept"),
  ),
  undo: command("Z Ctrl+Z", "Undo", "Take back the last decision or edit.", ({ review }) => review.undo()),
  search: command("Ctrl+F", "Search", "Search both sides.", ({ search }) => search.open(), { isImmediate: true }),
  searchOn: command("F3", "Next match", "Go to the next match. With Shift, the previous one.", ({ search }, shift) =>
    search.go(shift ? -1 : 1),
  ),
  riskiest: command(
    "R",
    "Riskiest first",
    "Sort the links by how far their sides differ, or go back to the order of the text.",
    ({ cursor }) => cursor.toggleOrder(),
  ),
  all: filter("1", "all", "Show all links."),
  doubtful: filter("2", "doubtful", "Show only the doubtful links."),
  confirmed: filter("3", "confirmed", "Show only the confirmed links."),
  findings: filter("4", "findings", "Show only the findings, each with its link."),
  unconfirmed: filter("5", "unconfirmed", "Show only the links that are not confirmed."),
  export: command("Ctrl+E", "Export confirmed", "Export the confirmed links.", ({ queue }) =>
    queue.finally(() => queue.send({ kind: "export" })),
  ),
  help: command("?", "Keys", "List the keys.", ({ help }) => help.showModal()),
};

export type CommandName = keyof typeof COMMANDS;
