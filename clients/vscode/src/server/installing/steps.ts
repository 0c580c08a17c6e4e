/** Making one server: a Python, the libraries, and a first run. */
import { rm } from "node:fs/promises";
import * as path from "node:path";
import { pathToFileURL } from "node:url";
import { inEnvironment } from "../programs";
import type { Kit } from "./kit";
import { isolated, libraryOptions, type Network, variables } from "./network";
import { run } from "./running";

const PYTHON_VERSION = "3.11";
/** Numba has no build for this version on Windows on ARM, which runs the one for Intel. */
const PYTHON = process.platform === "win32" ? `cpython-${PYTHON_VERSION}-windows-x86_64-none` : PYTHON_VERSION;

export interface Job {
  kit: Kit;
  storage: string;
  network: Network;
  /** The user's own, in place of one that is downloaded. */
  python?: string;
  env: NodeJS.ProcessEnv;
  signal: AbortSignal;
  say(step: string): void;
  log(line: string): void;
}

export class StepFailure extends Error {
  constructor(
    /** Completes "Enface could not". */
    readonly aim: string,
    cause: Error,
  ) {
    super(cause.message);
  }
}

export async function makeServer(folder: string, job: Job): Promise<void> {
  const { kit, storage, signal } = job;
  const downloads = path.join(storage, "downloads");
  const env = {
    ...variables(job.network, isolated(job.env)),
    // Or uv would obey a uv.toml or pyproject.toml above the storage, and the home folder may be the workspace.
    UV_NO_CONFIG: "1",
    UV_SYSTEM_CERTS: "1",
    UV_PYTHON_INSTALL_DIR: path.join(storage, "python"),
    UV_CACHE_DIR: downloads,
    UV_PYTHON_DOWNLOADS: "manual",
    UV_NO_WRAP: "1",
    NO_COLOR: "1",
  };
  async function step(aim: string, program: string, args: string[], watch?: (line: string) => void) {
    job.log(`Running ${program} ${args.join(" ")}`);
    const onLine = (line: string) => {
      job.log(line);
      watch?.(line);
    };
    await run(program, args, { cwd: storage, env, signal, onLine }).catch((error: Error) => {
      signal.throwIfAborted();
      throw new StepFailure(aim, error);
    });
  }

  const venv = ["venv", "--no-project", folder, "--python"];
  if (job.python) {
    job.say("trying your Python");
    const recent = "import sys; sys.version_info < (3, 11) and sys.exit('it is older than Python 3.11.')";
    await step("use the Python in the setting enface.pythonPath", job.python, ["-I", "-c", recent]);
    await step("use the Python in the setting enface.pythonPath", kit.uv, [...venv, job.python]);
  } else {
    job.say(`downloading Python ${PYTHON_VERSION}`);
    await step("download Python", kit.uv, ["python", "install", "--no-bin", "--no-registry", PYTHON]);
    await step("start the Python that it downloaded", kit.uv, [...venv, PYTHON, "--managed-python"]);
  }

  job.say("downloading the libraries");
  const python = inEnvironment(folder, "python");
  const install = ["pip", "install", "--python", python, "--only-binary", ":all:", ...libraryOptions(job.network)];
  // As addresses, since uv takes a space or a # in these paths for syntax.
  const wanted = ["--constraints", pathToFileURL(kit.versions).href, `enface[pdf] @ ${pathToFileURL(kit.wheel).href}`];
  const watch = counting((share) => job.say(`downloading the libraries, ${share}`));
  await step("install its libraries", kit.uv, [...install, ...wanted], watch);

  job.say("preparing for this computer, which may take a minute");
  await step("run on this computer", python, ["-I", "-X", "utf8", "-m", "enface_server.rehearsal", ...kit.example]);
  // Until now they were kept, so that a second try goes on where the first stopped.
  await rm(downloads, { recursive: true, force: true, maxRetries: 3 }).catch((error) => job.log(String(error)));
}

/** uv names each large file with its size as it starts on it, and again when it has it. */
function counting(tell: (share: string) => void): (line: string) => void {
  const sizes = new Map<string, number>();
  let done = 0;
  return (line) => {
    const [, started, mebibytes] = /^Downloading (\S+) \(([\d.]+)MiB\)/.exec(line) ?? [];
    const ended = /^\s*Downloaded (\S+)$/.exec(line)?.[1];
    if (started) sizes.set(started, Number(mebibytes) * 1.048576);
    else if (ended) done += sizes.get(ended) ?? 0;
    else return;
    const all = [...sizes.values()].reduce((sum, size) => sum + size, 0);
    tell(`${Math.round(done)} of ${Math.round(all)} MB`);
  };
}
