// What the page and its worker tell each other.
import type { QueryExecResult, SqlValue } from "../bindings/wasm/index.mjs";

export type Kind = "memberships" | "edges" | "arcs" | "supplies";

/** A text file, and how to parse it into a table. The worker guesses `kind` where it is missing. */
export interface TextFile {
  file: File;
  kind?: Kind;
  options: string;
}

/** All that the database is made from, so that a new worker can make it again. */
export interface Data {
  hasSamples?: boolean;
  database?: File;
  texts: TextFile[];
}

export interface Table {
  name: string;
  columns: string[];
  /** Known only for a parsed file. */
  kind?: Kind;
}

export interface Opened {
  tables: Table[];
  texts: TextFile[];
  faults: string[];
}

/** The text of each source of a call. */
export type Sources = Partial<Record<Kind, string>>;

export type Row = Record<string, SqlValue>;

export interface Checked {
  /** As densest_check gives them. */
  findings: Row[];
  /** The first rows of each source. */
  previews: Record<string, QueryExecResult | undefined>;
}

export interface Drawing {
  /** A node with no label stands for a set. */
  nodes: { id: string; label?: string; group: number }[];
  links: { source: string; target: string; label?: string }[];
  isNetwork: boolean;
  caption: string;
}

export interface Answer {
  columns: string[];
  firstRows: SqlValue[][];
  nRows: number;
  seconds: number;
  csv: Blob;
  nGuarded: number;
  drawing?: Drawing;
}

export interface Requests {
  open(data: Data): Promise<Opened>;
  check(sources: Sources): Checked;
  run(sql: string): Answer;
}
