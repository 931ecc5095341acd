import type { Bytes, Data, Options } from "./index.js";

export * from "./index.js";

export interface PrintOptions extends Options {
  /** The contents of TTF, OTF or TTC files, for characters that the built-in fonts lack. */
  font?: Bytes | readonly Bytes[];
}

export interface StockOptions extends PrintOptions {
  format?: "pdf" | "html";
  stock?: string;
  /** How many places of the first sheet are already used. */
  skip?: number;
  testSheet?: boolean;
}

export interface CardOptions extends StockOptions {
  style?: "marc21" | "ifla";
  set?: "main" | "full" | "shelf" | "names" | "subjects" | "classified";
  sheet?: "card" | "a4" | "letter" | "a5";
}

export interface LabelOptions extends StockOptions {
  pocket?: boolean;
  barcode?: boolean;
}

export interface ListOptions extends PrintOptions {
  kind: "bibliography" | "accessions" | "withdrawals";
  format?: "pdf" | "html" | "csv" | "docx";
  style?: "marc21" | "ifla";
  sections?: "letters" | "konspekt" | "dewey" | "udc";
  sheet?: "a4" | "letter" | "a5";
  title?: string;
}

/** Catalogue cards: the file that `isbd cards` writes. */
export function cards(data: Data, options?: CardOptions): Uint8Array<ArrayBuffer>;

/** A label for each copy: the file that `isbd spine-labels` writes. */
export function spineLabels(data: Data, options?: LabelOptions): Uint8Array<ArrayBuffer>;

/** A bibliography, an accession register or a list of withdrawals: the file that `isbd list` writes. */
export function list(data: Data, options: ListOptions): Uint8Array<ArrayBuffer>;
