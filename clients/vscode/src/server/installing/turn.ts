/** One window at a time changes the installed servers. */
import { mkdir, readFile, rm, stat, utimes, writeFile } from "node:fs/promises";
import * as path from "node:path";
import { setTimeout } from "node:timers/promises";
import { isAlive } from "./shelf";

const TICK = 500;
/** A lock that is not touched for so long is dead, even if its number has gone to another process. */
const ABANDONED = 60_000;

/** `waiting` is called for as long as another window has the turn. It gives up by throwing. */
export async function inTurn(storage: string, waiting: () => void, work: () => Promise<void>): Promise<void> {
  const lock = path.join(storage, "installing.lock");
  await mkdir(storage, { recursive: true });
  while (!(await taken(lock))) {
    waiting();
    await setTimeout(TICK);
  }
  const touching = setInterval(() => void utimes(lock, new Date(), new Date()).catch(() => undefined), TICK);
  try {
    await work();
  } finally {
    clearInterval(touching);
    await rm(lock, { force: true });
  }
}

async function taken(lock: string): Promise<boolean> {
  try {
    await writeFile(lock, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
  const [owner, status] = await Promise.all([readFile(lock, "utf8"), stat(lock)]).catch(() => []);
  if (!status) return false;
  // It is empty for a moment after it is made, and for good if the disk was full.
  const age = Date.now() - status.mtimeMs;
  if (owner ? isAlive(Number(owner)) && age < ABANDONED : age < 4 * TICK) return false;
  await rm(lock, { force: true });
  return taken(lock);
}
