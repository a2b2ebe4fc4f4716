// The state of the page, and what it and its worker tell each other.
import type { QueryExecResult, SqlValue } from "../bindings/wasm/index.mjs";

export type Row = Record<string, SqlValue>;

/** What a table holds. The first four can be chosen for a file, and the last three go beside another table. */
export type Kind = "memberships" | "edges" | "arcs" | Side;
export type Side = "supplies" | "weights" | "costs";

export interface Table {
  /** The schema and the name, both quoted. */
  id: string;
  schema: string;
  name: string;
  columns: string[];
  foreignKeys: string[];
  /** The name of its INTEGER PRIMARY KEY. */
  key?: string;
  /** What the extension makes of its names, for each kind that it could be wanted as. */
  matches: Record<Kind, Match>;
}

/** One way to read a table. */
export interface Meaning {
  kind: Kind;
  columns: Columns;
}

/** The roles that the extension gives to columns. If it would refuse to guess, it names the alternatives. */
export interface Match extends Meaning {
  byPosition: string[];
  alternatives: Meaning[];
}

/** The column that plays each role. A role that no column plays is missing, or "" if the user has said so. */
export type Columns = Record<string, string>;

export interface Pick {
  table: string;
  columns: Columns;
  /** Columns of numbers that the user has said play no role. */
  leftOut?: string[];
}

export interface Filter {
  column: string;
  test: string;
  value: string;
  /** Which comes first in a date such as 12/1/2010, if the user has said. */
  dayOrder?: "day" | "month";
  /** Its SQL, once the cells of the column have been looked at. */
  condition?: string;
}

/** How rows become the input of a question. "" is a choice that the user has yet to make. */
export interface Reading extends Pick {
  kind: Kind | "";
  filter: Filter;
  sides: Partial<Record<Side, Pick>>;
  /** The page has taken the columns for sets and members, and the user has not said so. */
  isGuessed: boolean;
  /** The user has said that an id means the same in both columns of a graph. */
  hasOneKind: boolean;
  hasNoSupplies: boolean;
  sumsWeights: boolean;
  splitsLists: boolean;
  foldsCase: boolean;
  dropsZeros: boolean;
  missingWords: string[];
}

/** Numbers are kept as they were typed. */
export interface Options {
  size: string;
  top: string;
  effort: string;
  minSetSize: string;
  including: string;
  measure: string;
  distinctSets: boolean;
  /** For edges, the values of distinct_sets and min_set_size. "" leaves that to the rules for graphs. */
  repeats: string;
  loops: string;
  relative: boolean;
  discount: boolean;
}

/** The options of the parsers. One that is missing or "" is detected. */
export type Format = Partial<Record<"format" | "separator" | "header" | "decimal" | "skip" | "encoding", string>>;

/** What came of reading a text file. */
export interface Import {
  format: string;
  /** Those that the format can hold. */
  kinds: Kind[];
  /** What the file was read as, or seems to hold. */
  kind: Kind | "";
  /** Missing until the user says which of `kinds` the file holds. */
  table?: string;
  /** The other tables that the file itself gives. */
  sides: Partial<Record<Side, string>>;
  /** For a plain table, a letter for each column: i for ids, a for amounts, and = for integers, which are both. */
  holds?: string;
  /** Its columns, in the order of `holds`. */
  names?: string[];
  hasHeader?: number;
  nLinesPassed?: number;
  firstLinePassed?: string;
  /** What a parser says against reading it as a plain table. */
  doubt?: string;
  /** The formats that a parser says it could have instead. */
  otherFormats?: Format[];
  asksForPlan?: boolean;
  /** The tables that keep what the user had changed in those of the last reading. */
  copies?: string[];
}

/** One entry in the list of data. Each has its own reading, question and options. */
export interface DataFile {
  name: string;
  type: "text" | "database" | "samples" | "made";
  /** A copy of the bytes, which no later change on the disk can reach. */
  content?: Blob;
  /** The name of its table, or of the schema that holds its tables. */
  place: string;
  isRead: boolean;
  fault?: string;
  format: Format;
  imported?: Import;
  reading: Reading;
  question: string;
  options: Options;
}

