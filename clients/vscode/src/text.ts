/** Wording shared by the extension and its view. */

/** Notifications turn `[text](target)` into a link or a command, and labels `$(name)` into an icon. Not after this. */
export function inert(text: string): string {
  return text.replace(/([\]$])\(/g, "$1\u200b(");
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

/** Rounded down: only the user's word is 100%. */
export function percent(probability: number): string {
  return `${Math.min(99, Math.floor(probability * 100))}%`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
