/** What the extension and the alignment view say to each other. */
import type { Alignment, Decision, Link, Position, SideName } from "../protocol";

export type ToView =
  | { kind: "alignment"; alignment: Alignment; names: Record<SideName, string> }
  | { kind: "notice"; text: string }
  /** A decision has been dealt with, and its outcome sent before this. */
  | { kind: "settled"; done: boolean }
  | { kind: "cursor"; side: SideName; position: Position };

export type FromView =
  | { kind: "ready" }
  | { kind: "decide"; decision: Decision }
  | { kind: "alternatives"; link: Link }
  | { kind: "open"; link: Link; side: SideName };

/** What VS Code keeps of a view across a reload. */
export interface ViewState {
  version: 1;
  translation: string;
  selected: number;
}
