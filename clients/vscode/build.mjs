// Fills dist/ with all that the .vsix carries: the two bundles, the server's wheel, the example and the licences.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { env } from "node:process";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });
const common = { bundle: true, minify: true, outdir: "dist", target: "es2022" };
const { metafile } = await build({
  ...common,
  entryPoints: ["src/extension.ts"],
  platform: "node",
  external: ["vscode"],
  metafile: true,
});
await build({ ...common, entryPoints: { view: "webview/main.ts", style: "webview/style.css" } });

const bundled = new Set(
  Object.keys(metafile.inputs).flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
);
const licences = [...bundled].sort().map((folder) => {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
});
writeFileSync("dist/third-party-licences.txt", licences.join("\n\n"));

cpSync("../../LICENSE", "LICENSE"); // vsce looks for it beside package.json

for (const name of ["lighthouse.en.md", "lighthouse.fr.md"]) cpSync(`../../examples/${name}`, `dist/example/${name}`);
const wheel = [
  "-m",
  "pip",
  "wheel",
  "--quiet",
  "--disable-pip-version-check",
  "--no-deps",
  "-w",
  "dist/wheel",
  "../..",
];
execFileSync(env.PYTHON ?? "python", wheel, { stdio: "inherit" });
