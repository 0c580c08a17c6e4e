/** The shapes of docs/protocol.md, as far as the extension uses them. */

export interface Position {
  line: number;
  character: number;
}
export interface Range {
  start: Position;
  end: Position;
}
export type SideName = "source" | "target";

export interface DocumentInfo {
  uri: string;
  textUri: string;
  version: number | null;
  language: string;
  direction: "ltr" | "rtl";
}

/** In a notebook that is open, a range is within one cell. */
export interface Place {
  range: Range;
  cell?: { uri: string };
}

export interface Side extends Place {
  sentences: number[];
  text: string;
  line: number | null;
  block: number | null;
  kind: "paragraph" | "heading" | "item" | "cell" | null;
  parts?: { text: string }[];
}

export interface Link {
  index: number;
  source: Side;
  target: Side;
  confidence: number;
  /** An older server gives none. */
  difference?: number;
  verdict: "confirmed" | "sure" | "likely" | "doubtful";
  moved: boolean;
  findings: number[];
  unit?: { id: string; index: number };
}

export interface Finding {
  id: number;
  code: string;
  severity: "error" | "warning" | "info" | "hint";
  message: string;
  source: Side;
  target: Side;
  links: number[];
  diff?: { kind: "same" | "removed" | "added"; text: string }[];
  /** With `diff`: the message without it. */
  lead?: string;
  acceptable?: boolean;
}

export interface Summary {
  links: number;
  confirmed: number;
  doubtful: number;
  pending?: number;
  held?: number;
  findings: number;
  severities: Record<Finding["severity"], number>;
}

export interface Status {
  uri: string;
  state: "ready" | "aligning" | "unpaired" | "cancelled" | "failed" | "closed";
  message: string | null;
  revision: number | null;
  source: DocumentInfo | null;
  target: DocumentInfo | null;
  summary: Summary | null;
  canUndo: boolean | null;
  translations: string[];
  /** In the reply to a choice of source. */
  remembered?: boolean;
}

export interface Alignment {
  revision: number;
  source: DocumentInfo;
  target: DocumentInfo;
  links: Link[];
  findings: Finding[];
}

export interface Alternative {
  probability: number;
  current: boolean;
  links: { source: Side; target: Side }[];
}

export interface Decision {
  action: "confirm" | "set" | "merge" | "split" | "unlink" | "cut" | "join" | "accept" | "dismiss" | "undo";
  revision?: number;
  link?: Link;
  links?: Record<SideName, Side | number[]>[];
  with?: "next" | "previous";
  finding?: number;
  side?: SideName;
  sentence?: number;
  offset?: number;
}

/** New words for a `sentence` of the translation, or for a `link` that has none. Without `text`, only a question. */
export interface Rewording {
  revision: number;
  sentence?: number;
  link?: Link;
  text?: string;
}

export interface DocumentEdit {
  textDocument: { uri: string; version: number | null };
  edits: { range: Range; newText: string }[];
}

export interface Pairing {
  source?: { uri: string } | null;
  remember?: boolean;
  sourceLanguage?: string;
  targetLanguage?: string;
}

/** Each request's parameters, besides `textDocument`, and its reply. */
export interface Requests {
  pair: [Pairing, Status];
  alignment: [Partial<Place> & { side?: SideName }, Alignment];
  alignGap: [Place & { side: SideName }, { revision: number; alternatives: Alternative[] }];
  review: [Decision, Status];
  edit: [Rewording, DocumentEdit];
  export: [
    { format: string; output: { uri: string }; confirmed?: boolean },
    { uris: string[]; leftOut: number; notices: string[] },
  ];
}
