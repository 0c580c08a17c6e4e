/** Finding one's way among the links. */
import type { Alignment, Finding, Link, Place, Position, SideName } from "../src/protocol";

export const SIDES = ["source", "target"] as const;

export interface Sentence {
  side: SideName;
  number: number;
  text: string;
}

export function sentencesOf(link: Link, side: SideName): Sentence[] {
  const { sentences, parts, text } = link[side];
  return sentences.map((number, at) => ({ side, number, text: parts?.[at]?.text ?? text }));
}

export function holderOf(links: Link[], side: SideName, number: number): Link | undefined {
  return links.find((link) => link[side].sentences.includes(number));
}

/** The link of a new alignment that holds the first sentence of an old one. */
export function successor(links: Link[], old: Link): Link | undefined {
  const side = old.source.sentences.length ? "source" : "target";
  return holderOf(links, side, old[side].sentences[0] ?? -1);
}

export function isRun(numbers: number[]): boolean {
  return numbers.every((number, at) => number - at === numbers[0]);
}

/** By link index. A finding is spelt out once: at its first link or, if it has none, at the link above its place. */
export function findingsByLink({ links, findings }: Alignment): Map<number, Finding[]> {
  const byLink = new Map<number, Finding[]>();
  const above = ({ source }: Finding) =>
    links.findLast((link) => link.source.cell?.uri === source.cell?.uri && !precedes(source, link.source));
  for (const finding of findings) {
    const index = finding.links[0] ?? above(finding)?.index ?? 0;
    byLink.set(index, [...(byLink.get(index) ?? []), finding]);
  }
  return byLink;
}

/** A link with its unconfirmed neighbours, as a place in the source: alone, a sure link has no alternative. */
export function surroundings(links: Link[], link: Link): Place {
  const { cell } = link.source;
  const [first, last] = [links[link.index - 1], links[link.index + 1]].map((other) =>
    other?.verdict === "confirmed" || other?.source.cell?.uri !== cell?.uri || other?.unit?.index !== link.unit?.index
      ? undefined
      : other,
  );
  return { range: { start: (first ?? link).source.range.start, end: (last ?? link).source.range.end }, cell };
}

export function linkAt(links: Link[], side: SideName, cursor: Place): Link | undefined {
  const position = cursor.range.start;
  return links.findLast(({ [side]: { sentences, range, cell } }) => {
    if (cell?.uri !== cursor.cell?.uri) return false;
    return sentences.length > 0 && order(range.start, position) <= 0 && order(position, range.end) <= 0;
  });
}

function precedes(first: Place, second: Place): boolean {
  return order(first.range.start, second.range.start) < 0;
}

function order(first: Position, second: Position): number {
  return first.line - second.line || first.character - second.character;
}
