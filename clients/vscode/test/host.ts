/** Real VS Code with the packed extension: code-server on a loopback port, and Chromium in front of it. */
import assert from "node:assert/strict";
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import * as path from "node:path";
import { createInterface } from "node:readline";
import { type Browser, chromium } from "playwright-core";
import { onPath } from "../src/server/programs";
import { type Files, scratch, write } from "./files";
import { PATIENCE, Workbench } from "./workbench";

const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "json.schemaDownload.enable": false,
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "workbench.colorTheme": "Default Light Modern",
  "security.workspace.trust.startupPrompt": "never",
  // Without a graphics card, each frame of an animation takes time from the server.
  "workbench.reduceMotion": "on",
  "editor.cursorBlinking": "solid",
  "editor.minimap.enabled": false,
  "editor.unicodeHighlight.ambiguousCharacters": false,
  "editor.wordWrap": "on",
  "files.autoSave": "off",
  "git.enabled": false,
  "remote.autoForwardPorts": false,
};

function needed(program: string): string {
  return onPath(program) ?? assert.fail(`The VS Code tests need ${program} on PATH.`);
}

interface Wishes {
  serverOnPath?: boolean;
  askForTrust?: boolean;
  hasEncoder?: boolean;
  variables?: NodeJS.ProcessEnv;
  settings?: object;
}

export class Host {
  private readonly root = scratch();
  /** The extension's own folder. */
  readonly storage = `${this.root}/data/User/globalStorage/enface.enface`;
  env: NodeJS.ProcessEnv = {};
  private server: ChildProcess | undefined;
  private browser: Browser | undefined;
  private address = "";
  private workspaces = 0;

  /** VS Code's PATH has the system's programs except Python and, unless told otherwise, a server that notes each start. */
  async start(wishes: Wishes = {}): Promise<void> {
    const { serverOnPath = true, askForTrust = false, hasEncoder = true, variables, settings = {} } = wishes;
    write(this.root, {
      "data/User/settings.json": JSON.stringify({ ...SETTINGS, ...settings }),
      // Each of the two files counts for the settings of its scope.
      "data/Machine/settings.json": JSON.stringify(settings),
    });
    mkdirSync(`${this.root}/bin`);
    for (const name of readdirSync("/usr/bin")) {
      if (!/python|pypy|^enface/.test(name)) symlinkSync(`/usr/bin/${name}`, `${this.root}/bin/${name}`);
    }
    if (serverOnPath) {
      const launcher = `#!/bin/sh\necho $$ >> '${this.root}/starts'\nexec '${needed("enface-server")}' "$@"\n`;
      write(this.root, { "bin/enface-server": launcher });
    }
    const env = (this.env = {
      ...process.env,
      PATH: `${this.root}/bin`,
      // No test installs from the internet.
      UV_PYTHON_DOWNLOADS_JSON_URL: `${this.root}/no-mirror`,
      UV_DEFAULT_INDEX: `${this.root}/no-mirror`,
      // Without this, VS Code takes its PATH from a login shell.
      VSCODE_CLI: "1",
      EXTENSIONS_GALLERY: "{}",
      XDG_DATA_HOME: `${this.root}/xdg`,
      ...(hasEncoder ? {} : { ENFACE_CACHE: `${this.root}/cache`, HF_HOME: `${this.root}/hub`, HF_HUB_OFFLINE: "1" }),
      ...variables,
    });
    const codeServer = [
      `${process.env.CODE_SERVER_HOME}/node_modules/code-server/out/node/entry.js`,
      `--config=${this.root}/config.yaml`,
      `--user-data-dir=${this.root}/data`,
      `--extensions-dir=${this.root}/extensions`,
    ];
    execFileSync(process.execPath, [...codeServer, "--install-extension", path.resolve("enface.vsix")], { env });

    const off = ["telemetry", "update-check", "proxy", ...(askForTrust ? [] : ["workspace-trust"])];
    const options = ["--bind-addr=127.0.0.1:0", "--auth=none", ...off.map((feature) => `--disable-${feature}`)];
    const server = spawn(process.execPath, [...codeServer, ...options], {
      env,
      detached: true,
      stdio: ["ignore", "pipe", "ignore"],
    });
    this.server = server;
    this.address = await new Promise((resolve, reject) => {
      server.on("exit", (status) => reject(new Error(`code-server exited with status ${status}`)));
      createInterface({ input: server.stdout }).on("line", (line) => {
        const address = /listening on (http:\S+)/.exec(line)?.[1];
        if (address) resolve(address);
      });
    });
    this.browser = await chromium.launch({
      executablePath: needed("chromium"),
      args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--disable-quic", "--disable-gpu"],
    });
  }

  /** The process ids of the servers that were started from PATH. */
  get starts(): number[] {
    const file = `${this.root}/starts`;
    return existsSync(file) ? readFileSync(file, "utf8").trim().split("\n").map(Number) : [];
  }

  /** Runs a test in a window on a new folder. A failure leaves a screenshot and the logs in out/. */
  async window(files: Files, test: (workbench: Workbench) => Promise<void>): Promise<void> {
    assert.ok(this.browser);
    const folder = write(`${this.root}/${++this.workspaces}/Port Ardel`, files);
    const page = await this.browser.newPage({ viewport: { width: 1400, height: 800 } });
    page.setDefaultTimeout(PATIENCE);
    const workbench = new Workbench(page, folder);
    try {
      await page.goto(`${this.address}?folder=${encodeURIComponent(folder)}`);
      await workbench.ready();
      await test(workbench);
    } catch (error) {
      const name = `failure-${path.basename(this.root)}-${this.workspaces}`;
      await workbench.screenshot(name);
      cpSync(`${this.root}/data/logs`, `out/${name}`, { recursive: true });
      throw error;
    } finally {
      await page.context().close();
    }
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    // The whole group: code-server keeps the extension hosts of closed windows, and they their servers.
    if (this.server?.pid && this.server.exitCode === null) process.kill(-this.server.pid, "SIGKILL");
    rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }
}
