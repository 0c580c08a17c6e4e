/** The private Python environment into which the bundled wheel is installed. */
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import * as path from "node:path";
import { createInterface } from "node:readline";
import * as vscode from "vscode";
import { messageOf } from "../text";
import { isCancellation, SHOW_LOG, Trouble } from "../trouble";
import { inEnvironment, onPath, thisMachine } from "./programs";
import { configuredProgram } from "./settings";

const PYTHONS = ["python3", "python", "py", "python3.14", "python3.13", "python3.12", "python3.11"];
/** Runs a module apart from the user's Python settings. Its output is UTF-8, whatever Windows' code page. */
const MODULE = ["-I", "-X", "utf8", "-m"];

export class Installer {
  private readonly storage: string;
  private readonly environment: string;
  /** Written last, with the digest of the wheel: an install that was cut short or is of another release lacks it. */
  private readonly receipt: string;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.storage = context.globalStorageUri.fsPath;
    this.environment = path.join(this.storage, "server");
    this.receipt = path.join(this.environment, "enface-wheel.sha256");
  }

  get server(): string {
    return inEnvironment(this.environment, "enface-server");
  }

  async state(): Promise<"absent" | "outdated" | "current"> {
    const receipt = await readFile(this.receipt, "utf8").catch(() => undefined);
    // An environment dies with the Python that it links to.
    if (!receipt || !thisMachine.isProgram(inEnvironment(this.environment, "python"))) return "absent";
    return receipt === (await this.wheel()).digest ? "current" : "outdated";
  }

  async install(): Promise<void> {
    const options = { location: vscode.ProgressLocation.Notification, title: "Installing Enface", cancellable: true };
    await vscode.window.withProgress(options, async (progress, token) => {
      const say = (message: string) => progress.report({ message });
      await mkdir(this.storage, { recursive: true });
      say("looking for Python");
      const python = await this.findPython(token);
      const wheel = await this.wheel();
      await rm(this.receipt, { force: true });

      say("making a private environment");
      // Windows deletes no file of a running program.
      const advice = thisMachine.windows
        ? "Close the other VS Code windows that use Enface."
        : "On Debian and Ubuntu, install python3-venv.";
      await this.run(python, [...MODULE, "venv", "--clear", this.environment], token).catch(
        explained("Python could not make an environment", advice),
      );
      const pip = [...MODULE, "pip", "install", "--no-input", "--disable-pip-version-check", "--prefer-binary"];
      await this.run(inEnvironment(this.environment, "python"), [...pip, `${wheel.file}[pdf]`], token, (line) => {
        const fetching = /^Collecting ([\w.-]+)/.exec(line)?.[1];
        if (fetching) say(`fetching ${fetching}`);
        if (line.startsWith("Installing collected")) say("unpacking");
      }).catch(explained("Enface could not be installed", "Check your connection and pip's proxy settings."));
      await writeFile(this.receipt, wheel.digest);
    });
  }

  private async wheel(): Promise<{ file: string; digest: string }> {
    const folder = this.context.asAbsolutePath("dist/wheel");
    const file = path.join(folder, ...(await readdir(folder)));
    return {
      file,
      digest: createHash("sha256")
        .update(await readFile(file))
        .digest("hex"),
    };
  }

  private async findPython(token: vscode.CancellationToken): Promise<string> {
    const chosen = configuredProgram("pythonPath");
    for (const python of chosen ? [chosen] : PYTHONS.flatMap((name) => onPath(name) ?? [])) {
      try {
        await this.run(python, ["-I", "-c", "import sys; sys.exit(sys.version_info < (3, 11))"], token);
        return python;
      } catch (error) {
        if (isCancellation(error)) throw error;
        this.log.info(`${python} is not Python 3.11 or later`);
      }
    }
    throw new Trouble(
      "Enface needs Python 3.11 or later. Install it from python.org and restart VS Code, or name it in the setting enface.pythonPath.",
      { "Open Settings": ["workbench.action.openSettings", "enface.pythonPath"] },
    );
  }

  /** Runs a program outside the workspace, logs its output, and fails with its last line. */
  private run(program: string, args: string[], token: vscode.CancellationToken, onLine?: (line: string) => void) {
    this.log.info(`Running ${program} ${args.join(" ")}`);
    return new Promise<void>((resolve, reject) => {
      if (token.isCancellationRequested) throw new vscode.CancellationError();
      const child = spawn(program, args, { cwd: this.storage, stdio: ["ignore", "pipe", "pipe"], windowsHide: true });
      const cancelling = token.onCancellationRequested(() => child.kill());
      let last = "";
      for (const input of [child.stdout, child.stderr]) {
        createInterface({ input }).on("line", (line) => {
          this.log.info(line);
          last = line.trim() || last;
          onLine?.(line);
        });
      }
      child.on("error", reject).on("close", (status) => {
        cancelling.dispose();
        if (token.isCancellationRequested) reject(new vscode.CancellationError());
        else if (status === 0) resolve();
        else reject(new Error(last || `exit status ${status}`));
      });
    });
  }
}

function explained(what: string, advice: string): (error: unknown) => never {
  return (error) => {
    if (isCancellation(error)) throw error;
    throw new Trouble(`${what}. ${advice} (${messageOf(error)})`, {
      "Try Again": ["enface.installServer"],
      ...SHOW_LOG,
    });
  };
}
