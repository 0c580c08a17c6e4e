/** When the server starts, which one, and what happens when there is none: in real VS Code. */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { after, before, suite, test } from "node:test";
import { EXAMPLE, write } from "./files";
import { Host } from "./host";
import { eventually, PATIENCE } from "./workbench";

const PAIRED = /→ fr: \d+ finding/;

suite("with a server on PATH", () => {
  const host = new Host();
  before(() => host.start({ askForTrust: true }));
  after(() => host.stop());

  test("nothing starts without a translation; a chosen source outlasts a crash and a reload", () => {
    const files = { "original.md": EXAMPLE["lighthouse.en.md"], "draft.md": EXAMPLE["lighthouse.fr.md"] };
    return host.window(files, async (vscode) => {
      await vscode.open("original.md");
      await vscode.open("draft.md");
      await vscode.command("Enface: Choose Source");
      await vscode.page.locator(".quick-input-title", { hasText: "Source of draft.md" }).waitFor();
      assert.deepEqual(host.starts, []);

      await vscode.pick("original.md");
      await vscode.status.getByText(PAIRED).waitFor();
      const [first] = host.starts;
      assert.ok(first);
      process.kill(first, "SIGKILL");
      await eventually(() => assert.equal(host.starts.length, 2));
      await vscode.status.getByText(PAIRED).waitFor();

      await vscode.reload();
      await vscode.status.getByText(PAIRED).waitFor();
      await vscode.command("Enface: Choose Source");
      await vscode.pick("Find the source by");
      await vscode.status.waitFor({ state: "hidden" });
      await vscode.command("Enface: Review Alignment");
      await vscode.notification("No source was found for draft.md").waitFor();
    });
  });

  test("the walkthrough opens the example", () =>
    host.window({ "notes.txt": "" }, async (vscode) => {
      await vscode.command("Welcome: Open Walkthrough");
      await vscode.pick("Get started with Enface");
      await vscode.page.getByRole("button", { name: "Open the Example" }).last().click();
      await vscode.page.locator(".squiggly-warning").first().waitFor();
    }));

  test("a workspace chooses the server only once it is trusted, and failures say what to do", () => {
    const settings = (serverPath: string) => ({
      ".vscode/settings.json": JSON.stringify({ "enface.serverPath": serverPath }),
    });
    const files = {
      ...EXAMPLE,
      ...settings("${workspaceFolder}/tools/own"),
      "tools/own": '#!/bin/sh\ntouch "$0.ran"; exit 1\n',
    };
    return host.window(files, async (vscode) => {
      await vscode.open("lighthouse.fr.md");
      await vscode.status.getByText(PAIRED).waitFor();
      assert.equal(existsSync(`${vscode.folder}/tools/own.ran`), false);

      await vscode.command("Workspaces: Manage Workspace Trust");
      await vscode.page
        .locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust(?! Parent)/ })
        .first()
        .click();
      await vscode.notification("tools/own did not start").getByRole("button", { name: "Show Log" }).waitFor();
      assert.equal(existsSync(`${vscode.folder}/tools/own.ran`), true);

      write(vscode.folder, settings("/nowhere/[server](command:enface.showLog)"));
      const missing = vscode.notification("enface.serverPath names no program");
      await missing.getByRole("button", { name: "Open Settings" }).waitFor();
      assert.equal(await missing.locator(".notification-list-item-message a").count(), 0);
    });
  });
});

suite("without the encoder", () => {
  const host = new Host();
  before(() => host.start({ hasEncoder: false }));
  after(() => host.stop());

  test("findings come at once, the download waits for consent, and its failure is told", () =>
    host.window(EXAMPLE, async (vscode) => {
      await vscode.open("lighthouse.fr.md");
      await vscode.status.getByText(PAIRED).waitFor({ timeout: 2 * PATIENCE });
      const question = vscode.notification("476 MB");
      await question.waitFor();
      await vscode.screenshot("encoder");
      assert.equal(await vscode.notification("cannot fetch").count(), 0);
      await question.getByRole("button", { name: "Download" }).click();
      await vscode.notification("cannot fetch the encoder: HF_HUB_OFFLINE is set").waitFor();
    }));
});
