/** The ways to align a passage, as items of a quick pick. */
import type { Alternative, Side } from "../protocol";
import { inert, percent } from "../text";

type Pair = Alternative["links"][number];

/** How many characters of the documents fit on a line of the list, and the fewest that tell a sentence. */
const ROOM = 60;
const SHORTEST = 10;

/** Each is told by what it would change: two lines cannot hold a whole passage. */
export function itemsOf(alternatives: Alternative[]) {
  const key = ({ source, target }: Pair) => `${source.sentences.join()}:${target.sentences.join()}`;
  const present = new Set(alternatives.find(({ current }) => current)?.links.map(key));
  return alternatives.map(({ probability, current, links }) => {
    const changed = links.filter((link) => !present.has(key(link)));
    return {
      links,
      label: current ? "Confirm it as it is now" : line(changed.slice(0, 1)),
      description: probability < 0.01 ? "under 1%" : percent(probability),
      detail: line(changed.slice(1)),
    };
  });
}

function line(links: Pair[]): string {
  const sentences = links.flatMap(({ source, target }) => [...source.sentences, ...target.sentences]);
  const length = Math.max(SHORTEST, Math.floor(ROOM / sentences.length));
  const told = (side: Side) =>
    side.sentences.length ? (side.parts ?? [side]).map(({ text }) => opening(text, length)).join(" + ") : "nothing";
  return inert(links.map(({ source, target }) => `${told(source)} → ${told(target)}`).join("; "));
}

/** Isolated, so that words written from right to left do not turn the signs between them round. */
function opening(text: string, length: number): string {
  const letters = [...text];
  const cut = letters.slice(0, length).join("");
  return `“\u2068${letters.length > length ? `${cut.replace(/(?<=.{6})\s+\S*$/u, "")}…` : text}\u2069”`;
}
