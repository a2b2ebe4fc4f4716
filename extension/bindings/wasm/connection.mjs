import { Callbacks } from "./callbacks.mjs";
import { Prepared } from "./prepared.mjs";

/** @import { Handle } from "./handle.mjs" */
/** @import { Aggregate, BindParams, Database, QueryExecResult, ReadConfig } from "./index.mjs" */
/** @import { RowCallback, SqlValue, UpdateHook } from "./index.mjs" */

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** SQL in UTF-8, and how many of its bytes have been prepared. */
class Script {
  nRead = 0;

  /** @param {string} sql */
  constructor(sql) {
    this.bytes = encoder.encode(sql);
  }
}

/** @implements {Database} */
export class Connection {
  #handle;
  #callbacks;
  /** @type {Set<Prepared>} */
  #statements = new Set();

  /** @param {Handle} handle */
  constructor(handle) {
    this.#handle = handle;
    this.#callbacks = new Callbacks(handle);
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
   * @param {ReadConfig} [config]
   */
  exec(sql, params, config) {
    /** @type {QueryExecResult[]} */
    const results = [];
    for (const statement of this.iterateStatements(sql)) {
      statement.bind(params);
      const values = [];
      while (statement.step()) values.push(statement.get(null, config));
      if (values.length > 0) results.push({ columns: statement.getColumnNames(), values });
    }
    return results;
  }

  /**
   * @param {string} sql
   * @param {BindParams | RowCallback} [params]
   * @param {RowCallback} [onRow]
   * @param {() => unknown} [onEnd]
   * @param {ReadConfig} [config]
   * @returns {unknown}
   */
  each(sql, params, onRow, onEnd, config) {
    if (typeof params === "function") return this.each(sql, null, params, /** @type {() => unknown} */ (onRow), config);
    const statement = this.prepare(sql, params);
    try {
      while (statement.step()) onRow?.(statement.getAsObject(null, config));
    } finally {
      statement.free();
    }
    return onEnd?.();
  }

  /**
   * @param {string} sql
   * @param {BindParams} [params]
   */
  prepare(sql, params) {
    const statements = [];
    try {
      for (const statement of this.#prepareEach(new Script(sql))) statements.push(statement);
      if (statements.length !== 1) throw new Error(`prepare takes one statement, and was given ${statements.length}`);
      statements[0].bind(params);
      return statements[0];
    } catch (error) {
      for (const statement of statements) statement.free();
      throw error;
    }
  }

  /** @param {string} sql */
  iterateStatements(sql) {
    const script = new Script(sql);
    const getRemainingSQL = () => decoder.decode(script.bytes.subarray(script.nRead));
    return Object.assign(this.#lendEach(script), { getRemainingSQL });
  }

  getRowsModified() {
    return this.#handle.module._sqlite3_changes(this.#handle.pointer);
  }

  /**
   * @param {string} name
   * @param {(...values: SqlValue[]) => unknown} compute
   */
  create_function(name, compute) {
    this.#callbacks.addFunction(name, compute);
    return this;
  }

  /**
   * @template State
   * @param {string} name
   * @param {Aggregate<State>} aggregate
   */
  create_aggregate(name, aggregate) {
    this.#callbacks.addAggregate(name, aggregate);
    return this;
  }

  /** @param {UpdateHook | null} hook */
  updateHook(hook) {
    this.#callbacks.setUpdateHook(hook);
    return this;
  }

  export() {
    return this.#handle.serialize();
  }

  close() {
    for (const statement of this.#statements) Prepared.checkIdle(statement);
    for (const statement of this.#statements) statement.free();
    this.#handle.close();
    this.#callbacks.release();
  }

  /** @param {Script} script */
  *#lendEach(script) {
    for (const statement of this.#prepareEach(script)) {
      try {
        yield statement;
      } finally {
        statement.free();
      }
    }
  }

  /** @param {Script} script */
  *#prepareEach(script) {
    if (script.bytes.includes(0)) throw new Error("SQL cannot hold a NUL character. Bind the value instead.");
    const handle = this.#handle;
    const module = handle.module;
    const text = handle.copy(script.bytes);
    try {
      while (script.nRead < script.bytes.length) {
        handle.check(module._sqlite3_prepare_v2(handle.pointer, text + script.nRead, -1, handle.out, handle.out + 4));
        const pointer = module.getValue(handle.out, "*");
        script.nRead = module.getValue(handle.out + 4, "*") - text;
        const isOnlyComment = pointer === 0;
        if (!isOnlyComment) yield new Prepared(handle, pointer, this.#statements);
      }
    } finally {
      module._sqlite3_free(text);
    }
  }
}
