/** The extension's own server, as the user meets it: the offer, the progress of installing it, and failure. */
import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import * as vscode from "vscode";
import { messageOf } from "../text";
import { SHOW_LOG, Trouble } from "../trouble";
import { causeOf } from "./installing/causes";
import { type Kit, kitIn, PLATFORM } from "./installing/kit";
import { isolated, variables } from "./installing/network";
import { Shelf } from "./installing/shelf";
import { type Job, makeServer, StepFailure } from "./installing/steps";
import { inTurn } from "./installing/turn";
import { inEnvironment } from "./programs";
import { configuredProgram, network, userSetting } from "./settings";

/** Whether the user has accepted an offer that named the encoder. */
const AGREED = "encoderAgreed.v1";
const MEGABYTES = { python: 30, libraries: 190, encoder: 476 };

export class Installer {
  private readonly storage: string;
  private carried: Kit | undefined;
  private installing: Promise<void> | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.storage = context.globalStorageUri.fsPath;
  }

  /** The variables for the installed server. The answer to the offer stands for the answer to its own question. */
  get variables(): NodeJS.ProcessEnv {
    const agreed = this.context.globalState.get(AGREED) ? { ENFACE_ENCODER_AGREED: "1" } : {};
    return { ...variables(network(), isolated(process.env)), ...agreed };
  }

  /** The installed server, if need be of an earlier release. Unless it is of this one, the user is offered that. */
  async server(): Promise<string | undefined> {
    const best = await this.shelf.best();
    if (!best?.current && !this.installing) void this.offer(Boolean(best));
    if (!best) return undefined;
    await this.shelf.use(best.folder).catch((error: unknown) => this.log.warn(messageOf(error)));
    void this.tidy();
    return inEnvironment(best.folder, "enface-server");
  }

  /** A second call meanwhile joins the first. */
  install(): Promise<void> {
    const options = { location: vscode.ProgressLocation.Notification, title: "Installing Enface", cancellable: true };
    this.installing ??= Promise.resolve(
      vscode.window.withProgress(options, (progress, token) => {
        const cancelling = new AbortController();
        token.onCancellationRequested(() => cancelling.abort());
        return this.make(cancelling.signal, (message) => progress.report({ message }));
      }),
    ).finally(() => (this.installing = undefined));
    return this.installing;
  }

  private get kit(): Kit {
    return (this.carried ??= kitIn(this.context.asAbsolutePath("dist")));
  }

  private get shelf(): Shelf {
    return new Shelf(this.storage, this.kit.digest);
  }

  private async offer(isUpdate: boolean): Promise<void> {
    const pythons = await readdir(`${this.storage}/python`).catch(() => []);
    const python =
      !vscode.workspace.getConfiguration("enface").get("pythonPath") &&
      !pythons.some((name) => name.startsWith("cpython"));
    const encoder = !isUpdate && userSetting("enface.downloadEncoder") !== "never";
    const downloads = new Intl.ListFormat("en-GB").format([
      ...(python ? [`Python (about ${MEGABYTES.python} MB)`] : []),
      `libraries (about ${MEGABYTES.libraries} MB)`,
      ...(encoder ? [`the encoder, a language model (${MEGABYTES.encoder} MB)`] : []),
    ]);
    const [message, button] = isUpdate
      ? [`This release of Enface comes with a new server. Updating downloads ${downloads}.`, "Update"]
      : [
          `Enface needs its server to check translations. Installing downloads ${downloads}. None of your text is sent.`,
          "Install",
        ];
    const chosen = await vscode.window.showInformationMessage(message, button, "Use My Own…");
    if (chosen === button) {
      if (encoder) await this.context.globalState.update(AGREED, true);
      // An offer may stay on show until after the server has been installed, here or in another window.
      const isDone = (await this.shelf.best())?.current;
      await vscode.commands.executeCommand(isDone ? "enface.restartServer" : "enface.installServer");
    } else if (chosen) await vscode.commands.executeCommand("workbench.action.openSettings", "enface.serverPath");
  }

  private async make(signal: AbortSignal, say: Job["say"]): Promise<void> {
    const { kit, shelf, storage } = this;
    if (!existsSync(kit.uv)) {
      throw new Trouble(
        `This copy of the Enface extension is for another kind of computer. Install the one for ${PLATFORM}.`,
      );
    }
    const log = (line: string) => this.log.info(line);
    const python = configuredProgram("pythonPath");
    const job: Job = { kit, storage, network: network(), python, env: process.env, signal, say, log };
    const before = await shelf.best();
    const waiting = () => {
      signal.throwIfAborted();
      say("waiting for another window, which is installing it");
    };
    try {
      await inTurn(storage, waiting, async () => {
        const best = await shelf.best();
        // The window that had the turn has done it.
        if (best?.current && best.folder !== before?.folder) return;
        try {
          const folder = shelf.newFolder();
          await makeServer(folder, job);
          await shelf.finish(folder);
        } finally {
          await shelf.tidy().catch((error: unknown) => this.log.warn(messageOf(error)));
        }
      });
    } catch (error) {
      throw signal.aborted ? new vscode.CancellationError() : this.explained(error, Boolean(before));
    }
  }

  private explained(error: unknown, hasEarlier: boolean): Trouble {
    const aim = error instanceof StepFailure ? error.aim : "be installed";
    const cause = causeOf(messageOf(error), this.storage, this.variables);
    const setting = /enface\.\w+/.exec(aim)?.[0] ?? cause.setting;
    const text = cause.text.replace(/\.?$/, hasEarlier ? ". The server that you had is unchanged." : ".");
    return new Trouble(`Enface could not ${aim}: ${text}`, {
      "Try Again": ["enface.installServer"],
      ...(setting ? { "Open Settings": ["workbench.action.openSettings", setting] } : {}),
      ...SHOW_LOG,
    });
  }

  /** Removes the servers that were still in use when they were replaced. */
  private async tidy(): Promise<void> {
    const giveUp = () => {
      throw new Error("another window is at work on them");
    };
    await inTurn(this.storage, giveUp, () => this.shelf.tidy()).catch((error: unknown) =>
      this.log.debug(`Old servers are kept for now: ${messageOf(error)}`),
    );
  }
}
