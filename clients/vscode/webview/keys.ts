/** From keys to commands. What is typed in a box is text, and so is a word that is typed with no box open. */
import { type Command, COMMANDS } from "./commands";
import type { View } from "./view";

/** In milliseconds: the longest gap between the letters of a word, and the pause that ends typing. */
const WITHIN_WORD = 600;
const PAUSE = 1500;
/** These wait a moment for the next letter: an undoing cannot be taken back, and a list would get the rest of a word. */
const HESITANT: Command[] = [COMMANDS.undo, COMMANDS.alternatives];
const HESITATION = 350;
const IN_BOXES: Command[] = [COMMANDS.search, COMMANDS.searchOn];

interface Word {
  letters: string;
  /** The length of the history before it. */
  since?: number;
  isText: boolean;
}

export class Keys {
  private word: Word | undefined;
  private last = 0;
  private readonly held: (() => void)[] = [];
  private timer: number | undefined;

  constructor(private readonly view: View) {
    document.addEventListener("keydown", (event) => this.press(event));
    document.addEventListener("pointerdown", () => this.endWord());
  }

  private press(event: KeyboardEvent): void {
    const { view } = this;
    const key = nameOf(event);
    if (event.isComposing || view.help.open || /^(Shift|Control|Meta|Alt)/.test(event.key)) return;
    const command: Command | undefined = Object.values(COMMANDS).find(({ keys }) => keys.includes(key));
    const target = event.target as HTMLElement;
    if (target.matches("input, textarea") && !(command && IN_BOXES.includes(command))) return;
    if (target.matches("button") && (key === "Enter" || key === "Space")) return;
    if (view.box && !target.matches("input, textarea")) {
      if (key !== "Tab") view.box.press(event);
      return;
    }
    const isCharacter = key.length === 1 || key === "Space";
    if (!command && !isCharacter) return;
    event.preventDefault();
    event.stopPropagation();
    if (view.awaitsBox || (event.repeat && !command?.repeats)) return;

    if (event.timeStamp - this.last > (this.word?.isText ? PAUSE : WITHIN_WORD)) this.endWord();
    this.last = event.timeStamp;
    if (this.word?.isText && (isCharacter || key === "Enter")) return;
    if (isCharacter) return this.type(key, command, event.shiftKey);
    this.endWord();
    if (command) view.run(command, event.shiftKey);
  }

  /** A letter that is no command shows that the letters before it were none either. */
  private type(key: string, command: Command | undefined, shift: boolean): void {
    const { view } = this;
    // No word has a letter three times in a row.
    if (this.word?.letters.endsWith(key + key)) this.endWord();
    const word = (this.word ??= { letters: "", isText: false });
    word.letters += key;
    if (!command) return this.takeBack(word);
    const run = () => {
      word.since ??= view.queue.length;
      if (!word.isText) command.run(view, shift);
    };
    const hesitates = this.held.length > 0 || HESITANT.includes(command);
    this.held.push(() => word.isText || view.run({ ...command, run }, shift));
    clearTimeout(this.timer);
    if (hesitates) this.timer = setTimeout(() => this.release(), HESITATION);
    else this.release();
  }

  private takeBack(word: Word): void {
    const { queue, review } = this.view;
    word.isText = true;
    this.view.box?.close();
    const advice = "Ctrl+F searches, F2 edits, and ? lists the keys.";
    review.undoTo(word.since ?? Infinity, () =>
      queue.say(`That looked like typing, so nothing has changed. ${advice}`),
    );
  }

  private release(): void {
    for (const run of this.held.splice(0)) run();
  }

  private endWord(): void {
    this.release();
    this.word = undefined;
  }
}

/** As `Command.keys` has it. */
function nameOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // On a Cyrillic, Greek or Arabic keyboard, a letter's command is on the key where QWERTY has it.
  const typed = /^[ -~]+$/.test(key) ? key : (/^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? key);
  const name = typed === " " ? "Space" : typed.length === 1 ? typed.toUpperCase() : typed;
  if (altKey) return `Alt+${name}`;
  return ctrlKey || metaKey ? `Ctrl+${shiftKey ? "Shift+" : ""}${name}` : name;
}
