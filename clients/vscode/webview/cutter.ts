/** Choosing where to cut a sentence: with the arrow keys and Enter, or by a click on the first word of the second part. */
import { Box } from "./box";
import { element } from "./dom";

const WORDS = new Intl.Segmenter(undefined, { granularity: "word" });
const STOP = /[\p{Sentence_Terminal}…:;][\p{Pe}\p{Pf}"']*\s*$/u;

/** A sentence in the pieces between which it can be cut. Punctuation stays with its word. */
export function piecesOf(text: string): string[] {
  const pieces: string[] = [];
  // To the segmenter, "end.Next" is one word.
  const segments = [...WORDS.segment(text)].flatMap(({ segment }) => segment.split(/(?<=[.:])(?=\p{Lu})/u));
  for (const segment of segments) {
    const last = pieces.at(-1);
    const followsWord = /[\p{L}\p{N}].*(?<![\p{Ps}\p{Pi}])$/u.test(last ?? "") && /^[\p{L}\p{N}\p{Ps}]/u.test(segment);
    if (last === undefined || followsWord || (/\s$/.test(last) && /\S/.test(segment))) pieces.push(segment);
    else pieces[pieces.length - 1] += segment;
  }
  return pieces;
}

export class Cutter extends Box {
  private readonly spans: HTMLElement[];
  private at = 1;

  /** `cut` gets the number of code points before the cut. */
  constructor(
    covered: HTMLElement,
    private readonly pieces: string[],
    private readonly cut: (offset: number) => void,
    onClose: () => void,
  ) {
    super(covered, onClose);
    this.spans = pieces.map((piece) => element("span", {}, piece));
    for (const [at, span] of this.spans.entries()) {
      span.addEventListener("pointermove", () => this.place(at));
      span.addEventListener("click", () => {
        this.place(at);
        if (at) this.finish();
      });
    }
    this.note.textContent = "Click the word that starts the second sentence, or move the mark with ← and →.";
    const attributes = { class: "cutter", tabindex: "0", role: "slider", "aria-label": "Where to cut" };
    this.open(element("div", attributes, ...this.spans), "Cut here");
    this.place(pieces.slice(0, -1).findIndex((piece) => STOP.test(piece)) + 1 || pieces.length >> 1);
  }

  press(event: KeyboardEvent): void {
    const right = getComputedStyle(this.root).direction === "rtl" ? -1 : 1;
    const steps: Record<string, number> = { ArrowRight: right, ArrowLeft: -right, Home: -Infinity, End: Infinity };
    const step = steps[event.key];
    if (event.key === "Escape") this.close();
    if (step === undefined) return;
    event.preventDefault();
    this.place(this.at + step);
  }

  leave(): void {
    this.close();
  }

  protected finish(): void {
    this.cut([...this.pieces.slice(0, this.at).join("")].length);
    this.close();
  }

  private place(at: number): void {
    this.at = Math.max(1, Math.min(at, this.pieces.length - 1));
    this.spans.forEach((span, place) => span.classList.toggle("after-cut", place === this.at));
    this.spans[0]?.parentElement?.setAttribute("aria-valuetext", `before ${this.pieces[this.at]}`);
  }
}
