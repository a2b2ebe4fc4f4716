// One connection as SQLite's C interface has it: the pointer, its errors, and the way into its heap.

/** @import { Module } from "./sqlite.mjs" */

const FREE_ON_CLOSE = 1;
const RESIZEABLE = 2;
const WRITING = 2;
const CONSTRAINT = 19;
const encoder = new TextEncoder();

/** By their numbers in sqlite3.h. */
const resultCodes =
  `OK ERROR INTERNAL PERM ABORT BUSY LOCKED NOMEM READONLY INTERRUPT IOERR CORRUPT NOTFOUND FULL CANTOPEN
  PROTOCOL EMPTY SCHEMA TOOBIG CONSTRAINT MISMATCH MISUSE NOLFS AUTH FORMAT RANGE NOTADB`.split(/\s+/);
const constraints = `CHECK COMMITHOOK FOREIGNKEY FUNCTION NOTNULL PRIMARYKEY TRIGGER UNIQUE VTAB ROWID PINNED
  DATATYPE`.split(/\s+/);

/** @param {number} extendedCode Its low byte is the primary code, and the rest counts that code's kinds from 1. */
function nameOfCode(extendedCode) {
  const primary = extendedCode & 0xff;
  const kind = primary === CONSTRAINT ? constraints[(extendedCode >> 8) - 1] : undefined;
  return `SQLITE_${resultCodes[primary]}${kind ? `_${kind}` : ""}`;
}

export class Handle {
  #pointer = 0;
  /** Room for two pointers that a call gives back, or one 64-bit size. */
  out = 0;
  /** @type {{ error: unknown } | undefined} What a hook threw. It cannot pass through SQLite, so it waits here. */
  thrown;

  /**
   * @param {Module} module
   * @param {Uint8Array} [bytes] Of a database file.
   */
  constructor(module, bytes) {
    this.module = module;
    this.out = this.copy(new Uint8Array(8));
    try {
      const code = module._sqlite3_open(0, this.out);
      this.#pointer = module.getValue(this.out, "*");
      this.check(code);
      this.check(module._sqlite3_densest_init(this.#pointer, this.out, 0));
      if (bytes?.length) this.deserialize("main", bytes);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get pointer() {
    if (this.#pointer === 0) throw new Error("Database closed");
    return this.#pointer;
  }

  close() {
    this.module._sqlite3_close_v2(this.#pointer);
    this.module._sqlite3_free(this.out);
    this.#pointer = 0;
    this.out = 0;
  }

  /**
   * Throws SQLite's message unless `code` is SQLITE_OK.
   * @param {number} code
   */
  check(code) {
    if (code === 0) return;
    const module = this.module;
    const extended = module._sqlite3_extended_errcode(this.#pointer);
    const errcode = (extended & 0xff) === (code & 0xff) ? extended : code;
    const error = new Error(module.UTF8ToString(module._sqlite3_errmsg(this.#pointer)));
    throw Object.assign(error, { code: nameOfCode(errcode), errcode });
  }

  /**
   * Copies into SQLite's heap, and adds a NUL. The caller frees the result.
   * @param {Uint8Array} bytes
   */
  copy(bytes) {
    const pointer = this.module._sqlite3_malloc64(BigInt(bytes.length + 1));
    if (pointer === 0) throw new Error("out of memory");
    this.module.HEAPU8.set(bytes, pointer);
    this.module.HEAPU8[pointer + bytes.length] = 0;
    return pointer;
  }

  /**
   * Lends `use` a copy of `content` in SQLite's heap.
   * @template T
   * @param {string | Uint8Array} content
   * @param {(pointer: number, size: number) => T} use
   */
  withCopy(content, use) {
    const bytes = typeof content === "string" ? encoder.encode(content) : content;
    const pointer = this.copy(bytes);
    try {
      return use(pointer, bytes.length);
    } finally {
      this.module._sqlite3_free(pointer);
    }
  }

  /**
   * Puts a copy of a database file in the place of `schema`.
   * @param {string} schema
   * @param {Uint8Array} bytes
   */
  deserialize(schema, bytes) {
    this.withCopy(schema, (name) => {
      const file = this.copy(bytes);
      // Memory has no write-ahead log, so a header that asks for one is set back to a rollback journal.
      for (const at of [18, 19]) if (bytes[at] === 2) this.module.HEAPU8[file + at] = 1;
      const size = BigInt(bytes.length);
      this.check(this.module._sqlite3_deserialize(this.pointer, name, file, size, size, FREE_ON_CLOSE | RESIZEABLE));
    });
    // SQLite reads a file only when it must, and a damaged one should fail here.
    const probe = `SELECT count(*) FROM "${schema.replaceAll('"', '""')}".sqlite_schema`;
    this.withCopy(probe, (sql) => this.check(this.module._sqlite3_exec(this.pointer, sql, 0, 0, 0)));
  }

  serialize(schema = "main") {
    const module = this.module;
    // While a write is open, some of its pages are in the file and the rest are still in SQLite's cache.
    if (this.withCopy(schema, (name) => module._sqlite3_txn_state(this.pointer, name)) === WRITING)
      throw new Error("The database cannot be exported while a transaction is writing to it. Commit or roll back first.");
    const file = this.withCopy(schema, (name) => module._sqlite3_serialize(this.pointer, name, this.out, 0));
    const size = module.getValue(this.out, "*");
    if (file === 0 && size !== 0) throw new Error("out of memory");
    try {
      return module.HEAPU8.slice(file, file + size);
    } finally {
      module._sqlite3_free(file);
    }
  }
}