/** A button that settles something by changing the state. */
export interface Cure {
  label: string;
  apply: () => void;
}

export interface Finding {
  isWarning: boolean;
  text: string;
  cures: Cure[];
}

/** Rows that a query can select: its terms, and all that follows FROM. */
export interface Rows {
  terms: string[];
  from: string;
}

/** A question with all that it is asked of. */
export interface Inquiry {
  question: string;
  options: Options;
  reading: Reading;
  /** The shortest SQL name of each table, by its id. */
  names: Record<string, string>;
  /** All those of the main table. */
  columns: string[];
}

export interface Summary {
  found: string;
  /** Whether that is proved, or cut short. */
  standing: string;
  /** The option that would take a cut answer further. */
  cutShortBy?: "top" | "effort";
}

export interface Bars {
  type: "bars";
  /** `series` is a place in `key`. */
  bars: { label: string; value: number; text: string; series?: number }[];
  key: string[];
  caption: string;
}

export interface Lines {
  type: "lines";
  xLabel: string;
  yLabel: string;
  lines: { name: string; points: [number, number][] }[];
  caption: string;
}

/** All of a small answer. Where it cannot be drawn legibly, its `fallback` is shown. */
export interface Diagram {
  type: "diagram";
  isNetwork: boolean;
  nodes: { id: string; label?: string; series?: number; isSet?: boolean }[];
  links: { source: string; target: string; label?: string; series?: number }[];
  key: string[];
  caption: string;
  fallback: Bars;
}

/** Amounts in rows and columns, as in a table of costs. A cell is missing where there is no arc. */
export interface Grid {
  type: "grid";
  corner: string;
  columns: string[];
  rows: { label: string; cells: ({ text: string; series?: number } | undefined)[] }[];
  key: string[];
  caption: string;
}

export type Figure = Bars | Lines | Diagram | Grid;

/** What a sentence or a figure is made from. */
export interface Result extends Inquiry {
  rows: Row[];
  /** Runs a further query on the data. */
  select(sql: string, params?: SqlValue[]): SqlValue[][];
}

export interface Answer {
  columns: string[];
  firstRows: SqlValue[][];
  nRows: number;
  nRowsChanged: number;
  seconds: number;
  csv: Blob;
  nGuarded: number;
  /** The ids of the tables that the SQL read, and of those that it wrote. */
  read: string[];
  written: string[];
  summary: Summary;
  figure?: Figure;
}

export type Outcome =
  | { type: "answer"; answer: Answer; origin: string; question?: string; cures: Cure[] }
  | { type: "request" | "error" | "stopped"; text: string; origin: string; cures: Cure[] };

/** The bytes of each schema. null marks one that is gone. */
export type Snapshots = Record<string, Blob | null>;

export interface TextRequest {
  content: Blob;
  name: string;
  format: Format;
  kind: Kind | "";
  /** For each column, the letter of what it has been chosen for, as in Import, or ?. */
  uses: string;
  /** The tables of the file's last reading. Those that the user has changed are kept under another name. */
  replaced: { name: string; isEdited: boolean }[];
}

export interface Requests {
  attach(file: { content?: Blob; schema: string }): Promise<void>;
  importText(request: TextRequest): Promise<Import>;
  discard(what: { schema?: string; tables: string[] }): void;
  select(sql: string): QueryExecResult;
  match(request: { kind: Kind; sql: string; names: string[] }): Match;
  compare(request: { filter: Filter; table: string }): ReturnType<typeof import("./model/filters.mjs").comparisonFor>;
  /** With no inquiry, the SQL is the user's own. */
  answer(request: { sql: string; inquiry?: Inquiry }): Answer;
}

export type Reply = { result: unknown; changes: Snapshots; tables?: Table[] } | { error: string; isSpoilt: boolean };
