/** What the rows say of pages, and of groups of them. */
import { count } from "../text";
import type { Counts, Language, Page } from "./shapes";

const NAMES = new Intl.DisplayNames("en", { type: "language", languageDisplay: "standard" });

export function languageName(tag: string): string {
  try {
    return tag === "und" ? "Unknown language" : (NAMES.of(tag) ?? tag);
  } catch {
    return tag;
  }
}

export function findingsOf({ errors, warnings, infos }: Counts): number {
  return errors + warnings + infos;
}

/** By its review, or by what Enface has seen of the source before. */
export function isOutOfDate(page: Page): boolean {
  return page.outdated || page.sourceChanges > 0;
}

export function needsWork(page: Page): boolean {
  return page.state === "failed" || page.state === "orphan" || isOutOfDate(page) || findingsOf(page) > 0;
}

/** The gravest comes first, since a narrow side bar cuts off the end. */
export function pageSummary(page: Page): string[] {
  if (page.state !== "checked") {
    return [{ waiting: "waiting", missing: "not translated", orphan: "no source", failed: "not checked" }[page.state]];
  }
  return [
    ...(isOutOfDate(page) ? [page.outdated ? "outdated" : "source changed"] : []),
    findingsOf(page) ? count(findingsOf(page), "finding") : "no findings",
    ...(page.translated < 1 ? [share(page.translated)] : []),
  ];
}

export function pageDetails(page: Page): string[] {
  if (page.state === "failed") return [page.problem ?? ""];
  if (page.state === "missing") return [`It has no translation into ${languageName(page.language)} yet.`];
  if (page.state === "orphan") return ["Its source does not exist."];
  if (page.state === "waiting") return ["It is waiting to be checked."];
  const lines = page.changedLines.length ? ` (line ${page.changedLines.join(", ")})` : "";
  const changes = `The source has changed in ${count(page.sourceChanges, "place")}${lines}, and the translation has not.`;
  return [
    `${share(page.translated)} translated; ${severities(page)}`,
    ...(page.outdated ? ["It is outdated: the findings say where."] : []),
    ...(page.sourceChanges ? [changes] : []),
  ];
}

export function groupSummary(pages: Page[], language?: Language): string[] {
  const so = (test: (page: Page) => boolean, words: string) => {
    const number = pages.filter(test).length;
    return number ? [`${number.toLocaleString("en")} ${words}`] : [];
  };
  const findings = pages.reduce((sum, page) => sum + findingsOf(page), 0);
  const isWaiting = pages.some((page) => page.state === "waiting");
  return [
    ...so((page) => page.state === "waiting", "waiting"),
    ...so((page) => page.outdated, "outdated"),
    ...so((page) => !page.outdated && isOutOfDate(page), "changed"),
    ...so((page) => page.state === "failed", "not checked"),
    ...(findings ? [count(findings, "finding")] : []),
    ...(language && !isWaiting ? [share(language.translated)] : []),
    ...so((page) => page.state === "missing", "not translated"),
    ...so((page) => page.state === "orphan", "without a source"),
  ];
}

export function languageDetails(language: Language): string[] {
  const present = (language.pages - language.missing).toLocaleString("en");
  return [`${present} of ${count(language.pages, "page")}; ${severities(language)}`];
}

function severities({ errors, warnings, infos }: Counts): string {
  return `${count(errors, "error")}, ${count(warnings, "warning")}, ${infos.toLocaleString("en")} for information`;
}

/** As `enface status` rounds it: only all is 100%, and only nothing 0%. */
function share(part: number): string {
  return `${part > 0 && part < 1 ? Math.min(Math.max(Math.round(part * 100), 1), 99) : part * 100}%`;
}
