/** What build.mjs has put into dist/ for an installation. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import * as path from "node:path";

export const PLATFORM = `${process.platform}-${process.arch}`;

export interface Kit {
  /** It is absent from a package for another platform. */
  uv: string;
  wheel: string;
  /** The newest version of each library that may be installed. */
  versions: string;
  example: [source: string, translation: string];
  /** Changes with the server that would be installed. */
  digest: string;
}

export function kitIn(dist: string): Kit {
  const wheel = path.join(dist, "wheel", ...readdirSync(path.join(dist, "wheel")));
  const versions = path.join(dist, "libraries.txt");
  return {
    uv: path.join(dist, "uv", PLATFORM, process.platform === "win32" ? "uv.exe" : "uv"),
    wheel,
    versions,
    example: [path.join(dist, "example", "lighthouse.en.md"), path.join(dist, "example", "lighthouse.fr.md")],
    digest: createHash("sha256").update(readFileSync(wheel)).update(readFileSync(versions)).digest("hex"),
  };
}
