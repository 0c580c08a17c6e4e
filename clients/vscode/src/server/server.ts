/** The server's life: finding, starting and stopping it, one step at a time; and asking it. */
import { homedir } from "node:os";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import * as vscode from "vscode";
import { CloseAction, ErrorAction, LanguageClient } from "vscode-languageclient/node";
import { DOCUMENTS } from "../candidates";
import { Choices } from "../choices";
import { handleDiagnostics } from "../echoes";
import { provideDefinition } from "../notebooks";
import type { Requests, Status } from "../protocol";
import { report, SHOW_LOG, Trouble } from "../trouble";
import { openDocuments } from "../uris";
import { Installer } from "./installer";
import { locate } from "./locating";

const CRASHES_BORNE = 3;

/** Failures to start are worded by `Server`, with what to do about them. */
class QuietClient extends LanguageClient {
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}

export class Server {
  private readonly statusEvent = new vscode.EventEmitter<Status>();
  private readonly startEvent = new vscode.EventEmitter<LanguageClient>();
  private readonly stopEvent = new vscode.EventEmitter<void>();
  readonly onStatus = this.statusEvent.event;
  readonly onStart = this.startEvent.event;
  readonly onStop = this.stopEvent.event;
  readonly choices: Choices;
  private readonly installer: Installer;
  private client: LanguageClient | undefined;
  private steps: Promise<unknown> = Promise.resolve();
  private readonly recalled = new Set<string>();
  private crashes = 0;
  /** Whether a start has been tried, however it ended. */
  wanted = false;
  /** Whether it is not running for a reason that the user must mend. */
  unavailable = false;

  constructor(
    context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.installer = new Installer(context, log);
    this.choices = new Choices(context.workspaceState);
  }

  get running(): boolean {
    return this.client !== undefined;
  }

  start(): Promise<LanguageClient> {
    this.wanted = true;
    return this.inTurn(async () => {
      if (this.client) return this.client;
      try {
        this.client = await this.launch();
      } finally {
        this.unavailable = !this.client;
        if (this.unavailable) this.stopEvent.fire();
      }
      this.recalled.clear();
      for (const { uri } of openDocuments()) this.recall(uri);
      this.startEvent.fire(this.client);
      return this.client;
    });
  }

  stop(): Promise<void> {
    return this.inTurn(() => this.halt());
  }

  async restart(): Promise<void> {
    this.crashes = 0;
    await this.stop();
    await this.start();
  }

  /** A server that is running goes on until the new one is ready. */
  async install(): Promise<void> {
    await this.installer.install();
    await this.restart();
  }

  async ask<Name extends keyof Requests>(name: Name, translation: vscode.Uri, params: Requests[Name][0]) {
    const client = await this.start();
    this.recall(translation);
    const textDocument = { uri: translation.toString() };
    // Only an export is worth a wait for the encoder. All else is fetched again as the status changes.
    const soFar = name !== "export";
    return client.sendRequest<Requests[Name][1]>(`enface/${name}`, { textDocument, soFar, ...params });
  }

  /** A notification, which a server that is not running can do without. */
  tell(name: string, params: object): void {
    this.client?.sendNotification(`enface/${name}`, params).catch((error: unknown) => this.log.warn(name, error));
  }

  /** Pairs a translation with a source from now on; without one, leaves that to the server again. */
  async choose(translation: vscode.Uri, source: vscode.Uri | undefined): Promise<Status> {
    this.recalled.add(translation.toString());
    const chosen = source ? { uri: source.toString() } : null;
    const status = await this.ask("pair", translation, { source: chosen, remember: true });
    await this.choices.set(translation.toString(), status.remembered ? undefined : chosen?.uri);
    return status;
  }

  private inTurn<Result>(step: () => Promise<Result>): Promise<Result> {
    const result = this.steps.then(step);
    this.steps = result.catch(() => undefined);
    return result;
  }

  private async launch(): Promise<LanguageClient> {
    const [command, reason, env] = await locate(this.installer, this.log);
    this.log.info(`Starting ${command} (${reason})`);
    const settings = vscode.workspace.getConfiguration("enface");
    const client: LanguageClient = new QuietClient(
      "enface",
      "Enface",
      // Outside the workspace, so that none of its files is taken for a module or a library.
      { command, options: { cwd: homedir(), env } },
      {
        documentSelector: DOCUMENTS,
        middleware: { provideDefinition, handleDiagnostics },
        initializationOptions: {
          sourceLanguage: settings.get("sourceLanguage"),
          method: settings.get("method"),
          downloadEncoder: settings.get("downloadEncoder"),
        },
        synchronize: { configurationSection: "enface" },
        // For setting right-to-left text on the right. The server escapes the user's text.
        markdown: { isTrusted: false, supportHtml: true },
        outputChannel: this.log,
        stdioOptions: { stdout: toLog, stderr: toLog },
        initializationFailedHandler: () => false,
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue, handled: true }),
          closed: () => {
            if (this.client === client) this.recover();
            return { action: CloseAction.DoNotRestart, handled: true };
          },
        },
      },
    );
    client.onNotification("enface/status", (status: Status) => this.statusEvent.fire(status));
    try {
      await client.start();
    } catch {
      throw new Trouble(`${command} did not start. The log says why; installing Enface again may mend it.`, SHOW_LOG);
    }
    return client;
  }

  /** Makes known, once to each server, the choices that concern a file. All at once would align them all. */
  recall(file: vscode.Uri): void {
    for (const [uri, source] of Object.entries(this.choices.all)) {
      if (!this.client || this.recalled.has(uri) || ![uri, source].includes(file.toString())) continue;
      this.recalled.add(uri);
      const params = { textDocument: { uri }, source: { uri: source }, remember: true, soFar: true };
      // A failure shows in the translation's status.
      this.client
        .sendRequest<Status>("enface/pair", params)
        .then(({ remembered }) => (remembered ? this.choices.set(uri, undefined) : undefined))
        .catch((error: unknown) => this.log.warn(`Cannot pair ${uri} with ${source}`, error));
    }
  }

  private recover(): void {
    this.client = undefined;
    this.unavailable = ++this.crashes >= CRASHES_BORNE;
    this.stopEvent.fire();
    if (!this.unavailable) this.start().catch(report);
    else report(new Trouble("The Enface server keeps stopping.", { Restart: ["enface.restartServer"], ...SHOW_LOG }));
  }

  private async halt(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => this.log.warn("The server did not stop when asked", error));
    this.stopEvent.fire();
  }
}

/** The server's standard error is its log, not a list of errors. */
function toLog(input: Readable, log: vscode.LogOutputChannel): void {
  createInterface({ input }).on("line", (line) => log.info(line));
}
