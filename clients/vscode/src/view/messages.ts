/** What the extension and the alignment view say to each other. */
import type { Alignment, Decision, Link, Place, SideName } from "../protocol";

export type ToView =
  | { kind: "alignment"; alignment: Alignment; names: Record<SideName, string>; pending: number }
  | { kind: "notice"; text: string }
  /** The oldest decision has been dealt with. If it is done and was the last, its outcome came before this. */
  | { kind: "settled"; done: boolean }
  | { kind: "cursor"; side: SideName; place: Place };

export type FromView =
  | { kind: "ready" }
  | { kind: "decide"; decision: Decision }
  | { kind: "alternatives"; place: Place }
  | { kind: "open"; link: Link; side: SideName };

/** What VS Code keeps of a view across a reload. */
export interface ViewState {
  version: 1;
  translation: string;
  selected: number;
}
