/** What clicks and drags do. */
import { type CommandName, COMMANDS } from "./commands";
import type { View } from "./view";

export function followMouse(view: View): void {
  const { cursor, review, table } = view;
  let dragged: { from: number; hasMoved: boolean } | undefined;

  document.addEventListener("click", (event) => {
    const { name, index, side, number, finding, within } = aim(event);
    // A box that has just closed is no longer round what was clicked.
    if (event.composedPath().some((node) => node instanceof Element && node.matches(".box"))) return;
    if (name) table.focus();
    if (name && index === undefined) return view.run(COMMANDS[name], event.shiftKey);
    if (index === undefined || dragged?.hasMoved) return;
    const clicked = cursor.alignment?.findings.find(({ id }) => id === finding);
    view.act(() => {
      if (event.shiftKey && !name) return cursor.extend(index);
      cursor.select(index);
      if (side) cursor.point(side, number);
      if (name === "dismiss" || name === "accept") review.onFinding(name, clicked);
      else if (within(".tick") || event.ctrlKey || event.metaKey) view.pick(!side);
      else if (event.detail === 2) review.open(side ?? "target");
    });
  });

  document.addEventListener("mousedown", (event) => {
    const { index, within } = aim(event);
    dragged = index !== undefined && within(".confidence") ? { from: index, hasMoved: false } : undefined;
    if (index === undefined || !event.shiftKey || within(".box")) return;
    // Or the browser would select the text on the way.
    event.preventDefault();
    table.focus();
  });
  table.root.addEventListener("mouseover", (event) => {
    const [{ index }, drag] = [aim(event), dragged];
    if (!drag || event.buttons !== 1 || index === undefined || (index === drag.from && !drag.hasMoved)) return;
    drag.hasMoved = true;
    view.act(() => {
      cursor.select(drag.from);
      cursor.extend(index);
    });
  });
}

function aim({ target }: MouseEvent) {
  const within = (selector: string) => (target as HTMLElement).closest<HTMLElement>(selector);
  const data = (key: string) => within(`[data-${key}]`)?.dataset[key];
  const whole = (key: string) => (data(key) === undefined ? undefined : Number(data(key)));
  return {
    name: data("command") as CommandName | undefined,
    index: whole("index"),
    side: data("side") as "source" | "target" | undefined,
    number: whole("number"),
    finding: whole("id"),
    within,
  };
}
