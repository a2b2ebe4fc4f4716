/** An INTEGER comes back as a number where that is exact, and otherwise as a bigint. */
export type SqlValue = number | bigint | string | Uint8Array | null;

/** By position, or by name with its prefix, as in `{ ":top": 3 }`. A whole number binds as an INTEGER. */
export type BindParams = readonly (SqlValue | boolean)[] | Readonly<Record<string, SqlValue | boolean>>;

export interface QueryExecResult {
  columns: string[];
  values: SqlValue[][];
}

export interface Statement {
  /** Resets the statement, and replaces all its parameters. */
  bind(params?: BindParams): true;
  /** Moves to the next row, and says whether there is one. */
  step(): boolean;
  /** The current row. With parameters, it first binds them and steps. */
  get(params?: BindParams): SqlValue[];
  getAsObject(params?: BindParams): Record<string, SqlValue>;
  getColumnNames(): string[];
  /** Runs to the end, and resets. */
  run(params?: BindParams): void;
  /** Goes back to the start, and clears the parameters. */
  reset(): void;
  free(): void;
}

export interface Database {
  /** Runs statements. Each takes the same parameters. */
  run(sql: string, params?: BindParams): this;
  /** The same, with a result for each statement that gives rows. */
  exec(sql: string, params?: BindParams): QueryExecResult[];
  /** One statement, which holds its memory until it is freed or the database is closed. */
  prepare(sql: string, params?: BindParams): Statement;
  /** Prepares each statement in turn, and frees it before the next. */
  iterateStatements(sql: string): Generator<Statement, void, undefined>;
  /** The bytes of a database file. */
  export(): Uint8Array;
  close(): void;
}

export interface Config {
  /** The URL of sqlite.wasm, where it is not beside this module. */
  locateFile?: (name: string) => string;
  /** Or its bytes. */
  wasmBinary?: Uint8Array;
}

export interface SqlJsStatic {
  /** A database in memory: empty, or a copy of the bytes of a file. */
  Database: new (bytes?: Uint8Array | ArrayBuffer) => Database;
}

/** Each call starts a SQLite of its own, with up to 2 GB of memory. */
export default function initSqlJs(config?: Config): Promise<SqlJsStatic>;
