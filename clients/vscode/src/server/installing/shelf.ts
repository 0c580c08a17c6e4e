/**
 * The installed servers, which all windows share. Each has a folder of its own, and counts only once its receipt is
 * written. So no installation, however it ends, touches a server that works.
 */
import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import * as path from "node:path";
import { inEnvironment, thisMachine } from "../programs";

export interface Installed {
  folder: string;
  /** Whether it was made from what this release of the extension carries. */
  current: boolean;
}

const RECEIPT = "enface-wheel.sha256";
/** Has a file for each window that runs the server, named by its process. */
const USERS = "enface-users";

export class Shelf {
  constructor(
    private readonly storage: string,
    private readonly digest: string,
  ) {}

  /** The newest of this release, or else of any. */
  async best(): Promise<Installed | undefined> {
    const whole: Installed[] = [];
    for (const folder of await this.folders()) {
      const receipt = await readFile(path.join(folder, RECEIPT), "utf8").catch(() => undefined);
      // An environment dies with the Python that it links to.
      if (receipt && thisMachine.isProgram(inEnvironment(folder, "python"))) {
        whole.push({ folder, current: receipt === this.digest });
      }
    }
    return whole.findLast(({ current }) => current) ?? whole.at(-1);
  }

  newFolder(): string {
    return path.join(this.storage, `server-${Date.now().toString(36)}`);
  }

  finish(folder: string): Promise<void> {
    return writeFile(path.join(folder, RECEIPT), this.digest);
  }

  /** Keeps a server from being removed while this window is open, and lets go of the one that it ran before. */
  async use(folder: string): Promise<void> {
    for (const other of await this.folders()) await rm(path.join(other, USERS, String(process.pid)), { force: true });
    await mkdir(path.join(folder, USERS), { recursive: true });
    await writeFile(path.join(folder, USERS, String(process.pid)), "");
  }

  /** Removes all but the best and those in use. Only for the window whose turn it is. */
  async tidy(): Promise<void> {
    const best = await this.best();
    for (const folder of await this.folders()) {
      const users = await readdir(path.join(folder, USERS)).catch(() => []);
      if (folder === best?.folder || users.map(Number).some(isAlive)) continue;
      await rm(path.join(folder, RECEIPT), { force: true });
      await rm(folder, { recursive: true, force: true, maxRetries: 3 });
    }
  }

  /** Oldest first. Release 0.1 had the one folder `server`. */
  private async folders(): Promise<string[]> {
    const names = await readdir(this.storage).catch(() => []);
    return names
      .filter((name) => /^server(-\w+)?$/.test(name))
      .sort()
      .map((name) => path.join(this.storage, name));
  }
}

export function isAlive(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}
