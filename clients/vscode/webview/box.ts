/** What opens in the place of a sentence, and takes the keys until it closes. */
import { button, element } from "./dom";

export abstract class Box {
  readonly root = element("div", { class: "box" });
  protected readonly note = element("div", { class: "note", role: "status" });

  constructor(
    private readonly covered: HTMLElement,
    private readonly onClose: () => void,
  ) {}

  /** Takes a key that went to no text field or button. */
  abstract press(event: KeyboardEvent): void;

  /** The user turns to something else. */
  abstract leave(): void;

  protected abstract finish(): void;

  protected open(content: HTMLElement, verb: string): void {
    const [finish, cancel] = [button(verb, "Enter", { class: "primary" }), button("Cancel", "Escape")];
    finish.addEventListener("click", () => this.finish());
    cancel.addEventListener("click", () => this.close());
    this.root.append(content, element("div", { class: "actions", dir: "ltr", lang: "en" }, this.note, finish, cancel));
    this.root.addEventListener("keydown", (event) => {
      const finishes = event.key === "Enter" && !event.shiftKey && event.target !== cancel;
      if (event.isComposing || (!finishes && event.key !== "Escape")) return;
      event.preventDefault();
      event.stopPropagation();
      if (finishes) this.finish();
      else this.close();
    });
    this.covered.hidden = true;
    this.covered.after(this.root);
    content.focus();
    this.root.scrollIntoView({ block: "nearest" });
  }

  close(): void {
    if (!this.root.isConnected) return;
    this.covered.hidden = false;
    this.onClose();
    this.root.remove();
  }
}
