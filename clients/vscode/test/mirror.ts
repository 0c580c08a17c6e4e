/** All that an installation downloads, in a folder and on a loopback port. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { createReadStream, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import * as path from "node:path";
import { kitIn } from "../src/server/installing/kit";

export const KIT = kitIn(path.resolve("dist"));
/** Nothing listens there. It is reached only through a mirror that acts as a proxy. */
export const CLOSED = "127.0.0.1:9";

/** This machine's Python, laid out as an archive of python-build-standalone is. */
const PACK_PYTHON = `
import sys, tarfile
from pathlib import Path
base, name = Path(sys.base_prefix), "python%d.%d" % sys.version_info[:2]
def wanted(entry):
    return None if {"site-packages", "test", "__pycache__"} & set(Path(entry.name).parts) or entry.name.endswith(".a") else entry
with tarfile.open(sys.argv[1], "w:gz", compresslevel=1) as archive:
    for part in (base / "bin" / name, base / "lib" / name, *base.glob(f"lib/lib{name}.so*")):
        archive.add(part, Path("python", part.relative_to(base)), filter=wanted)
`;
/** An index has each wheel's metadata beside it (PEP 658). Otherwise uv would download the wheels to resolve. */
const ADD_METADATA = `
import sys, zipfile
from pathlib import Path
for wheel in Path(sys.argv[1]).glob("*.whl"):
    about = next(one for one in zipfile.Path(wheel).iterdir() if one.name.endswith(".dist-info"))
    Path(f"{wheel}.metadata").write_bytes((about / "METADATA").read_bytes())
`;
/** The publisher's files, where the Python tests keep them too. */
const KEEP_ENCODER = `
from enface.cache import cache_folder
from enface.encoder import store
store.fetch(keep_in=(folder := cache_folder() / "model-for-tests"))
print(folder)
`;

function python(...args: string[]): string {
  return execFileSync("python", args, { encoding: "utf8" }).trim();
}

function sha256(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Has python.tar.gz and wheels/. It is filled once, from pip's index, and kept beside code-server. */
export function onDisk(): string {
  const contents = [python("-VV"), readFileSync(KIT.versions), readFileSync("../../pyproject.toml")].join();
  const folder = path.resolve(`${process.env.CODE_SERVER_HOME}/../mirror-${sha256(contents).slice(0, 8)}`);
  if (!existsSync(folder)) {
    const part = `${folder}.${process.pid}`;
    mkdirSync(part, { recursive: true });
    python("-c", PACK_PYTHON, `${part}/python.tar.gz`);
    const options = ["--quiet", "--only-binary=:all:", `--constraint=${KIT.versions}`, `--dest=${part}/wheels`];
    python("-m", "pip", "download", ...options, `${KIT.wheel}[pdf]`);
    python("-c", ADD_METADATA, `${part}/wheels`);
    renameSync(part, folder);
  }
  return folder;
}

/** For UV_PYTHON_DOWNLOADS_JSON_URL. uv's own list has the checksum of the publisher's archive, which ours is not. */
export function pythonList(url: string): string {
  const [major, minor, patch] = python("-c", "import sys; print(*sys.version_info[:3])").split(" ").map(Number);
  const arch = { family: python("-c", "import platform; print(platform.machine())"), variant: null };
  const build = { name: "cpython", arch, os: "linux", libc: "gnu", major, minor, patch };
  return JSON.stringify({ ours: { ...build, url, sha256: sha256(readFileSync(`${onDisk()}/python.tar.gz`)) } });
}

/** Serves /python.tar.gz, an index at /simple and the encoder at /hub. As a proxy, it does so for any host. */
export class Mirror {
  /** As they were asked for: whole addresses of a proxy, and paths otherwise. */
  readonly requests: string[] = [];
  /** Takes a request out of the mirror's hands by returning something. */
  fault: ((address: string, response: ServerResponse) => unknown) | undefined;
  address = "";
  private held: RegExp | undefined;
  private readonly events = new EventEmitter();
  private readonly folder = onDisk();
  private encoder: string | undefined;
  private readonly server = createServer((request, response) => void this.answer(request, response));

  async start(): Promise<void> {
    this.server.on("connect", (_, socket) => socket.end("HTTP/1.1 407 Proxy Authentication Required\r\n\r\n"));
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    this.address = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }

  /** From now on, sends only the headers of the files that match. Those that were held until now go on. */
  hold(files?: RegExp): void {
    this.held = files;
    this.events.emit("released");
  }

  count(files: RegExp): number {
    return this.requests.filter((address) => files.test(address)).length;
  }

  private async answer({ url = "", method }: IncomingMessage, response: ServerResponse): Promise<unknown> {
    if (method === "GET") this.requests.push(url);
    if (this.fault?.(url, response)) return;
    const [, kind, ...rest] = decodeURIComponent(new URL(url, this.address).pathname).split("/");
    if (kind === "simple") return this.index(rest[0] ?? "", response);
    const file =
      kind === "hub"
        ? path.join((this.encoder ??= python("-c", KEEP_ENCODER)), path.basename(url))
        : path.join(this.folder, kind ?? "", ...rest);
    const status = statSync(file, { throwIfNoEntry: false });
    if (!status?.isFile()) return response.writeHead(404).end();
    response.writeHead(200, { "content-length": status.size }).flushHeaders();
    if (method === "HEAD") return response.end();
    while (this.held?.test(url)) await once(this.events, "released");
    return createReadStream(file).pipe(response);
  }

  private index(name: string, response: ServerResponse): void {
    const wheels = readdirSync(`${this.folder}/wheels`).filter(
      (file) => file.endsWith(".whl") && file.toLowerCase().startsWith(`${name.replaceAll("-", "_")}-`),
    );
    response.writeHead(wheels.length ? 200 : 404, { "content-type": "text/html" });
    response.end(wheels.map((file) => `<a href="/wheels/${file}" data-core-metadata="true">${file}</a>`).join(""));
  }
}
