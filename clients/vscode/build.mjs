// Packs the extension for this machine, or for the platform that is given, such as win32-x64.
// dist/ gets all that it carries: the two bundles, the server's wheel, uv, the example and the licences.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { arch, argv, env, exit, platform, stderr } from "node:process";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

/** src/server/installing/causes.ts reads its messages, and the release of Python that it downloads is fixed in it. */
const UV = "0.13.15";
/** The tags of uv's wheels, for the platforms that the server's libraries are built for. */
const PLATFORMS = {
  "win32-x64": "win_amd64",
  "win32-arm64": "win_arm64",
  "darwin-x64": "macosx_11_0_x86_64",
  "darwin-arm64": "macosx_11_0_arm64",
  "linux-x64": "manylinux2014_x86_64",
  "linux-arm64": "manylinux2014_aarch64",
};

const target = argv[2] ?? `${platform}-${arch}`;
if (!Object.hasOwn(PLATFORMS, target)) {
  stderr.write(`Cannot pack for ${target}. The platforms are ${Object.keys(PLATFORMS).join(", ")}.\n`);
  exit(2);
}

function pip(command, ...args) {
  const options = ["--quiet", "--disable-pip-version-check", "--no-deps"];
  execFileSync(env.PYTHON ?? "python", ["-m", "pip", command, ...options, ...args], { stdio: "inherit" });
}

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
cpSync("libraries.txt", "dist/libraries.txt");
pip("wheel", "--wheel-dir=dist/wheel", "../..");

const unpacked = `../../build/uv-${UV}-${target}`;
if (!existsSync(unpacked)) {
  const part = `${unpacked}.part`;
  rmSync(part, { recursive: true, force: true });
  pip("install", `--target=${part}`, `--platform=${PLATFORMS[target]}`, "--only-binary=:all:", `uv==${UV}`);
  renameSync(part, unpacked);
}
const uv = target.startsWith("win32") ? "uv.exe" : "uv";
cpSync(`${unpacked}/bin/${uv}`, `dist/uv/${target}/${uv}`);
for (const about of ["licenses", "sboms"]) {
  cpSync(`${unpacked}/uv-${UV}.dist-info/${about}`, "dist/uv", { recursive: true });
}

const packagePath = argv[2] ? `enface-${target}.vsix` : "enface.vsix";
await createVSIX({ target, packagePath, dependencies: false, allowMissingRepository: true });
