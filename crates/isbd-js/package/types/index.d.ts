// Options have the names and the values of the flags of the `isbd` command, and the output is the same.

export type Bytes = ArrayBufferView | ArrayBufferLike;

/** A record of marcjs, of @natlibfi/marc-record, or of MARC-in-JSON. */
export interface RecordObject {
  leader?: string;
  fields: readonly unknown[];
}

/** One record or many: text or bytes in any input format, an object, or a list of those. */
export type Data = string | Bytes | RecordObject | Iterable<string | Bytes | RecordObject>;

export type Order = "title" | "heading" | "call-number";

/** One fault, with the members of a line of the command's `--report`. What is not known is null. */
export interface Diagnostic {
  /** The kind of fault, which never changes. */
  code: string;
  /** After an error, a record or a part of the input is lost. Only `check` gives hints. */
  severity: "error" | "warning" | "hint";
  /** The file within an archive. */
  member?: string | null;
  /** The record's ordinal in its input, from 1. */
  record: number | null;
  id: string | null;
  tag: string | null;
  /** The field's position among all those of the record, from 1. */
  position: number | null;
  line: number | null;
  column: number | null;
  byte: number | null;
  /** It may quote the record, so escape it. */
  cause: string;
  remedy: string;
}

/** No record gave output, or a strict call met a fault. */
export class InputError extends Error {
  private constructor();
  /** The code of the first error, else of the first warning. */
  readonly code: string | null;
  readonly diagnostics: Diagnostic[];
}

export interface Options {
  /** The language of labels and of filing. The default, `auto`, takes each record's own. */
  lang?: string;
  /** The contents of a profile, in TOML. */
  profile?: string | Bytes;
  sort?: Order;
  /** The input format, where it is not to be detected. */
  from?: string;
  encoding?: string;
  /** A character that stands for a space in typed records. */
  blank?: string;
  library?: string;
  ids?: Iterable<string>;
  since?: string | Date;
  until?: string | Date;
  /** Show private notes, prices, and the copies that are withdrawn, lost or hidden. */
  staff?: boolean;
  /** Keep the records that their system suppresses. */
  suppressed?: boolean;
  /** Throw at any warning or lost record. */
  strict?: boolean;
  /** Gets every error and warning. Without it, a lost record is told to `console.warn`. */
  onDiagnostic?: (diagnostic: Diagnostic) => void;
}

export interface RenderOptions extends Options {
  format?: "text" | "html" | "json";
  view?: "isbd" | "labelled" | "brief" | "detail";
  layout?: "paragraphs" | "run-in";
  style?: "marc21" | "ifla";
  standalone?: boolean;
}

export interface KeyOptions extends Options {
  by?: Order;
}

export interface CheckOptions extends Options {
  rules?: "auto" | "marc21" | "czech" | "czech-minimal";
}

/** A record's place in a catalogue. */
export interface Key {
  id: string;
  /** The words that it files by. */
  form: string;
  /** In hexadecimal. Compare keys with `<`, never with `localeCompare`. */
  key: string;
}

/** The options of `render`, checked once for any number of calls. */
export class Renderer {
  constructor(options?: RenderOptions);
  render(data: Data): string;
  /** Gives its memory back at once, which otherwise waits for the garbage collector. It cannot be used again. */
  free(): void;
  /** The same as `free`, for `using`. */
  [Symbol.dispose](): void;
}

// Older libraries of TypeScript lack the symbol.
declare global {
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
}

/** The displays of the records, as `isbd render` writes them. */
export function render(data: Data, options?: RenderOptions): string;

/** The filing form and the sort key of each record. Only keys of one `lang` compare. */
export function keys(data: Data, options?: KeyOptions): Key[];

/** The text that `isbd check` writes. */
export function check(data: Data, options: CheckOptions & { format: "text" | "json" }): string;
/** What is wrong with the records. */
export function check(data: Data, options?: CheckOptions): Diagnostic[];

/** The CSS for displays in HTML. */
export function stylesheet(): string;
