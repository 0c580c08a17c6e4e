/** Makes an element. Strings become text nodes, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** A key as this keyboard has it. */
export function keyName(key: string): string {
  return navigator.userAgent.includes("Mac") ? key.replace("Ctrl+", "⌘") : key;
}

/** A button that shows its key. */
export function button(label: string, key: string, attributes: Record<string, string> = {}): HTMLButtonElement {
  const hint = element("kbd", { "aria-hidden": "true", "data-key": keyName(key) });
  const shortcut = key.replace("Ctrl", "Control");
  return element("button", { "aria-keyshortcuts": shortcut, ...attributes }, element("span", {}, label), hint);
}
