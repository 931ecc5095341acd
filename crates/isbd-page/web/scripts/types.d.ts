// The questions and answers that pass between the page and the engine. `src/answers/` gives the answers.

export type Options = Record<string, string>;

/** What a question says besides its name. */
export interface Details {
  /** The name of a command, such as `cards`. */
  product?: string;
  /** Its flags, without the dashes. */
  options?: Options;
  /** Records, counted from 1. */
  positions?: number[];
}

export interface Answers {
  settings: Settings;
  records: Row[];
  selection: { positions: number[]; report: Report };
  /** The findings themselves come as the answer's file, one a line. */
  findings: Report;
  record: { fields: Field[]; views: Views | null };
  count: Tally;
  print: Tally;
}

export interface Settings {
  isStaff: boolean;
  /** Whether the profile is for staff, but the service does not allow that. */
  hasLostStaff: boolean;
  stocks: Stock[];
  /** The stock for labels, if the profile names one. */
  labelStock: string | null;
}

export interface Stock {
  name: string;
  /** Of one card or label, in millimetres. */
  size: [number, number];
  /** How many a sheet holds. */
  count: number;
}

export interface Row {
  position: number;
  line: number | null;
  isReadable: boolean;
  heading: string;
  title: string;
  year: string;
  callNumber: string;
  libraries: string[];
  date: string;
  numbers: string[];
  /** In the order of headings, of titles and of call numbers. */
  ranks: [number, number, number];
}

export type Severity = "error" | "warning" | "hint";

export interface Finding {
  code: string;
  severity: Severity;
  /** The file in an archive. */
  member?: string;
  record: number | null;
  tag: string | null;
  /** The field's position in the record, from 1. */
  position: number | null;
  line: number | null;
  column: number | null;
  byte: number | null;
  cause: string;
  remedy: string;
}

export interface Report {
  diagnostics: Finding[];
}

export interface Field {
  line: number | null;
  tag: string;
  /** Null where the field is private. */
  text: string | null;
}

export interface Views {
  isbd: string;
  labelled: string;
  forms: Record<string, string>;
  /** The record's cards or labels, as an HTML document. */
  printed: string;
  report: Report;
}

export interface Tally {
  records: number;
  units: number;
  sheets: number | null;
  mediaType: string;
  extension: string;
  report: Report;
}

export interface Progress {
  stage: "setting" | "writing";
  done: number;
  of: number;
}

/** The last line of a reply: the answer, or why there is none. */
export type Outcome = { answer: unknown } | { code: string; detail: string };

export interface Message {
  /** A question's line of JSON, followed by the files that it is about. */
  request: Blob;
  /** Work in one queue never holds up another. Only `print` has long work. */
  queue: "list" | "display" | "print";
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

/** All that differs between the two forms of the page: the way to the engine. */
export type Transport = (message: Message) => Promise<{ outcome: Outcome; file: Blob }>;
