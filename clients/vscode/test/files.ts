import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";

export const EXAMPLE = {
  "lighthouse.en.md": readFileSync("../../examples/lighthouse.en.md", "utf8"),
  "lighthouse.fr.md": readFileSync("../../examples/lighthouse.fr.md", "utf8"),
};

export function scratch(): string {
  return mkdtempSync(path.join(tmpdir(), "enface-test-"));
}

/** Writes files by their paths below a folder. Those that start with "#!" can be run. */
export function write(folder: string, files: Record<string, string>): string {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
  return folder;
}
