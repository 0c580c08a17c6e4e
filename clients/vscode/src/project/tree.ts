/** Arranging pages by language and by folder. */
import { posix } from "node:path";
import * as vscode from "vscode";
import type { Language, Page, Problem } from "./shapes";

/** The folders of a language with more pages start folded. */
const FEW = 20;
const ORDER = new Intl.Collator("en", { numeric: true });

export type Node =
  | { kind: "problem"; problem: Problem }
  | { kind: "language"; language: Language; pages: Page[] }
  | { kind: "folder"; id: string; name: string; pages: Page[]; children: Node[]; isOpen: boolean }
  | { kind: "page"; name: string; page: Page };

interface Placed {
  page: Page;
  /** Its path, below the folder that is being arranged. */
  parts: string[];
}

/** The rows below a language. Those that are not `wanted` are left out, and leave the others where they were. */
export function arranged(language: string, pages: Page[], wanted: (page: Page) => boolean): Node[] {
  const paths = pathsOf(pages);
  const shared = sharedFolders(paths);
  const placed = paths
    .map(({ page, parts }) => ({ page, parts: parts.slice(shared) }))
    .filter(({ page }) => wanted(page));
  return inFolders(language, placed, pages.length <= FEW);
}

/** Those without a translation come last. */
function files(placed: Placed[]): Node[] {
  return placed
    .map(({ page, parts }) => ({ kind: "page" as const, name: parts.join("/"), page }))
    .sort(
      (first, second) =>
        Number(!first.page.target) - Number(!second.page.target) || ORDER.compare(first.name, second.name),
    );
}

function inFolders(above: string, placed: Placed[], isOpen: boolean): Node[] {
  const groups = grouped(
    placed.filter(({ parts }) => parts.length > 1),
    ({ parts }) => parts[0] ?? "",
  );
  const folders = [...groups].sort(([first], [second]) => ORDER.compare(first, second));
  return [
    ...folders.map(([, inside]): Node => {
      const depth = sharedFolders(inside);
      const name = inside[0]?.parts.slice(0, depth).join("/") ?? "";
      const [id, pages] = [`${above}/${name}`, inside.map(({ page }) => page)];
      const below = inside.map(({ page, parts }) => ({ page, parts: parts.slice(depth) }));
      return { kind: "folder", id, name, pages, children: inFolders(id, below, isOpen), isOpen };
    }),
    ...files(placed.filter(({ parts }) => parts.length === 1)),
  ];
}

export function grouped<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

function sharedFolders(placed: Placed[]): number {
  const first = placed[0]?.parts ?? [];
  let depth = 0;
  while (placed.length && placed.every(({ parts }) => depth < parts.length - 1 && parts[depth] === first[depth]))
    depth++;
  return depth;
}

/** A page that is not translated yet goes where the translations of its neighbours are. */
function pathsOf(pages: Page[]): Placed[] {
  const pathOf = (uri: string) => vscode.Uri.parse(uri).path;
  const mirrors = new Map<string, string>();
  for (const { source, target } of pages) {
    if (!target) continue;
    let [ours, theirs] = [posix.dirname(pathOf(source)), posix.dirname(pathOf(target))];
    while (!mirrors.has(ours)) {
      mirrors.set(ours, theirs);
      if (posix.basename(ours) === posix.basename(theirs))
        [ours, theirs] = [posix.dirname(ours), posix.dirname(theirs)];
    }
  }
  const mirrored = (path: string): string =>
    mirrors.get(path) ??
    (posix.dirname(path) === path ? path : posix.join(mirrored(posix.dirname(path)), posix.basename(path)));
  return pages.map((page) => ({
    page,
    parts: (page.target ? pathOf(page.target) : mirrored(pathOf(page.source))).split("/"),
  }));
}
