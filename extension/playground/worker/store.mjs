// The worker's one connection. Text files are tables of main, and each database is a schema of its own.
import { Connection } from "../../bindings/wasm/connection.mjs";
import { Handle } from "../../bindings/wasm/handle.mjs";
import { kinds } from "../model/roles.mjs";
import { quoted, tableId } from "../model/text.mjs";
import { matchColumns } from "./matches.mjs";

/** @import { SqlValue } from "../../bindings/wasm/index.mjs" */
/** @import { Module } from "../../bindings/wasm/sqlite.mjs" */
/** @import { Kind, Snapshots, Table } from "../types.d.mts" */

const FILLED_IN = /^(column\d+|Unnamed: \d+)$/;
const FCNTL_DATA_VERSION = 35;
/** The actions that SQLite tells an authorizer of. */
const [DELETE, INSERT, READ, UPDATE, ALTER_TABLE] = [9, 18, 20, 23, 26];

export class Store {
  #module;
  #handle;
  /** @type {Map<string, number>} The version of each schema when the page was last given its bytes. */
  #versions = new Map();

  /** @param {Module} module */
  constructor(module) {
    this.#module = module;
    this.#handle = new Handle(module);
    this.#handle.check(module._sqlite3_playground_init(this.#handle.pointer));
    this.db = new Connection(this.#handle);
  }

  /**
   * @param {string} sql
   * @param {SqlValue[]} [params]
   */
  select = (sql, params) => this.db.exec(sql, params)[0]?.values ?? [];

  /**
   * Lends `use` a connection of its own to a database file, which is closed afterwards.
   * @template T
   * @param {Uint8Array | undefined} bytes
   * @param {(db: Connection, handle: Handle) => T} use
   */
  apart(bytes, use) {
    const handle = new Handle(this.#module, bytes);
    const db = new Connection(handle);
    try {
      return use(db, handle);
    } finally {
      db.close();
    }
  }

  /**
   * @param {string} schema
   * @param {Uint8Array} bytes
   */
  load(schema, bytes) {
    if (schema === "temp") return this.apart(bytes, (_, handle) => this.#copyIntoTemp(handle));
    if (schema !== "main") this.db.run(`ATTACH ':memory:' AS ${quoted(schema)}`);
    if (bytes.length > 0) this.#handle.deserialize(schema, bytes);
  }

  /** @param {Snapshots} snapshots */
  async restore(snapshots) {
    for (const [schema, blob] of Object.entries(snapshots)) {
      if (blob) this.load(schema, new Uint8Array(await blob.arrayBuffer()));
    }
    this.#versions = this.#currentVersions();
  }

  get isInTransaction() {
    return this.#module._sqlite3_get_autocommit(this.#handle.pointer) === 0;
  }

  /** The schemas that have changed, come or gone since `takeChanges`. */
  changedSchemas() {
    const now = this.#currentVersions();
    const schemas = new Set([...this.#versions.keys(), ...now.keys()]);
    return [...schemas].filter((schema) => now.get(schema) !== this.#versions.get(schema));
  }

  /** @returns {Snapshots} */
  takeChanges() {
    const present = this.#currentVersions();
    const changes = this.changedSchemas().map((schema) => [
      schema,
      present.has(schema) ? new Blob([this.#handle.serialize(schema)]) : null,
    ]);
    this.#versions = this.#currentVersions();
    return Object.fromEntries(changes);
  }

  /** @returns {Table[]} */
  tables() {
    const names = this.select(`SELECT schema, name FROM pragma_table_list
                                WHERE type <> 'shadow' AND name NOT GLOB 'sqlite_*' ORDER BY name COLLATE NOCASE`);
    return names.flatMap(([schema, name]) => this.describe(String(schema), String(name)));
  }

  /**
   * Runs `work`, and gives the ids of the tables that its statements read and wrote.
   * @template T
   * @param {() => T} work
   */
  watching(work) {
    const module = this.#module;
    /** @type {Record<"read" | "written", Set<string>>} */
    const used = { read: new Set(), written: new Set() };
    /** @type {Set<string>} The tables of a query such as count(*), for which SQLite names no schema. */
    const unplaced = new Set();
    /** @type {(unused: number, action: number, ...texts: number[]) => number} */
    const authorise = (_, action, ...texts) => {
      const [first, second, schema] = texts.map((text) => module.UTF8ToString(text));
      if (action === READ && !schema) unplaced.add(first);
      else if (action === READ) used.read.add(tableId(schema, first));
      else if (action === ALTER_TABLE) used.written.add(tableId(first, second));
      else if ([DELETE, INSERT, UPDATE].includes(action)) used.written.add(tableId(schema, first));
      return 0;
    };
    const slot = module.addFunction(authorise, "iiiiiii");
    module._sqlite3_set_authorizer(this.#handle.pointer, slot, 0);
    try {
      const result = work();
      return {
        result,
        read: [...used.read, ...[...unplaced].flatMap((name) => this.#resolve(name))],
        written: [...used.written],
      };
    } finally {
      module._sqlite3_set_authorizer(this.#handle.pointer, 0, 0);
      module.removeFunction(slot);
    }
  }

  /**
   * The id of the table that a bare name means, if there is one.
   * @param {string} name
   */
  #resolve(name) {
    const sql = `SELECT t.schema, t.name FROM pragma_table_list(?) AS t JOIN pragma_database_list AS d ON d.name = t.schema
                  ORDER BY t.schema <> 'temp', d.seq LIMIT 1`;
    return this.select(sql, [name]).map(([schema, spelt]) => tableId(String(schema), String(spelt)));
  }

  /**
   * @param {string} schema
   * @param {string} name
   * @returns {Table[]} None for a view on a missing table, or a virtual table whose module is not here.
   */
  describe(schema, name) {
    const names = (/** @type {string} */ sql) => this.select(sql, [name, schema]).map(String);
    try {
      const columns = names("SELECT name FROM pragma_table_xinfo(?, ?) WHERE hidden <> 1");
      const keys = names('SELECT "from" FROM pragma_foreign_key_list(?, ?)');
      const foreignKeys = columns.filter((column) => keys.includes(column));
      if (columns.length === 0) return [];
      const [key] = names(
        "SELECT name FROM pragma_table_info(?, ?) WHERE pk GROUP BY pk > 0 HAVING count(*) = 1 AND type LIKE 'INTEGER'",
      );
      const id = tableId(schema, name);
      return [{ id, schema, name, columns, foreignKeys, key, matches: this.#matches(schema, columns, key) }];
    } catch {
      return [];
    }
  }

  /**
   * Only the names count here. The tables of main are text files, whose blank names `WholeTable` has filled in.
   * @param {string} schema
   * @param {string[]} names
   * @param {string} key
   */
  #matches(schema, names, key) {
    const isHeader = schema === "main";
    const hasNamed = names.filter((name) => !FILLED_IN.test(name)).length >= 2;
    const given = names.filter((name) => !(isHeader && hasNamed && FILLED_IN.test(name)));
    const sql = `SELECT ${given.map((name) => `NULL AS ${quoted(name)}`)}`;
    const matches = /** @type {Kind[]} */ (Object.keys(kinds)).map((kind) => [
      kind,
      matchColumns(this, { kind, sql, names: given, isHeader, keyPlace: given.indexOf(key) }),
    ]);
    return Object.fromEntries(matches);
  }

  /** SQLite counts the commits to each schema. */
  #currentVersions() {
    const handle = this.#handle;
    /** @param {number} schema */
    const versionOf = (schema) => {
      this.#module._sqlite3_file_control(handle.pointer, schema, FCNTL_DATA_VERSION, handle.out);
      return this.#module.getValue(handle.out, "*");
    };
    const schemas = this.select("PRAGMA database_list").map(([, name]) => String(name));
    return new Map(schemas.map((schema) => [schema, handle.withCopy(schema, versionOf)]));
  }

  /**
   * SQLite will not deserialize into temp, but it will restore a backup there.
   * @param {Handle} source
   */
  #copyIntoTemp(source) {
    const [module, handle] = [this.#module, this.#handle];
    const backup = handle.withCopy("temp", (temp) =>
      handle.withCopy("main", (main) => module._sqlite3_backup_init(handle.pointer, temp, source.pointer, main)),
    );
    if (backup === 0) throw new Error("The temporary tables could not be restored.");
    module._sqlite3_backup_step(backup, -1);
    handle.check(module._sqlite3_backup_finish(backup));
  }
}
