/**
 * Whether a file is worth starting the server for. The server does the pairing; this only looks, without starting
 * any process, for two languages in the file or a second file of the same name in another, and errs towards yes.
 */
import { createReadStream } from "node:fs";
import { readdir } from "node:fs/promises";
import * as path from "node:path";
import { text } from "node:stream/consumers";

const PROSE_EXTENSIONS =
  "txt text md markdown mdown mkd mdx rst rest adoc asciidoc asc ipynb html htm xhtml srt vtt ass ssa sbv";
const MESSAGE_EXTENSIONS = "json arb yml yaml properties xml strings";
const SIDE_EXTENSIONS = `${PROSE_EXTENSIONS} ${MESSAGE_EXTENSIONS}`.split(" ");
export const BILINGUAL_EXTENSIONS = "xlf xliff sdlxliff mqxliff mxliff tmx po".split(" ");
const TABLE_EXTENSIONS = "csv tsv".split(" ");
export const TEXT_EXTENSIONS = [...SIDE_EXTENSIONS, ...BILINGUAL_EXTENSIONS, ...TABLE_EXTENSIONS];
export const CONTAINER_EXTENSIONS = "docx pptx xlsx odt idml epub pdf".split(" ");
/** Of the files that can be one side of a pair. */
export const EXTENSIONS = [...SIDE_EXTENSIONS, ...CONTAINER_EXTENSIONS];
export const REVIEW_SUFFIX = ".enface.jsonl";
export const COPY_SCHEME = "enface-text";
/** What the server is shown: those text files, Qt's translations, the cells of notebooks and its own text copies. */
export const DOCUMENTS = [
  { scheme: "file", pattern: `**/*.{${TEXT_EXTENSIONS.map(inAnyCase).join(",")}}` },
  { scheme: "file", pattern: "**/*.ts", language: "xml" },
  { scheme: "vscode-notebook-cell", pattern: "**/*.ipynb" },
  { scheme: COPY_SCHEME },
];

const COLUMN_OF_TRANSLATIONS = /^(target|translation)\b/i;
const SHELF = /^(i18n|l10n|lang|languages|locales?|translations)$/i;
const TAG = /^(?:b\+)?([a-z]{2,3})([-_+][a-z]{4})?([-_+](r?[a-z]{2}|\d{3}))?(@[a-z]+)?$/i;
const ABOUT_MESSAGES = /(?<![a-z])(i18n|l10n|intl|nls|lang|local[ei]|translation|messages|strings)/i;
const DOCUSAURUS = "docusaurus-plugin-content-";
const LANGUAGE_NAMES = new Intl.DisplayNames("en", { type: "language", fallback: "none" });

export function hasExtension(file: string, extensions: string[]): boolean {
  return extensions.includes(path.extname(file).slice(1).toLowerCase());
}

export function isNotebook(uri: { scheme: string; path: string }): boolean {
  return uri.scheme === "file" && uri.path.endsWith(".ipynb");
}

/** Qt's translations share their extension with TypeScript. */
export function isQt(file: string, start: string): boolean {
  return hasExtension(file, ["ts"]) && /^\s*(<\?xml[^>]*>\s*)?(<!DOCTYPE TS\b|<TS\s)/.test(start);
}

export async function mayBePaired(file: string): Promise<boolean> {
  if (hasExtension(file, BILINGUAL_EXTENSIONS)) return true;
  if (hasExtension(file, TABLE_EXTENSIONS)) return hasLanguageHeadings(file);
  const home = path.dirname(file);
  // It may name a source, or be this file's under an earlier name.
  if ((await entries(home)).some((other) => other.endsWith(REVIEW_SUFFIX))) return true;
  const name = path.basename(file);
  const bases = basesOf(name);
  const { name: stem, ext } = path.parse(name);
  const isAlike = (other: string) => (isPage(name) ? isPage(other) : path.extname(other) === ext);
  const namesakes = (names: string[]) =>
    names.filter((other) => isAlike(other) && basesOf(other).some((base) => bases.includes(base)));
  const byName = isPage(name) || mayHoldMessages(file);
  if (byName && namesakes(await entries(home)).some((other) => path.parse(other).name !== stem)) return true;

  for (const folder of ancestors(home)) {
    const names = await entries(folder);
    if (names.includes("enface.toml")) return true;
    if (!byName) continue;
    if (isPage(name) && (await hasDocusaurusTranslations(folder, names))) return true;
    for (const sister of await sisters(home, folder, names)) {
      if (sister !== home && namesakes(await entries(sister)).length > 0) return true;
    }
  }
  return false;
}

