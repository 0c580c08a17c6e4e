/** Finding programs and translations, which needs no editor. */
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { mayBePaired } from "../src/candidates";
import { fromSetting, inEnvironment, type Machine, onPath } from "../src/server/programs";
import { scratch, write } from "./files";

const LAYOUTS: [opened: string, other: string, paired: boolean][] = [
  ["guide.fr.md", "guide.en.md", true],
  ["guide.md", "guide_zh_Hans.md", true],
  ["README.pt-BR.md", "README.md", true],
  ["book.fr.txt", "book.en.DOCX", true],
  ["fr.srt", "en.srt", true],
  ["fr/a/guide.md", "en/a/guide.md", true],
  ["docs/fr/guide.md", "docs/guide.md", true],
  ["docs/a/guide.md", "docs/fr/a/guide.md", true],
  ["guide.md", "i18n/fr/guide.md", true],
  ["i18n/fr/guide.md", "guide.md", true],
  ["any/name.md", "enface.toml", true],
  ["README.md", "CHANGES.md", false],
  ["README.md", "docs/README.md", false],
  ["src/README.md", "lib/README.md", false],
  ["guide.md", "guide.html", false],
  ["guide.md", "guide.old.md", false],
  ["guide.fr.md", "guide.en.png", false],
  ["fr/guide.md", "en/other.md", false],
];

for (const [opened, other, paired] of LAYOUTS) {
  test(`${opened} beside ${other} ${paired ? "starts the" : "starts no"} server`, async (t) => {
    const folder = write(scratch(), { [opened]: "", [other]: "" });
    t.after(() => rmSync(folder, { recursive: true }));
    assert.equal(await mayBePaired(path.join(folder, opened)), paired);
  });
}

const INSTALLED = "C:\\Program Files\\Python\\Scripts\\enface-server.exe";
const OWN = "C:\\Users\\$& é\\bin\\enface-server.exe";
const IN_WORKSPACE = "D:\\book\\.venv\\Scripts\\enface-server.exe";
const WINDOWS: Machine = {
  windows: true,
  home: "C:\\Users\\$& é",
  searchPath: '.;;C:\\Windows;"C:\\Program Files\\Python\\Scripts"',
  isProgram: (file) => [INSTALLED, OWN, IN_WORKSPACE, "enface-server.exe"].includes(file),
};

test("on Windows, PATH may have quotes, and its relative entries count for nothing", () => {
  assert.equal(onPath("enface-server", WINDOWS), INSTALLED);
  assert.equal(onPath("python", WINDOWS), undefined);
});

test("on Windows, a setting may have quotes, either slash, no ending, ~ or the workspace", () => {
  assert.equal(fromSetting(`"${INSTALLED}"`, undefined, WINDOWS), INSTALLED);
  assert.equal(fromSetting("enface-server", undefined, WINDOWS), INSTALLED);
  assert.equal(fromSetting("~/bin/enface-server", undefined, WINDOWS), OWN);
  assert.equal(fromSetting("${workspaceFolder}/.venv/Scripts/enface-server", "D:\\book", WINDOWS), IN_WORKSPACE);
  assert.equal(fromSetting(".venv\\Scripts\\enface-server", undefined, WINDOWS), undefined);
  assert.equal(inEnvironment("D:\\book\\.venv", "enface-server", WINDOWS), IN_WORKSPACE);
});
