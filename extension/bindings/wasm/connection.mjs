import { Prepared } from "./prepared.mjs";

/** @import { BindParams, Database, QueryExecResult } from "./index.mjs" */
/** @import { Module } from "./sqlite.mjs" */

const FREE_ON_CLOSE = 1;
const RESIZEABLE = 2;
const encoder = new TextEncoder();

/** @implements {Database} */
export class Connection {
  #module;
  #handle = 0;
  /** Room for two pointers that a call gives back, or one 64-bit size. */
  #out = 0;
  /** @type {Set<Prepared>} */
  #statements = new Set();

  /**
   * @param {Module} module
   * @param {Uint8Array} [bytes]
   */
  constructor(module, bytes) {
    if (bytes !== undefined && !(bytes instanceof Uint8Array))
      throw new TypeError("A database opens from a Uint8Array");
    this.#module = module;
    this.#out = this.copy(new Uint8Array(8));
    try {
      const code = module._sqlite3_open(0, this.#out);
      this.#handle = module.getValue(this.#out, "*");
      this.check(code);
      this.check(module._sqlite3_densest_init(this.#handle, this.#out, 0));
      if (bytes?.length) this.#deserialize(bytes);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /**
   * @param {string} sql
   * @param {BindParams} [params]
   */
  run(sql, params) {
    for (const statement of this.iterateStatements(sql)) statement.run(params);
    return this;
  }

  /**
   * @param {string} sql
   * @param {BindParams} [params]
   */
  exec(sql, params) {
    /** @type {QueryExecResult[]} */
    const results = [];
    for (const statement of this.iterateStatements(sql)) {
      statement.bind(params);
      const values = [];
      while (statement.step()) values.push(statement.get());
      if (values.length > 0) results.push({ columns: statement.getColumnNames(), values });
    }
    return results;
  }

  /**
   * @param {string} sql
   * @param {BindParams} [params]
   */
  prepare(sql, params) {
    const statements = [];
    try {
      for (const statement of this.#prepareEach(sql)) statements.push(statement);
      if (statements.length !== 1) throw new Error(`prepare takes one statement, and was given ${statements.length}`);
      statements[0].bind(params);
      return statements[0];
    } catch (error) {
      for (const statement of statements) statement.free();
      throw error;
    }
  }

  /** @param {string} sql */
  *iterateStatements(sql) {
    for (const statement of this.#prepareEach(sql)) {
      try {
        yield statement;
      } finally {
        statement.free();
      }
    }
  }

  export() {
    const module = this.#module;
    const file = module._sqlite3_serialize(this.#open(), 0, this.#out, 0);
    const size = module.getValue(this.#out, "*");
    if (file === 0 && size !== 0) throw new Error("out of memory");
    try {
      return module.HEAPU8.slice(file, file + size);
    } finally {
      module._sqlite3_free(file);
    }
  }

  close() {
    for (const statement of this.#statements) statement.free();
    this.#module._sqlite3_close_v2(this.#handle);
    this.#module._sqlite3_free(this.#out);
    this.#handle = this.#out = 0;
  }

  /**
   * Throws SQLite's message unless `code` is SQLITE_OK.
   * @param {number} code
   */
  check(code) {
    if (code !== 0) throw new Error(this.#module.UTF8ToString(this.#module._sqlite3_errmsg(this.#handle)));
  }

  /**
   * Copies into SQLite's heap, and adds a NUL. The caller frees the result.
   * @param {Uint8Array} bytes
   */
  copy(bytes) {
    const pointer = this.#module._sqlite3_malloc64(BigInt(bytes.length + 1));
    if (pointer === 0) throw new Error("out of memory");
    this.#module.HEAPU8.set(bytes, pointer);
    this.#module.HEAPU8[pointer + bytes.length] = 0;
    return pointer;
  }

  /** @param {Prepared} statement */
  forget(statement) {
    this.#statements.delete(statement);
  }

  #open() {
    if (this.#handle === 0) throw new Error("Database closed");
    return this.#handle;
  }

  /** @param {Uint8Array} bytes */
  #deserialize(bytes) {
    const file = this.copy(bytes);
    // Memory has no write-ahead log, so a header that asks for one is set back to a rollback journal.
    for (const at of [18, 19]) if (bytes[at] === 2) this.#module.HEAPU8[file + at] = 1;
    const size = BigInt(bytes.length);
    this.check(this.#module._sqlite3_deserialize(this.#handle, 0, file, size, size, FREE_ON_CLOSE | RESIZEABLE));
    this.run("SELECT count(*) FROM sqlite_schema");
  }

  /** @param {string} sql */
  *#prepareEach(sql) {
    if (sql.includes("\0")) throw new Error("SQL cannot hold a NUL character. Bind the value instead.");
    const module = this.#module;
    const text = this.copy(encoder.encode(sql));
    try {
      for (let rest = text; module.HEAPU8[rest] !== 0;) {
        this.check(module._sqlite3_prepare_v2(this.#open(), rest, -1, this.#out, this.#out + 4));
        const handle = module.getValue(this.#out, "*");
        rest = module.getValue(this.#out + 4, "*");
        if (handle === 0) continue; // only a comment
        const statement = new Prepared(module, this, handle);
        this.#statements.add(statement);
        yield statement;
      }
    } finally {
      module._sqlite3_free(text);
    }
  }
}
