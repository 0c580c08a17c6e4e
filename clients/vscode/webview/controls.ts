/** The buttons round the table, and the list of keys. A click on anything with `data-command` runs that command. */
import type { Summary } from "../src/protocol";
import { count } from "../src/text";
import { type CommandName, COMMANDS } from "./commands";
import { button, element, keyName } from "./dom";
import type { Filter } from "./order";

const TOOLBAR: [string, CommandName[]][] = [
  ["Review", ["next", "confirm", "undo"]],
  ["Links", ["link", "unlink", "merge", "split", "alternatives"]],
  ["Sentences", ["cut", "join", "edit", "open"]],
];
const MOTIONS = [
  ["↑ ↓", "Go from link to link, as do Page Up, Page Down, Home and End. With Shift, select the links on the way."],
  ["← →", "Go from sentence to sentence within the link."],
] as const;

export function commandButton(name: CommandName, label = COMMANDS[name].label): HTMLButtonElement {
  const { keys, help } = COMMANDS[name];
  return button(label, keys[0] ?? "", { title: `${help} (${keyName(keys[0] ?? "")})`, "data-command": name });
}

export function toolbar(): HTMLElement {
  const groups = TOOLBAR.map(([label, names]) =>
    element("div", { role: "group", "aria-label": label }, ...names.map((name) => commandButton(name))),
  );
  return element("div", { id: "toolbar", role: "toolbar" }, ...groups);
}

/** The counts of the status bar, in its words. Each is the button of the filter that shows what it counts. */
export function filters({ links, doubtful, confirmed, findings }: Summary): (HTMLElement | string)[] {
  const number = (value: number) => value.toLocaleString("en");
  const labels: [Filter, string][] = [
    ["all", count(links, "link")],
    ["doubtful", `${number(doubtful)} doubtful`],
    ["confirmed", `${number(confirmed)} confirmed`],
    ["findings", count(findings, "finding")],
    ["unconfirmed", `${number(links - confirmed)} unconfirmed`],
  ];
  return labels
    .flatMap(([name, label]) => [commandButton(name, label), element("span", { hidden: "" }, ", ")])
    .slice(0, -1);
}

export function help(): HTMLDialogElement {
  const commands = Object.values(COMMANDS).filter((command) => command.help);
  const rows = [...MOTIONS, ...commands.map(({ keys, help }) => [keys.map(keyName).join(", "), help] as const)];
  const list = rows.flatMap(([keys, text]) => [element("dt", {}, keys), element("dd", {}, text)]);
  const title = element("h2", {}, "Keys", button("Close", "Escape"));
  const dialog = element("dialog", { "aria-label": "Keys" }, title, element("dl", {}, ...list));
  dialog.addEventListener("click", () => dialog.close());
  return dialog;
}
