import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";

export type Files = Record<string, string | Buffer>;

export const EXAMPLE = {
  "lighthouse.en.md": readFileSync("../../examples/lighthouse.en.md", "utf8"),
  "lighthouse.fr.md": readFileSync("../../examples/lighthouse.fr.md", "utf8"),
};

export function scratch(): string {
  return mkdtempSync(path.join(tmpdir(), "enface-test-"));
}

/** Writes files by their paths below a folder. Those that start with "#!" can be run. */
export function write(folder: string, files: Files): string {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text, { mode: text.toString().startsWith("#!") ? 0o755 : 0o644 });
  }
  return folder;
}

/** The least that makes a Word document. The paragraphs must hold no & or <. */
export function docx(paragraphs: string[]): Buffer {
  const body = paragraphs.map((text) => `<p><r><t>${text}</t></r></p>`).join("");
  const folder = write(scratch(), {
    "word/document.xml": `<document xmlns="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><body>${body}</body></document>`,
  });
  execFileSync("python", ["-m", "zipfile", "-c", "made.docx", "word"], { cwd: folder });
  const made = readFileSync(`${folder}/made.docx`);
  rmSync(folder, { recursive: true });
  return made;
}
