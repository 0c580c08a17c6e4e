/** The variables that tell uv and the server where to download from, and how. */
import * as path from "node:path";
import { pathToFileURL } from "node:url";

/** The user's settings. Each that is empty leaves the matter to the variables. */
export interface Network {
  proxy?: string;
  noProxy?: string[];
  pythonMirror?: string;
  libraryMirror?: string;
  encoderMirror?: string;
}

const LIBRARY_SOURCES = /^UV_(DEFAULT_INDEX|INDEX|(EXTRA_)?INDEX_URL|FIND_LINKS)$/i;
const FOREIGN = /^(UV_|PYTHON|VIRTUAL_ENV$|CONDA_PREFIX$)/i;
const ABOUT_THE_NETWORK = /^UV_(.*(INDEX|MIRROR|HTTP|DOWNLOADS_JSON).*|FIND_LINKS|INSECURE_HOST|KEYRING_PROVIDER)$/i;

export function variables(network: Network, inherited: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const { proxy, noProxy, pythonMirror, libraryMirror, encoderMirror } = network;
  const set = Object.entries({
    HTTPS_PROXY: proxy,
    HTTP_PROXY: proxy,
    NO_PROXY: noProxy?.map((host) => host.replace(/^\*\./, ".")).join(","),
    UV_PYTHON_INSTALL_MIRROR:
      pythonMirror && (isFolder(pythonMirror) ? pathToFileURL(pythonMirror).href : pythonMirror),
    UV_DEFAULT_INDEX: libraryMirror && !isFolder(libraryMirror) ? libraryMirror : undefined,
    HF_ENDPOINT: encoderMirror,
  }).filter(([, value]) => value);
  const kept = Object.entries(inherited).filter(
    ([name]) =>
      !(libraryMirror && LIBRARY_SOURCES.test(name)) &&
      // Python would prefer https_proxy to HTTPS_PROXY.
      !set.some(([ours]) => ours === name.toUpperCase()),
  );
  return Object.fromEntries([...kept, ...set]);
}

/** Of uv's and Python's variables, keeps those about the network. The others are meant for the user's projects. */
export function isolated(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return Object.fromEntries(
    Object.entries(env).filter(([name]) => !FOREIGN.test(name) || ABOUT_THE_NETWORK.test(name)),
  );
}

/** For a plain folder of wheels, which no variable of uv can put in the place of the index. */
export function libraryOptions({ libraryMirror }: Network): string[] {
  if (!libraryMirror || !isFolder(libraryMirror)) return [];
  return ["--no-index", "--find-links", pathToFileURL(libraryMirror).href.replaceAll(",", "%2C")];
}

/** The host and port of the proxy that an address is reached through, if the variables name one. */
export function proxyFor(address: URL, env: NodeJS.ProcessEnv): string | undefined {
  const named = (name: string) => env[name.toUpperCase()] || env[name];
  const exempt = (named("no_proxy") ?? "").split(",").map((host) => host.trim().replace(/^\./, ""));
  if (exempt.some((host) => host === "*" || `.${address.hostname}`.endsWith(`.${host}`))) return undefined;
  const proxy = named(address.protocol.replace(":", "_proxy")) || named("all_proxy");
  return proxy?.replace(/^(\w+:\/\/)?(.*@)?|\/$/g, "") || undefined;
}

function isFolder(mirror: string): boolean {
  return path.isAbsolute(mirror);
}
