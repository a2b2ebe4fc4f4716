/** @import { Connection } from "./connection.mjs" */
/** @import { BindParams, SqlValue, Statement } from "./index.mjs" */
/** @import { Module } from "./sqlite.mjs" */

const [INTEGER, REAL, TEXT, NULL] = [1, 2, 3, 5];
const [ROW, DONE] = [100, 101];
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** @implements {Statement} */
export class Prepared {
  #module;
  #connection;
  #handle;
  #hasRow = false;
  /** @type {number[]} The texts and BLOBs that are bound. SQLite reads them in place. */
  #bound = [];

  /**
   * @param {Module} module
   * @param {Connection} connection
   * @param {number} handle
   */
  constructor(module, connection, handle) {
    this.#module = module;
    this.#connection = connection;
    this.#handle = handle;
  }

  /**
   * @param {BindParams} params
   * @returns {true}
   */
  bind(params = []) {
    if (typeof params !== "object" || ArrayBuffer.isView(params)) throw new TypeError("Give parameters in an array");
    this.reset();
    if (Array.isArray(params))
      for (const [at, value] of params.entries()) this.#connection.check(this.#set(at + 1, value));
    else
      for (const [name, value] of Object.entries(params)) this.#connection.check(this.#set(this.#place(name), value));
    return true;
  }

  step() {
    const code = this.#module._sqlite3_step(this.#open());
    this.#hasRow = code === ROW;
    if (code !== ROW && code !== DONE) this.#connection.check(code);
    return this.#hasRow;
  }

  /** @param {BindParams} [params] */
  get(params) {
    if (params !== undefined && this.bind(params)) this.step();
    const row = [];
    const width = this.#module._sqlite3_column_count(this.#open());
    for (let column = 0; this.#hasRow && column < width; ++column) row.push(this.#cell(column));
    return row;
  }

  /** @param {BindParams} [params] */
  getAsObject(params) {
    const names = this.getColumnNames();
    return Object.fromEntries(this.get(params).map((value, column) => [names[column], value]));
  }

  getColumnNames() {
    const module = this.#module;
    const length = module._sqlite3_column_count(this.#open());
    return Array.from({ length }, (_, column) =>
      module.UTF8ToString(module._sqlite3_column_name(this.#handle, column)),
    );
  }

  /** @param {BindParams} [params] */
  run(params) {
    if (params !== undefined) this.bind(params);
    while (this.step());
    this.reset();
  }

  reset() {
    this.#module._sqlite3_reset(this.#open());
    this.#module._sqlite3_clear_bindings(this.#handle);
    for (const pointer of this.#bound.splice(0)) this.#module._sqlite3_free(pointer);
    this.#hasRow = false;
  }

  free() {
    if (this.#handle === 0) return;
    this.reset();
    this.#module._sqlite3_finalize(this.#handle);
    this.#connection.forget(this);
    this.#handle = 0;
  }

  #open() {
    if (this.#handle === 0) throw new Error("Statement closed");
    return this.#handle;
  }

  /** @param {string} name */
  #place(name) {
    const text = this.#connection.copy(encoder.encode(name));
    const place = this.#module._sqlite3_bind_parameter_index(this.#handle, text);
    this.#module._sqlite3_free(text);
    if (place === 0) throw new Error(`The statement has no parameter ${name}. A name includes its :, @ or $.`);
    return place;
  }

  /**
   * @param {number} place
   * @param {unknown} value
   */
  #set(place, value) {
    const [module, handle] = [this.#module, this.#handle];
    if (value === null) return module._sqlite3_bind_null(handle, place);
    if (typeof value === "number" && !Number.isSafeInteger(value)) {
      if (Number.isNaN(value)) throw new RangeError(`Parameter ${place} is NaN, which SQLite would read as NULL`);
      return module._sqlite3_bind_double(handle, place, value);
    }
    if (typeof value === "number" || typeof value === "bigint" || typeof value === "boolean") {
      const whole = BigInt(value);
      if (BigInt.asIntN(64, whole) !== whole) throw new RangeError(`Parameter ${place} does not fit in 64 bits`);
      return module._sqlite3_bind_int64(handle, place, whole);
    }
    const bytes = typeof value === "string" ? encoder.encode(value) : value;
    if (!(bytes instanceof Uint8Array)) {
      throw new TypeError(`Parameter ${place} must be a number, bigint, boolean, string, Uint8Array or null`);
    }
    const pointer = this.#connection.copy(bytes);
    this.#bound.push(pointer);
    const bindBytes = typeof value === "string" ? module._sqlite3_bind_text : module._sqlite3_bind_blob;
    return bindBytes(handle, place, pointer, bytes.length, 0);
  }

  /**
   * @param {number} column
   * @returns {SqlValue}
   */
  #cell(column) {
    const [module, handle] = [this.#module, this.#handle];
    const type = module._sqlite3_column_type(handle, column);
    if (type === NULL) return null;
    if (type === INTEGER || type === REAL) {
      const near = module._sqlite3_column_double(handle, column);
      return type === REAL || Number.isSafeInteger(near) ? near : module._sqlite3_column_int64(handle, column);
    }
    const start = (type === TEXT ? module._sqlite3_column_text : module._sqlite3_column_blob)(handle, column);
    if (start === 0 && type === TEXT) throw new Error("out of memory");
    const end = start + module._sqlite3_column_bytes(handle, column);
    return type === TEXT ? decoder.decode(module.HEAPU8.subarray(start, end)) : module.HEAPU8.slice(start, end);
  }
}