async function hasLanguageHeadings(file: string): Promise<boolean> {
  const start = await text(createReadStream(file, { end: 4095 })).catch(() => "");
  const [line = ""] = start.replace(/["\0]/g, "").split("\n");
  const headings = line.split(/[,;\t]/).map((heading) => heading.replace(/^\W+|\s+$/g, ""));
  const languages = headings.filter((heading) => heading !== "id" && (isLanguage(heading) || isLanguageName(heading)));
  return languages.length > 1 || headings.some((heading) => COLUMN_OF_TRANSLATIONS.test(heading));
}

function isLanguageName(heading: string): boolean {
  const letters = "abcdefghijklmnopqrstuvwxyz".split("");
  const names = letters.flatMap((first) => letters.map((second) => LANGUAGE_NAMES.of(first + second)?.toLowerCase()));
  return names.includes(heading.toLowerCase().replace(/\s*\(.*/, ""));
}

function isPage(name: string): boolean {
  return hasExtension(name, EXTENSIONS) && !hasExtension(name, MESSAGE_EXTENSIONS.split(" "));
}

/** Most JSON, YAML and XML files are the settings of some tool, so the path has to speak for one. */
function mayHoldMessages(file: string): boolean {
  const { name, dir } = path.parse(file);
  if (hasExtension(file, ["arb", "strings", "properties"])) return !/^(application|gradle|log4j)/.test(name);
  if (hasExtension(file, ["xml"])) return /^values(-|$)/.test(path.basename(dir)) || name.startsWith("strings");
  if (/^(package(-lock)?|[tj]sconfig.*)$/.test(name)) return false;
  return [name, path.basename(dir)].some(isLanguage) || ABOUT_MESSAGES.test(file.split(path.sep).slice(-4).join("/"));
}

/** The paths of its translations are too unlike those of their sources to compare. */
async function hasDocusaurusTranslations(folder: string, names: string[]): Promise<boolean> {
  for (const site of names.includes("website") ? ["", "website"] : names.includes("i18n") ? [""] : []) {
    const shelf = path.join(folder, site, "i18n");
    for (const language of (await entries(shelf)).filter(isLanguage)) {
      if ((await entries(path.join(shelf, language))).some((name) => name.startsWith(DOCUSAURUS))) return true;
    }
  }
  return false;
}

function inAnyCase(ending: string): string {
  return ending.replace(/./g, (letter) => `[${letter}${letter.toUpperCase()}]`);
}

function isLanguage(text: string): boolean {
  const language = TAG.exec(text)?.[1];
  return language !== undefined && LANGUAGE_NAMES.of(language) !== undefined;
}

/** The name without its ending, and without each language that it may end in. */
function basesOf(name: string): string[] {
  const stem = path.parse(name).name;
  const cuts = [...stem.matchAll(/^|[._-]/g)].filter((cut) => isLanguage(stem.slice(cut.index + cut[0].length)));
  return [stem, ...cuts.map((cut) => stem.slice(0, cut.index))];
}

/** A folder's name, also without a language at either end: `docs-fr`, `values-fr`, `fr.docs`, `Base.lproj`. */
function coresOf(name: string): string[] {
  const cuts = [...name.matchAll(/[._-]/g)].map(({ index }) => [name.slice(0, index), name.slice(index + 1)] as const);
  const ends = cuts.filter(([start]) => isLanguage(start) || start === "Base").map(([, end]) => end);
  return [name, ...ends, ...cuts.filter(([, end]) => isLanguage(end)).map(([start]) => start)];
}

/** The path `home` with a language put in, exchanged or taken out just below `folder`, which holds `names`. */
async function sisters(home: string, folder: string, names: string[]): Promise<string[]> {
  const rest = path.relative(folder, home).split(path.sep);
  const shelved = SHELF.test(rest[0] ?? "") ? 1 : 0;
  const bare = isLanguage(rest[shelved] ?? "") ? rest.slice(shelved + 1) : rest;
  const languages = names.filter(isLanguage);
  for (const shelf of names.filter((name) => SHELF.test(name))) {
    const below = await entries(path.join(folder, shelf));
    languages.push(...below.filter(isLanguage).map((language) => path.join(shelf, language)));
  }
  const cores = coresOf(rest[0] ?? "");
  const akin = rest[0] ? names.filter((name) => coresOf(name).some((core) => cores.includes(core))) : [];
  return [
    ...["", ...languages].map((language) => path.join(folder, language, ...bare)),
    ...akin.map((name) => path.join(folder, name, ...rest.slice(1))),
  ];
}

function ancestors(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

function entries(folder: string): Promise<string[]> {
  return readdir(folder).catch(() => []);
}
