/** The alignment view's page. It shows what the extension sends, and sends back what the user decides. */
import { count } from "../src/text";
import type { FromView, Shown, ToView, ViewState } from "../src/view/messages";
import { commandButton, filters, toolbar } from "./controls";
import { element } from "./dom";
import { Editor } from "./editor";
import { Keys } from "./keys";
import { linkAt, SIDES } from "./links";
import { TextMap } from "./map";
import { followMouse } from "./mouse";
import { View } from "./view";

declare function acquireVsCodeApi(): {
  postMessage(message: FromView): void;
  getState(): ViewState | undefined;
  setState(state: ViewState): void;
};

const vscode = acquireVsCodeApi();
const translation = decodeURIComponent(document.body.dataset.translation ?? "");
const view = new View((message) => vscode.postMessage(message), vscode.getState()?.selected ?? 0);
const { table, cursor, queue } = view;
const map = new TextMap((place) => view.act(() => cursor.select(table.order.at(place), "center")));
const heads = { source: element("span"), target: element("span") };
const summary = element("div", { id: "summary", role: "group", "aria-label": "Filters" });
const progress = element("span", { id: "progress" });
const picked = element("span");
const selection = element("div", { id: "selection" }, picked, commandButton("clear"));
const footer = (["confirmAll", "pickAll", "export", "help"] as const).map((name) => commandButton(name));
/** Whether the notice is about the texts not being aligned, and so ends when they are. */
let isInterrupted = true;
let remembered: number | undefined;

document.body.append(
  toolbar(),
  element("div", { id: "finder" }, summary, view.search.root, commandButton("riskiest")),
  element("header", {}, heads.source, element("span"), heads.target),
  element("main", {}, table.root, map.root),
  element("div", { id: "messages" }, view.notice, selection),
  element("footer", {}, ...footer, progress),
  view.help,
);

function show({ alignment, names, summary: counts }: Shown): void {
  for (const side of SIDES) {
    heads[side].replaceChildren(element("b", {}, alignment[side].language), element("bdi", {}, names[side]));
  }
  const focused = summary.querySelector<HTMLElement>(":focus")?.dataset.command;
  summary.replaceChildren(...filters(counts));
  summary.querySelector<HTMLElement>(`[data-command="${focused}"]`)?.focus();
  progress.textContent = counts.pending ? `${count(counts.pending, "link")} still to compare` : "";
  if (isInterrupted) queue.say("");
  isInterrupted = false;
  view.show(alignment);
  showState();
}

function showState(): void {
  const { filter, byDifference } = table.order;
  for (const button of document.querySelectorAll<HTMLElement>("#finder [data-command]")) {
    const name = button.dataset.command;
    button.ariaPressed = String(name === "riskiest" ? byDifference : name === filter);
  }
  const [source = 0, target = 0] = SIDES.map((side) => cursor.selection.numbers(side).length);
  selection.hidden = cursor.selection.isEmpty;
  picked.textContent = `Selected: ${count(source, "sentence")} of the source, ${target.toLocaleString("en")} of the translation`;
  if (remembered !== cursor.index) vscode.setState({ version: 1, translation, selected: (remembered = cursor.index) });
}

window.addEventListener("message", ({ data }: MessageEvent<ToView>) => {
  switch (data.kind) {
    case "alignment":
      return show(data);
    case "interrupted":
      isInterrupted = true;
      return queue.say(data.text);
    case "notice":
      return queue.say(data.text);
    case "settled":
      return queue.settle(data.done, data.cause);
    case "readOnly":
      return view.box instanceof Editor && view.box.forbid(data.cause);
    case "cursor": {
      const link = linkAt(cursor.alignment?.links ?? [], data.side, data.place);
      if (link) queue.run(() => view.box ?? cursor.select(link.index));
    }
  }
});

for (const change of ["scroll", "painted"]) {
  table.root.addEventListener(change, () => requestAnimationFrame(() => map.showWindow(table.visible())));
}
table.root.addEventListener("painted", showState);
table.root.addEventListener("shown", () => map.show(table.order));
new Keys(view);
followMouse(view);
// Coming back to the window must not take the keys from a box: the rest of a word would run as commands.
window.addEventListener("focus", () => document.activeElement === document.body && table.focus());

showState();
if (document.hasFocus()) table.focus();
vscode.postMessage({ kind: "ready" });
