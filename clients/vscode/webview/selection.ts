/** The sentences that the user has selected, on both sides and anywhere in the text. */
import type { Link, SideName } from "../src/protocol";
import { type Sentence, sentencesOf, SIDES } from "./links";

export class Selection {
  /** By number, the text of each. */
  private readonly picked = { source: new Map<number, string>(), target: new Map<number, string>() };

  constructor(private readonly onChange: () => void) {}

  get isEmpty(): boolean {
    return this.picked.source.size + this.picked.target.size === 0;
  }

  has(side: SideName, number: number): boolean {
    return this.picked[side].has(number);
  }

  numbers(side: SideName): number[] {
    return [...this.picked[side].keys()].sort((a, b) => a - b);
  }

  touches(link: Link): boolean {
    return SIDES.some((side) => link[side].sentences.some((number) => this.has(side, number)));
  }

  /** Selects some sentences or, if they all are selected, lets them go. */
  toggle(sentences: Sentence[]): void {
    const wanted = !sentences.every(({ side, number }) => this.has(side, number));
    for (const { side, number, text } of sentences) {
      if (wanted) this.picked[side].set(number, text);
      else this.picked[side].delete(number);
    }
    this.onChange();
  }

  /** Selects whole links, and nothing else. */
  set(links: Link[]): void {
    for (const side of SIDES) {
      const sentences = links.flatMap((link) => sentencesOf(link, side));
      this.picked[side] = new Map(sentences.map(({ number, text }) => [number, text]));
    }
    this.onChange();
  }

  clear(): void {
    if (!this.isEmpty) this.set([]);
  }

  /** After an edit, the numbers may mean other sentences. Then nothing stays selected. */
  check(links: Link[]): void {
    const isIntact = (side: SideName) => {
      const sentences = links.flatMap((link) => sentencesOf(link, side));
      const picked = this.picked[side];
      return sentences.filter(({ number, text }) => picked.get(number) === text).length === picked.size;
    };
    if (!this.isEmpty && !SIDES.every(isIntact)) this.clear();
  }
}
