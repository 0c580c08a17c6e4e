/** One link as a row. */
import type { Alignment, Finding, Link, SideName } from "../src/protocol";
import { percent } from "../src/text";
import { commandButton } from "./controls";
import { element } from "./dom";
import { type Sentence, sentencesOf } from "./links";
import type { Order } from "./order";

const ABSENT = { source: "Not in the source", target: "Not in the translation" };
const CHANGES = { same: "span", removed: "del", added: "ins" } as const;

export function row(link: Link, alignment: Alignment, order: Order): HTMLElement {
  const confirmed = link.verdict === "confirmed";
  const place = order.placeOf(link.index);
  const before = order.links[place - 1];
  const opensBlock = link.unit
    ? link.unit.index !== before?.unit?.index
    : before?.index !== link.index - 1 || (link.source.block !== null && link.source.block !== before.source.block);
  const made = element(
    "div",
    {
      id: `link-${link.index}`,
      class: `row ${link.verdict}${opensBlock ? " opening" : ""}`,
      role: "row",
      "aria-rowindex": String(place + 1),
      "data-index": String(link.index),
    },
    ...(link.unit && opensBlock ? [element("div", { class: "unit", role: "rowheader" }, link.unit.id)] : []),
    cell(link, "source", alignment),
    element(
      "div",
      { class: "confidence", role: "gridcell", title: `This link is ${link.verdict}. Drag from here to select links.` },
      confirmed ? "✓" : percent(link.confidence),
      ...(order.byDifference && !confirmed ? [difference(link)] : []),
      ...(link.moved ? [element("div", { title: "The translation stands elsewhere in its text" }, "moved")] : []),
    ),
    cell(link, "target", alignment),
    ...order.findingsOf(link).map((finding) => note(finding, alignment)),
  );
  made.style.setProperty("--doubt", String(link.verdict === "sure" ? 0 : Math.sqrt(1 - link.confidence)));
  return made;
}

function difference(link: Link): HTMLElement {
  const attributes = { class: "difference", title: "How far the two sides differ, from 0 to 1" };
  return element("div", attributes, `≠ ${(link.difference ?? 0).toFixed(2)}`);
}

function cell(link: Link, side: SideName, alignment: Alignment): HTMLElement {
  const attributes = { role: "gridcell", "data-side": side };
  if (link[side].sentences.length === 0) {
    return element("div", { ...attributes, class: "side absent" }, element("div", { class: "stop" }, ABSENT[side]));
  }
  const { language, direction } = alignment[side];
  return element(
    "div",
    { ...attributes, class: `side ${link[side].kind ?? ""}`, lang: language, dir: direction },
    ...sentencesOf(link, side).map(sentence),
  );
}

function sentence({ side, number, text }: Sentence): HTMLElement {
  const name = `Select sentence ${number + 1}`;
  const tick = element("span", { class: "tick", role: "checkbox", title: `${name} (Space)`, "aria-label": name });
  return element("p", { id: `${side}-${number}`, class: "stop", "data-number": String(number) }, tick, text);
}

function note({ id, code, severity, message, lead, diff, acceptable }: Finding, { source }: Alignment): HTMLElement {
  const words = element("div", { class: "words" }, element("b", {}, `${code}:`), " ", (diff && lead) ?? message);
  if (diff && lead !== undefined) {
    const pieces = diff.map(({ kind, text }) => element(CHANGES[kind], {}, text));
    words.append(element("div", { class: "diff", lang: source.language, dir: source.direction }, ...pieces));
  }
  const buttons = [...(acceptable ? [commandButton("accept")] : []), commandButton("dismiss")];
  const attributes = { class: `finding ${severity}`, role: "gridcell", "data-id": String(id) };
  return element("div", attributes, words, ...buttons);
}
