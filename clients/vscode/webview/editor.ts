/** Editing one sentence of the translation. The box closes only when its text is in the file, or is given up. */
import type { Alignment, Link, Rewording } from "../src/protocol";
import { Box } from "./box";
import { element } from "./dom";
import { type Sentence, sentencesOf } from "./links";
import type { Queue } from "./queue";

export interface Subject {
  alignment: Alignment;
  link: Link;
  /** None where the link has no translation yet. */
  sentence?: Sentence;
}

export class Editor extends Box {
  private readonly field = element("textarea", { rows: "1", "aria-label": "Translation" });
  private isSaving = false;

  /** `newer` gives the alignment that has come since the box was opened, if any. */
  constructor(
    covered: HTMLElement,
    private readonly subject: Subject,
    private readonly newer: () => Alignment | undefined,
    private readonly queue: Queue,
    onClose: () => void,
  ) {
    super(covered, onClose);
    const { field } = this;
    ({ language: field.lang, direction: field.dir } = subject.alignment.target);
    // A translation with no text yet has no direction of its own.
    if (!subject.sentence && field.dir === "ltr") field.dir = "auto";
    field.value = subject.sentence?.text ?? "";
    field.addEventListener("input", () => this.fit());
    this.open(field, "Save");
    this.fit();
    field.setSelectionRange(field.value.length, field.value.length);
    queue.send({ kind: "mayEdit", rewording: this.place() });
  }

  /** The box stays, or what the user goes on typing would run as commands. */
  forbid(cause: string): void {
    this.field.readOnly = true;
    this.root.querySelector(".primary")?.remove();
    this.note.textContent = cause;
  }

  press(event: KeyboardEvent): void {
    if (event.key === "Escape") this.close();
    else this.field.focus();
  }

  leave(): void {
    this.finish();
  }

  protected finish(): void {
    const { field, subject } = this;
    if (this.isSaving) return;
    if (field.readOnly || field.value.trim() === (subject.sentence?.text ?? "")) return this.close();
    this.isSaving = field.readOnly = true;
    const refused = (cause = "") => {
      this.isSaving = field.readOnly = false;
      if (!this.root.isConnected) return this.queue.say(cause);
      this.note.textContent = cause;
      field.focus();
    };
    this.queue.submit(
      { kind: "edit", rewording: { ...this.place(), text: field.value } },
      { change: { link: subject.link, isEdit: true }, afterwards: () => this.close(), refused },
    );
  }

  /** If the texts have changed meanwhile, the sentence is found again only where there can be no mistake. */
  private place(): Rewording {
    const { alignment, link, sentence } = this.subject;
    const isSame = ({ source, target }: Link) => source.text === link.source.text && target.text === link.target.text;
    const newer = this.newer();
    const [found, ...others] = newer?.links.filter(isSame) ?? [];
    const isSure = newer && found && !others.length && alignment.links.filter(isSame).length === 1;
    const [revision, now] = isSure ? [newer.revision, found] : [alignment.revision, link];
    if (!sentence) return { revision, link: now };
    const again = sentencesOf(now, "target")[link.target.sentences.indexOf(sentence.number)];
    if (again?.text === sentence.text) return { revision, sentence: again.number };
    return { revision: alignment.revision, sentence: sentence.number };
  }

  private fit(): void {
    this.field.style.height = "0";
    this.field.style.height = `${this.field.scrollHeight + 2}px`;
  }
}
