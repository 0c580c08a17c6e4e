/** The view's commands, as keys and as buttons. */
import { element } from "./dom";
import type { Review } from "./review";

const PAGE = 10;

/** By `KeyboardEvent.key`, letters in lower case. Shift turns a command round, where it has a direction. */
const COMMANDS: Record<string, (review: Review, shift: boolean) => void> = {
  ArrowDown: (review) => review.move(1),
  ArrowUp: (review) => review.move(-1),
  PageDown: (review) => review.move(PAGE),
  PageUp: (review) => review.move(-PAGE),
  Home: (review) => review.move(-Infinity),
  End: (review) => review.move(Infinity),
  n: (review, shift) => review.jump(shift ? -1 : 1),
  c: (review) => review.confirm(),
  m: (review, shift) => review.decide("merge", { with: shift ? "previous" : "next" }),
  s: (review) => review.decide("split"),
  u: (review) => review.decide("unlink"),
  a: (review) => review.chooseAlternative(),
  d: (review) => review.dismiss(),
  z: (review) => review.undo(),
  r: (review) => review.toggleOrder(),
  Enter: (review, shift) => review.open(shift ? "source" : "target"),
};

const BUTTONS = [
  ["n", "Next doubtful", "Go to the next link that is unsure or has a finding. With Shift, the previous one."],
  ["c", "Confirm", "Keep this link as it is, and go on."],
  ["m", "Merge", "Join this link and the next. With Shift, the previous one."],
  ["s", "Split", "Cut this link in two."],
  ["u", "Unlink", "These sentences do not translate each other."],
  ["a", "Alternatives", "Choose another way to align this passage."],
  ["d", "Dismiss", "Hide this link's finding."],
  ["z", "Undo", "Take back the last decision."],
  ["r", "Riskiest first", "Sort the links by how far their sides differ, or go back to the order of the text."],
] as const;

export function toolbar(review: Review, afterClick: () => void): HTMLElement {
  const buttons = BUTTONS.map(([key, label, title]) => {
    const hint = element("kbd", { "aria-hidden": "true" }, key.toUpperCase());
    const button = element("button", { title, "aria-keyshortcuts": key }, label, hint);
    button.addEventListener("click", (event) => {
      review.run(() => COMMANDS[key]?.(review, event.shiftKey));
      afterClick();
    });
    return button;
  });
  return element("div", { id: "toolbar", role: "toolbar" }, ...buttons);
}

export function onKey(review: Review, event: KeyboardEvent, search: () => void): void {
  // On a Cyrillic, Greek or Arabic keyboard, a letter's command is on the key where QWERTY has it.
  const typed = /^[ -~]+$/.test(event.key) ? event.key : event.code.replace(/^Key/, "");
  const key = typed.length === 1 ? typed.toLowerCase() : typed;
  if (key === "f" && (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey) {
    event.preventDefault();
    event.stopPropagation();
    return search();
  }
  // What is typed in a box is text, and a key that is held down decides once.
  if (event.target instanceof HTMLInputElement || event.isComposing || (event.repeat && key.length === 1)) return;
  const command = COMMANDS[key];
  const chord = event.altKey || ((event.ctrlKey || event.metaKey) && (key !== "z" || event.shiftKey));
  if (!command || chord || (key === "Enter" && event.target instanceof HTMLButtonElement)) return;
  event.preventDefault();
  event.stopPropagation();
  review.run(() => command(review, event.shiftKey));
}
