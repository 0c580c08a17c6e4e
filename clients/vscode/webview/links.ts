/** Finding one's way among the links. */
import type { Link, Place, Position, SideName } from "../src/protocol";

/** Whether a link wants a look: nobody has confirmed it, and it has a finding or the engine is unsure. */
export function isDoubtful(link: Link): boolean {
  return link.verdict === "doubtful" || (link.verdict !== "confirmed" && link.findings.length > 0);
}

/** The next doubtful link from a place among those on show, in a direction, going round at the end. */
export function nextDoubtful(links: Link[], from: number, step: 1 | -1): Link | undefined {
  return step === 1
    ? (links.slice(from + 1).find(isDoubtful) ?? links.find(isDoubtful))
    : (links.slice(0, from).findLast(isDoubtful) ?? links.findLast(isDoubtful));
}

/** The link of a new alignment that holds the first sentence of an old one. */
export function successor(links: Link[], old: Link): Link | undefined {
  const side = old.source.sentences.length ? "source" : "target";
  return links.find((link) => link[side].sentences.includes(old[side].sentences[0] ?? -1));
}

/** A link with its unconfirmed neighbours, as a place in the source: alone, a sure link has no alternative. */
export function surroundings(links: Link[], link: Link): Place {
  const { cell } = link.source;
  const [first, last] = [links[link.index - 1], links[link.index + 1]].map((other) =>
    other?.verdict === "confirmed" || other?.source.cell?.uri !== cell?.uri ? undefined : other,
  );
  return { range: { start: (first ?? link).source.range.start, end: (last ?? link).source.range.end }, cell };
}

export function linkAt(links: Link[], side: SideName, cursor: Place): Link | undefined {
  const position = cursor.range.start;
  const order = (first: Position, second: Position) => first.line - second.line || first.character - second.character;
  return links.findLast(({ [side]: { sentences, range, cell } }) => {
    if (cell?.uri !== cursor.cell?.uri) return false;
    return sentences.length > 0 && order(range.start, position) <= 0 && order(position, range.end) <= 0;
  });
}
