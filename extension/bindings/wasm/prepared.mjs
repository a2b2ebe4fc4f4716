import { bytesIn, int64Of, valueReader } from "./values.mjs";

/** @import { Handle } from "./handle.mjs" */
/** @import { BindParams, ReadConfig, SqlValue, Statement } from "./index.mjs" */

const [ROW, DONE] = [100, 101];
const encoder = new TextEncoder();

/** @implements {Statement} */
export class Prepared {
  #module;
  #handle;
  #pointer;
  #unfreed;
  #read;
  #hasRow = false;
  #isStepping = false;
  /** @type {number[]} The texts and BLOBs that are bound. SQLite reads them in place. */
  #bound = [];

  /**
   * @param {Handle} handle
   * @param {number} pointer
   * @param {Set<Prepared>} unfreed The statements of the connection. This is among them until it is freed.
   */
  constructor(handle, pointer, unfreed) {
    this.#module = handle.module;
    this.#handle = handle;
    this.#pointer = pointer;
    this.#read = valueReader(handle.module, "column");
    this.#unfreed = unfreed.add(this);
  }

  /**
   * Throws if a function that `statement` called is still running, since SQLite then needs it whole.
   * @param {Prepared} statement
   */
  static checkIdle(statement) {
    if (statement.#isStepping) throw new Error("A function cannot step, reset or close the statement that called it");
  }

  /**
   * @param {BindParams} [params]
   * @returns {true}
   */
  bind(params) {
    const given = params ?? [];
    if (typeof given !== "object" || ArrayBuffer.isView(given)) throw new TypeError("Give parameters in an array");
    this.reset();
    const placed = Array.isArray(given)
      ? Array.from(given, (value, at) => ({ place: at + 1, value }))
      : this.#placed(given);
    for (const { place, value } of placed) this.#handle.check(this.#set(place, value));
    return true;
  }

  step() {
    const pointer = this.#open();
    Prepared.checkIdle(this);
    this.#isStepping = true;
    let code;
    try {
      code = this.#module._sqlite3_step(pointer);
    } finally {
      this.#isStepping = false;
    }
    this.#hasRow = code === ROW;
    const thrown = this.#handle.thrown;
    this.#handle.thrown = undefined;
    if (thrown) throw thrown.error;
    if (code !== ROW && code !== DONE) this.#handle.check(code);
    return this.#hasRow;
  }

  /**
   * @param {BindParams} [params]
   * @param {ReadConfig} [config]
   */
  get(params, config) {
    if (params !== undefined && params !== null) {
      this.bind(params);
      this.step();
    }
    const row = [];
    const width = this.#module._sqlite3_column_count(this.#open());
    for (let column = 0; this.#hasRow && column < width; ++column)
      row.push(this.#read(this.#pointer, column, config?.useBigInt));
    return row;
  }

  /**
   * @param {BindParams} [params]
   * @param {ReadConfig} [config]
   * @returns {Record<string, SqlValue>}
   */
  getAsObject(params, config) {
    const row = this.get(params, config);
    const names = this.getColumnNames();
    return Object.fromEntries(row.map((value, column) => [names[column], value]));
  }

  getColumnNames() {
    const module = this.#module;
    const length = module._sqlite3_column_count(this.#open());
    return Array.from({ length }, (_, column) =>
      module.UTF8ToString(module._sqlite3_column_name(this.#pointer, column)),
    );
  }

  getSQL() {
    return this.#module.UTF8ToString(this.#module._sqlite3_sql(this.#open()));
  }

  getNormalizedSQL() {
    return this.#module.UTF8ToString(this.#module._sqlite3_normalized_sql(this.#open()));
  }

  /** @param {BindParams} [params] */
  run(params) {
    if (params !== undefined && params !== null) this.bind(params);
    while (this.step());
    return this.reset();
  }

  /** @returns {true} */
  reset() {
    Prepared.checkIdle(this);
    this.#module._sqlite3_reset(this.#open());
    this.#module._sqlite3_clear_bindings(this.#pointer);
    for (const pointer of this.#bound.splice(0)) this.#module._sqlite3_free(pointer);
    this.#hasRow = false;
    return true;
  }

  /** SQLite reads the parameters in place until the statement is reset, so they are freed only then. */
  freemem() {
    this.#open();
  }

  /** @returns {true} */
  free() {
    if (this.#pointer === 0) return true;
    this.reset();
    this.#module._sqlite3_finalize(this.#pointer);
    this.#unfreed.delete(this);
    this.#pointer = 0;
    return true;
  }

  #open() {
    if (this.#pointer === 0) throw new Error("Statement closed");
    return this.#pointer;
  }

  /**
   * A name that the statement lacks may be meant for another. But beside a parameter that gets no value, it is
   * taken for a slip, which would otherwise bind NULL.
   * @param {object} params
   */
  #placed(params) {
    const named = Object.entries(params).map(([name, value]) => {
      const place = this.#handle.withCopy(name, (text) =>
        this.#module._sqlite3_bind_parameter_index(this.#pointer, text),
      );
      return { name, place, value };
    });
    const known = named.filter(({ place }) => place > 0);
    const unknown = named.find(({ place }) => place === 0);
    if (unknown && known.length < this.#module._sqlite3_bind_parameter_count(this.#pointer))
      throw new Error(`The statement has no parameter ${unknown.name}. A name includes its :, @ or $.`);
    return known;
  }

  /**
   * @param {number} place
   * @param {unknown} value
   */
  #set(place, value) {
    const [module, statement] = [this.#module, this.#pointer];
    if (value === null) return module._sqlite3_bind_null(statement, place);
    if (typeof value === "number" && !Number.isSafeInteger(value)) {
      if (Number.isNaN(value)) throw new RangeError(`Parameter ${place} is NaN, which SQLite would read as NULL`);
      return module._sqlite3_bind_double(statement, place, value);
    }
    if (typeof value === "number" || typeof value === "bigint" || typeof value === "boolean")
      return module._sqlite3_bind_int64(statement, place, int64Of(value, `Parameter ${place}`));
    const bytes = typeof value === "string" ? encoder.encode(value) : bytesIn(value);
    if (!bytes)
      throw new TypeError(`Parameter ${place} must be a number, bigint, boolean, string, array of bytes or null`);
    const pointer = this.#handle.copy(bytes);
    this.#bound.push(pointer);
    const bindBytes = typeof value === "string" ? module._sqlite3_bind_text : module._sqlite3_bind_blob;
    return bindBytes(statement, place, pointer, bytes.length, 0);
  }
}
