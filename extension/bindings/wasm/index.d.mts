/** An INTEGER comes back as a number where that is exact, and otherwise as a bigint. */
export type SqlValue = number | bigint | string | Uint8Array | null;

/** An array of bytes is a BLOB. */
type Bindable = SqlValue | boolean | readonly number[];

/** By position, or by name with its prefix, as in `{ ":top": 3 }`. A whole number binds as an INTEGER. */
export type BindParams = readonly Bindable[] | Readonly<Record<string, Bindable>> | null;

export interface ReadConfig {
  /** Gives every INTEGER as a bigint. */
  useBigInt?: boolean;
}

export interface QueryExecResult {
  columns: string[];
  values: SqlValue[][];
}

export type RowCallback = (row: Record<string, SqlValue>) => void;

export type UpdateHook = (
  operation: "insert" | "update" | "delete",
  schema: string,
  table: string,
  rowid: number | bigint,
) => void;

export interface Aggregate<State> {
  /** The state of a group before its first row, which is null by default. */
  init?: () => State;
  /** Gives the next state. The aggregate takes as many arguments as this declares after the state. */
  step: (state: State, ...values: any[]) => State;
  /** Gives the result, which is the last state by default. */
  finalize?: (state: State) => unknown;
}

export interface Statement {
  /** Resets the statement, and replaces all its parameters. */
  bind(params?: BindParams): true;
  /** Moves to the next row, and says whether there is one. */
  step(): boolean;
  /** The current row. With parameters, it first binds them and steps. */
  get(params?: BindParams, config?: ReadConfig): SqlValue[];
  getAsObject(params?: BindParams, config?: ReadConfig): Record<string, SqlValue>;
  getColumnNames(): string[];
  getSQL(): string;
  /** The SQL with a ? for each literal. */
  getNormalizedSQL(): string;
  /** Runs to the end, and resets. */
  run(params?: BindParams): true;
  /** Goes back to the start, and clears the parameters. */
  reset(): true;
  /** Does nothing, as the texts and BLOBs that are bound are freed by the next reset. */
  freemem(): void;
  free(): true;
}

export interface Database {
  /** Runs statements. Each takes the same parameters. */
  run(sql: string, params?: BindParams): this;
  /** The same, with a result for each statement that gives rows. */
  exec(sql: string, params?: BindParams, config?: ReadConfig): QueryExecResult[];
  /** Calls `onRow` with each row of one statement, and then returns what `onEnd` does. */
  each(sql: string, params: BindParams, onRow: RowCallback, onEnd?: () => unknown, config?: ReadConfig): unknown;
  each(sql: string, onRow: RowCallback, onEnd?: () => unknown): unknown;
  /** One statement, which holds its memory until it is freed or the database is closed. */
  prepare(sql: string, params?: BindParams): Statement;
  /** Prepares each statement in turn, and frees it before the next. */
  iterateStatements(sql: string): Generator<Statement, void, undefined> & { getRemainingSQL(): string };
  /** The number of rows that the last INSERT, UPDATE or DELETE changed. */
  getRowsModified(): number;
  /** Adds a SQL function, which takes as many arguments as `compute` declares. A number is returned as a REAL. */
  create_function(name: string, compute: (...values: any[]) => unknown): this;
  create_aggregate<State>(name: string, aggregate: Aggregate<State>): this;
  /** Calls `hook` for each row that changes. What it throws comes out once the change is made. */
  updateHook(hook: UpdateHook | null): this;
  /** The bytes of a database file. It throws while a transaction is writing. */
  export(): Uint8Array;
  close(): void;
}

export interface Config {
  /** The URL of sqlite.wasm, where it is not beside this module. */
  locateFile?: (name: string, folder: string) => string;
  /** Or its bytes. */
  wasmBinary?: Uint8Array;
}

export interface SqlJsStatic {
  /** A database in memory: empty, or a copy of the bytes of a file. */
  Database: new (bytes?: ArrayLike<number> | ArrayBuffer | null) => Database;
}

/** Each call starts a SQLite of its own, with up to 2 GB of memory. */
export default function initSqlJs(config?: Config): Promise<SqlJsStatic>;
