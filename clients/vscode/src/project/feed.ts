/** What the server has said of the project. Nothing is asked, and no server started, until `follow` is called. */
import * as vscode from "vscode";
import { ErrorCodes, type LanguageClient, ResponseError } from "vscode-languageclient/node";
import type { Server } from "../server/server";
import { report } from "../trouble";
import type { Language, Page, Problem, Project } from "./shapes";

export class Feed {
  private readonly changeEvent = new vscode.EventEmitter<void>();
  readonly onChange = this.changeEvent.event;
  readonly pages = new Map<string, Page>();
  languages: Language[] = [];
  problems: Problem[] = [];
  /** The texts of the empty side bar in package.json go by these names. */
  state: "listing" | "listed" | "noServer" | "oldServer" = "listing";
  private isWanted = false;
  private client: LanguageClient | undefined;

  constructor(private readonly server: Server) {
    server.onStart((client) => this.isWanted && this.listen(client));
    server.onStop(() => this.clear(server.unavailable ? "noServer" : "listing"));
  }

  follow(): void {
    if (this.isWanted) return;
    this.isWanted = true;
    // A user who has just declined to install the server is not asked again.
    if (this.server.unavailable) return this.clear("noServer");
    this.server.start().then((client) => this.listen(client), report);
  }

  private listen(client: LanguageClient): void {
    if (this.client === client) return;
    this.client = client;
    client.onNotification("enface/projectChanged", (change: Project) => this.take(change));
    client.sendRequest<Project>("enface/project", { soFar: true }).then(
      (project) => this.take(project),
      (error: unknown) => {
        if (error instanceof ResponseError && error.code === ErrorCodes.MethodNotFound) this.clear("oldServer");
        else if (client.isRunning()) report(error);
      },
    );
  }

  private take({ listed, languages, pages, problems, removed = [] }: Project): void {
    for (const id of removed) this.pages.delete(id);
    for (const page of pages) this.pages.set(page.id, page);
    [this.state, this.languages, this.problems] = [listed ? "listed" : "listing", languages, problems];
    this.changeEvent.fire();
  }

  private clear(state: Feed["state"]): void {
    this.pages.clear();
    [this.state, this.languages, this.problems] = [state, [], []];
    this.changeEvent.fire();
  }
}
