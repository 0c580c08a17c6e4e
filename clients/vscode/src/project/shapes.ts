/** The shapes of `enface/project` and `enface/projectChanged`. */

export interface Counts {
  errors: number;
  warnings: number;
  infos: number;
}

export interface Page extends Counts {
  id: string;
  source: string;
  target: string | null;
  language: string;
  state: "checked" | "waiting" | "missing" | "orphan" | "failed";
  translated: number;
  outdated: boolean;
  problem: string | null;
  sourceChanges: number;
  changedLines: number[];
  checking: boolean;
}

export interface Language extends Counts {
  language: string;
  pages: number;
  missing: number;
  translated: number;
}

export interface Problem {
  uri: string;
  message: string;
}

/** The reply has every page. A notification has those that have changed, and names those that are gone. */
export interface Project {
  listed: boolean;
  languages: Language[];
  pages: Page[];
  problems: Problem[];
  removed?: string[];
}
