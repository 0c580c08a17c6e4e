/** One link as a row. */
import type { Alignment, Link, SideName } from "../src/protocol";
import { percent } from "../src/text";
import { element } from "./dom";
import type { Order } from "./order";

const ABSENT = { source: "Not in the source", target: "Not in the translation" };

export function row(link: Link, alignment: Alignment, order: Order): HTMLElement {
  const confirmed = link.verdict === "confirmed";
  const before = alignment.links[link.index - 1]?.source.block ?? null;
  const opensBlock = order.byDifference || (link.source.block !== null && link.source.block !== before);
  const made = element(
    "div",
    {
      id: `link-${link.index}`,
      class: `row ${link.verdict}${opensBlock ? " opening" : ""}`,
      role: "row",
      "aria-rowindex": String(order.placeOf(link.index) + 1),
      "data-index": String(link.index),
    },
    cell(link, "source", alignment),
    element(
      "div",
      { class: "confidence", role: "gridcell", title: link.verdict },
      confirmed ? "✓" : percent(link.confidence),
      ...(order.byDifference && !confirmed ? [difference(link)] : []),
    ),
    cell(link, "target", alignment),
  );
  made.style.setProperty("--doubt", String(link.verdict === "sure" ? 0 : Math.sqrt(1 - link.confidence)));
  for (const finding of link.findings.flatMap((id) => alignment.findings[id] ?? [])) {
    // A finding on a run of links is spelt out once.
    if (finding.links[0] !== link.index) continue;
    const code = element("b", {}, `${finding.code}:`);
    made.append(element("div", { class: `finding ${finding.severity}`, role: "gridcell" }, code, " ", finding.message));
  }
  return made;
}

function difference(link: Link): HTMLElement {
  const attributes = { class: "difference", title: "How far the two sides differ, from 0 to 1" };
  return element("div", attributes, `≠ ${(link.difference ?? 0).toFixed(2)}`);
}

function cell(link: Link, name: SideName, alignment: Alignment): HTMLElement {
  const side = link[name];
  const attributes = { role: "gridcell", "data-side": name };
  if (side.sentences.length === 0) return element("div", { ...attributes, class: "side absent" }, ABSENT[name]);
  const { language, direction } = alignment[name];
  return element(
    "div",
    { ...attributes, class: `side ${side.kind ?? ""}`, lang: language, dir: direction },
    ...(side.parts ?? [side]).map((sentence) => element("p", {}, sentence.text)),
  );
}
