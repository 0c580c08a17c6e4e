/** Where programs are, on each platform. */
import { accessSync, constants, lstatSync, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";

export interface Machine {
  windows: boolean;
  home: string;
  searchPath: string;
  isProgram(file: string): boolean;
}

export const thisMachine: Machine = {
  windows: process.platform === "win32",
  home: homedir(),
  searchPath: process.env.PATH ?? "",
  isProgram(file) {
    try {
      // The Microsoft Store's Python is an alias, which only lstat can see.
      if (this.windows) return !lstatSync(file).isDirectory();
      accessSync(file, constants.X_OK);
      return statSync(file).isFile();
    } catch {
      return false;
    }
  },
};

function pathsOf(machine: Machine): path.PlatformPath {
  return machine.windows ? path.win32 : path.posix;
}

function program(file: string, machine: Machine): string | undefined {
  const named = machine.windows && !/\.exe$/i.test(file) ? `${file}.exe` : file;
  return machine.isProgram(named) ? named : undefined;
}

function unquoted(text: string): string {
  return text.trim().replace(/^"(.*)"$/, "$1");
}

/** Relative entries of PATH are passed over: they could name a program that came with the workspace. */
export function onPath(name: string, machine = thisMachine): string | undefined {
  const paths = pathsOf(machine);
  const folders = machine.searchPath.split(paths.delimiter).map(unquoted);
  return folders
    .filter((folder) => paths.isAbsolute(folder))
    .map((folder) => program(paths.join(folder, name), machine))
    .find(Boolean);
}

/** The program that a setting names. Without `workspace`, a path relative to it names none. */
export function fromSetting(setting: string, workspace?: string, machine = thisMachine): string | undefined {
  const paths = pathsOf(machine);
  const file = unquoted(setting)
    .replace(/^~(?=[\\/])/, () => machine.home)
    .replace(/^\$\{workspaceFolder\}/, ".");
  if (paths.basename(file) === file) return onPath(file, machine);
  if (paths.isAbsolute(file)) return program(paths.normalize(file), machine);
  return workspace === undefined ? undefined : program(paths.join(workspace, file), machine);
}

/** Where a Python virtual environment keeps a program. */
export function inEnvironment(environment: string, name: string, machine = thisMachine): string {
  return pathsOf(machine).join(environment, ...(machine.windows ? ["Scripts", `${name}.exe`] : ["bin", name]));
}
