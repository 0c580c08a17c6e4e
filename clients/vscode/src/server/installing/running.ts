/** Running one program of an installation. */
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

export interface Surroundings {
  cwd: string;
  env: NodeJS.ProcessEnv;
  signal: AbortSignal;
  onLine(line: string): void;
}

/** Ends only when the program has, so that its files can then be removed. Fails with all that it printed. */
export function run(program: string, args: string[], around: Surroundings): Promise<void> {
  const { cwd, env, signal } = around;
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const child = spawn(program, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"], windowsHide: true });
    const kill = () => child.kill("SIGKILL");
    signal.addEventListener("abort", kill);
    process.on("exit", kill);
    const lines: string[] = [];
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on("line", (line) => {
        lines.push(line);
        around.onLine(line);
      });
    }
    child.on("error", reject).on("close", (status, killer) => {
      signal.removeEventListener("abort", kill);
      process.off("exit", kill);
      if (killer) lines.push(`error: ${program} was ended by ${killer}`);
      if (status === 0) resolve();
      else reject(new Error(lines.join("\n").trim() || `${program} ended with status ${status}`));
    });
  });
}
