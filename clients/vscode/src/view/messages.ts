/** What the extension and the alignment view say to each other. */
import type { Alignment, Decision, Link, Place, Rewording, SideName, Summary } from "../protocol";

export interface Shown {
  alignment: Alignment;
  names: Record<SideName, string>;
  summary: Summary;
}

export type ToView =
  | ({ kind: "alignment" } & Shown)
  /** Why there is no alignment at present. */
  | { kind: "interrupted"; text: string }
  | { kind: "notice"; text: string }
  /** The oldest change has been dealt with. If it is done and was the last, its outcome came before this. */
  | { kind: "settled"; done: boolean; cause?: string }
  /** The answer to the latest `mayEdit`, where that is no. */
  | { kind: "readOnly"; cause: string }
  | { kind: "cursor"; side: SideName; place: Place };

export type FromView =
  | { kind: "ready" }
  | { kind: "decide"; decision: Decision }
  | { kind: "alternatives"; place: Place }
  | { kind: "mayEdit"; rewording: Rewording }
  | { kind: "edit"; rewording: Rewording }
  /** Takes back the last edit. */
  | { kind: "unedit" }
  | { kind: "export" }
  | { kind: "open"; link: Link; side: SideName };

/** What VS Code keeps of a view across a reload. */
export interface ViewState {
  version: 1;
  translation: string;
  selected: number;
}
