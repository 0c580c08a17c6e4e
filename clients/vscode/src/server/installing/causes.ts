/** From what a failed program printed to a cause that a translator can act on. */
import { proxyFor } from "./network";

export interface Cause {
  text: string;
  /** What to look for in the settings, where one may mend it. */
  setting?: string;
}

const MIRRORS = "@ext:enface.enface mirror";
const PROXY = "http.proxy";
/** The system words its errors in the user's language, but not their numbers. */
const SYSTEM =
  process.platform === "win32"
    ? { full: /os error (39|112)\)|ENOSPC|Errno 28/, denied: /os error (5|32|225|1260)\)|EACCES|EPERM|EBUSY|Errno 13/ }
    : {
        full: /os error (28|69|122)\)|ENOSPC|EDQUOT|Errno 28/,
        denied: /os error (1|13|30)\)|EACCES|EPERM|EROFS|Errno 13/,
      };

/** What is not recognised is given in the program's own words, and with no advice. */
export function causeOf(printed: string, storage: string, env: NodeJS.ProcessEnv): Cause {
  const output = printed.slice(Math.max(0, printed.search(/^error: /m)));
  if (SYSTEM.full.test(output)) return { text: `the disk is full. Enface needs about 1.5 GB free for ${storage}.` };
  const cause = ofConnection(output, env) ?? ofFiles(output);
  if (cause) return cause;
  const words = lastWords(output);
  if (!SYSTEM.denied.test(output)) return { text: words };
  return { text: `the system denied permission (${words}). Enface must write files and run programs in ${storage}.` };
}

function ofConnection(output: string, env: NodeJS.ProcessEnv): Cause | undefined {
  const found = /https?:\/\/[^\s`)]+/.exec(output)?.[0] ?? "";
  const address = URL.canParse(found) ? new URL(found) : undefined;
  const host = address?.host ?? "the server";
  const proxy = address && proxyFor(address, env);
  const status = /(?:HTTP status \w+ error \(|returned a |credentials \()(\d{3})\b/.exec(output)?.[1];

  if (status === "407" || /proxy authorization required/.test(output)) {
    return { text: "the proxy wants a user name and password. Give them in the setting http.proxy.", setting: PROXY };
  }
  const fault = /invalid peer certificate: (.*)/.exec(output)?.[1];
  if (fault) {
    const remedy = /expired|not valid (yet|before)/i.test(fault)
      ? "Check this computer's date."
      : "If your network inspects connections, its certificate must be installed on this computer.";
    return { text: `the certificate of ${host} is not trusted (${fault}). ${remedy}` };
  }
  if (status === "404") return { text: `${host} has no file ${address?.pathname}.`, setting: MIRRORS };
  if (status) {
    const who = proxy ? `${host}, or the proxy ${proxy},` : host;
    const did = ["401", "403"].includes(status) ? "refused access" : "has a fault; try again later";
    return { text: `${who} ${did} (status ${status}).`, setting: MIRRORS };
  }
  if (/tunnel error: unsuccessful/.test(output)) {
    return { text: `the proxy would not connect to ${host}.`, setting: PROXY };
  }
  if (/tcp connect error|dns error/.test(output)) {
    const text = proxy
      ? `the proxy ${proxy} cannot be reached (${lastWords(output)}).`
      : `there is no connection to ${host} (${lastWords(output)}). Check that you are online, and whether your network needs a proxy.`;
    return { text, setting: PROXY };
  }
  if (/timed out|network timeout/.test(output)) return { text: `${host} did not answer in time.`, setting: PROXY };
  if (/error reading a body|error sending request/.test(output)) return { text: "the connection broke off." };
  return undefined;
}

function ofFiles(output: string): Cause | undefined {
  const unfit = /([\w.-]+)\S* has no (?:usable wheels|wheels with a matching)/.exec(output)?.[1];
  if (unfit) {
    return { text: `the library ${unfit} was found, but no build of it for this computer and this version of Python.` };
  }
  const lacking = /([\w.-]+) was not found in the|there (?:are|is) no versions? of ([\w.-]+)/.exec(output);
  if (lacking) return { text: `the mirror or index has no library ${lacking[1] ?? lacking[2]}.`, setting: MIRRORS };
  const other = /only ([\w.-]+?)[=<>]\S* is available/.exec(output)?.[1];
  if (other) return { text: `the mirror or index has no version of ${other} that Enface can use.`, setting: MIRRORS };
  const missing = /(?:metadata of file `(.*)`|`--find-links` directory: (.*)\n).*os error [23]\)/.exec(output);
  if (missing) return { text: `the mirror lacks ${missing[1] ?? missing[2]}.`, setting: MIRRORS };
  if (/Hash mismatch|Invalid (gzip header|zip file)/i.test(output)) {
    const text =
      "the file that came is not the publisher's. The mirror's copy is damaged, or the network shows a login page.";
    return { text, setting: MIRRORS };
  }
  return undefined;
}

/** uv's deepest cause, or Python's exception. */
function lastWords(output: string): string {
  const last = output.match(/(?<=^\s*(?:error|cause): ).*/gm)?.at(-1) ?? output.slice(output.lastIndexOf("\n") + 1);
  return last.replace(/ \(os error \d+\)$/, "");
}
