/** The alignment view's page. It shows what the extension sends, and sends back what the user decides. */
import type { Alignment, SideName } from "../src/protocol";
import { count } from "../src/text";
import type { FromView, ToView, ViewState } from "../src/view/messages";
import { element } from "./dom";
import { onKey, toolbar } from "./keys";
import { isDoubtful, linkAt } from "./links";
import { TextMap } from "./map";
import { Review } from "./review";
import { Search } from "./search";
import { Table } from "./table";

declare function acquireVsCodeApi(): {
  postMessage(message: FromView): void;
  getState(): ViewState | undefined;
  setState(state: ViewState): void;
};

const vscode = acquireVsCodeApi();
const translation = decodeURIComponent(document.body.dataset.translation ?? "");
const notice = element("span", { id: "notice", role: "status" }, "Aligning…");
const summary = element("span", { id: "summary" });
const heads = { source: element("span"), target: element("span") };
const table = new Table();
const say = (text: string) => (notice.textContent = text);
const remember = (selected: number) => vscode.setState({ version: 1, translation, selected });
const review = new Review(
  table,
  (message) => vscode.postMessage(message),
  say,
  remember,
  vscode.getState()?.selected ?? 0,
);
const map = new TextMap((place) => review.run(() => review.select(table.order.at(place), "center")));
const focus = () => table.root.focus({ preventScroll: true });
const search = new Search(review, () => table.order.links, focus);

document.body.append(
  toolbar(review, focus),
  search.root,
  element("header", {}, heads.source, element("span"), heads.target),
  element("main", {}, table.root, map.root),
  element("footer", {}, summary, notice),
);

function show(alignment: Alignment, names: Record<SideName, string>, pending: number): void {
  const { links, findings } = alignment;
  for (const side of ["source", "target"] as const) {
    heads[side].replaceChildren(element("b", {}, alignment[side].language), element("bdi", {}, names[side]));
  }
  summary.textContent = [
    count(links.length, "link"),
    `${links.filter(isDoubtful).length} to review`,
    `${links.filter((link) => link.verdict === "confirmed").length} confirmed`,
    count(findings.length, "finding"),
    ...(pending ? [`${count(pending, "link")} still to compare`] : []),
  ].join(" · ");
  say(findings.find((finding) => finding.links.length === 0)?.message ?? "");
  review.show(alignment);
}

window.addEventListener("message", ({ data }: MessageEvent<ToView>) => {
  switch (data.kind) {
    case "alignment":
      return show(data.alignment, data.names, data.pending);
    case "notice":
      return say(data.text);
    case "settled":
      return review.settle(data.done);
    case "cursor": {
      const link = linkAt(review.alignment?.links ?? [], data.side, data.place);
      if (link) review.run(() => review.select(link.index));
    }
  }
});

for (const change of ["scroll", "filled"]) {
  table.root.addEventListener(change, () => requestAnimationFrame(() => map.showWindow(table.visible())));
}
table.root.addEventListener("shown", () => {
  map.show(table.order.links, review.alignment?.findings ?? []);
  document.querySelector('[aria-keyshortcuts="r"]')?.setAttribute("aria-pressed", String(table.order.byDifference));
});
table.root.addEventListener("click", ({ target, detail }) => {
  const closest = (selector: string) => (target as HTMLElement).closest<HTMLElement>(selector)?.dataset;
  const index = closest(".row")?.index;
  if (index === undefined) return;
  review.run(() => review.select(Number(index)));
  if (detail === 2) review.run(() => review.open(closest(".side")?.side === "source" ? "source" : "target"));
});
document.addEventListener("keydown", (event) => onKey(review, event, () => search.open()));
// Coming back to the window must not take the keys from a box: the rest of a word would run as commands.
window.addEventListener("focus", () => document.activeElement === document.body && focus());

remember(review.selected);
if (document.hasFocus()) focus();
vscode.postMessage({ kind: "ready" });
