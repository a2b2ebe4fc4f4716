/** A connection that can load extensions, such as one of better-sqlite3. */
export interface Database {
  loadExtension(path: string): unknown;
}

/** The path of the extension's file. */
export function getLoadablePath(): string;

/** Adds the functions to `db`. */
export function load(db: Database): void;
