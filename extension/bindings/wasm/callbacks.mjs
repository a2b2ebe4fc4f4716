// The JavaScript that SQLite calls: functions, aggregates and the update hook. Nothing may be thrown through
// SQLite, which would be left in the middle of a statement.
import { bytesIn, int64Of, valueReader } from "./values.mjs";

/** @import { Handle } from "./handle.mjs" */
/** @import { Aggregate, SqlValue, UpdateHook } from "./index.mjs" */

const UTF_8 = 1;
const TRANSIENT = -1;
const POINTER_SIZE = 4;
/** @type {Record<number, Parameters<UpdateHook>[0]>} */
const operations = { 9: "delete", 18: "insert", 23: "update" };

export class Callbacks {
  #handle;
  #module;
  #read;
  /** @type {Map<string, number[]>} The slots of WebAssembly's table that each function or hook holds. */
  #slots = new Map();

  /** @param {Handle} handle */
  constructor(handle) {
    this.#handle = handle;
    this.#module = handle.module;
    this.#read = valueReader(handle.module, "value");
  }

  /**
   * @param {string} name
   * @param {(...values: SqlValue[]) => unknown} compute
   */
  addFunction(name, compute) {
    /** @type {(context: number, count: number, values: number) => void} */
    const call = (context, count, values) =>
      this.#reportingFaults(context, () => this.#give(context, compute(...this.#arguments(count, values))));
    this.#register(name, compute.length, [this.#module.addFunction(call, "viii"), 0, 0]);
  }

  /**
   * @template State
   * @param {string} name
   * @param {Aggregate<State>} aggregate
   */
  addAggregate(name, { init = () => /** @type {State} */ (null), step, finalize = (state) => state }) {
    if (typeof step !== "function") throw new TypeError(`The aggregate ${name} needs a function step`);
    /** @type {Map<number, State>} By the byte that SQLite keeps for each group. */
    const states = new Map();
    /** @param {number} context */
    const takeState = (context) => {
      const group = this.#module._sqlite3_aggregate_context(context, 1);
      if (group === 0) throw new Error("out of memory");
      const state = states.has(group) ? /** @type {State} */ (states.get(group)) : init();
      states.delete(group);
      return { group, state };
    };
    /** @type {(context: number, count: number, values: number) => void} */
    const onRow = (context, count, values) =>
      this.#reportingFaults(context, () => {
        const { group, state } = takeState(context);
        states.set(group, step(state, ...this.#arguments(count, values)));
      });
    /** @param {number} context */
    const onEnd = (context) =>
      this.#reportingFaults(context, () => this.#give(context, finalize(takeState(context).state)));
    const slots = [0, this.#module.addFunction(onRow, "viii"), this.#module.addFunction(onEnd, "vi")];
    this.#register(name, step.length - 1, slots);
  }

  /** @param {UpdateHook | null} [hook] */
  setUpdateHook(hook) {
    const module = this.#module;
    const connection = this.#handle.pointer;
    /** @type {(unused: number, operation: number, schema: number, table: number, rowid: bigint) => void} */
    const call = (_, operation, schema, table, rowid) => {
      const exactRowid = Number.isSafeInteger(Number(rowid)) ? Number(rowid) : rowid;
      try {
        hook?.(operations[operation], module.UTF8ToString(schema), module.UTF8ToString(table), exactRowid);
      } catch (error) {
        this.#handle.thrown ??= { error };
      }
    };
    const slot = hook ? module.addFunction(call, "viiiij") : 0;
    module._sqlite3_update_hook(connection, slot, 0);
    this.#hold("update hook", [slot]);
  }

  /** For when the connection is closed. */
  release() {
    for (const key of this.#slots.keys()) this.#hold(key, []);
  }

  /**
   * Frees the slots that `key` held.
   * @param {string} key
   * @param {number[]} slots
   */
  #hold(key, slots) {
    for (const slot of this.#slots.get(key) ?? []) if (slot !== 0) this.#module.removeFunction(slot);
    this.#slots.set(key, slots);
  }

  /**
   * @param {string} name
   * @param {number} nArguments
   * @param {number[]} slots Of the scalar call, the step and the end, or 0.
   */
  #register(name, nArguments, slots) {
    const handle = this.#handle;
    try {
      handle.withCopy(name, (text) =>
        handle.check(this.#module._sqlite3_create_function(handle.pointer, text, nArguments, UTF_8, 0, ...slots)),
      );
    } catch (error) {
      for (const slot of slots) if (slot !== 0) this.#module.removeFunction(slot);
      throw error;
    }
    const foldedName = name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
    this.#hold(`${foldedName}/${nArguments}`, slots);
  }

  /**
   * @param {number} count
   * @param {number} values
   */
  #arguments(count, values) {
    return Array.from({ length: count }, (_, at) =>
      this.#read(this.#module.getValue(values + POINTER_SIZE * at, "*"), 0),
    );
  }

  /**
   * @param {number} context
   * @param {() => void} work
   */
  #reportingFaults(context, work) {
    try {
      work();
    } catch (error) {
      try {
        const message = error instanceof Error ? error.message : String(error);
        this.#handle.withCopy(message, (text, size) => this.#module._sqlite3_result_error(context, text, size));
      } catch {
        this.#module._sqlite3_result_error_nomem(context);
      }
    }
  }

  /**
   * Every number is a REAL, as in sql.js.
   * @param {number} context
   * @param {unknown} result
   */
  #give(context, result) {
    const module = this.#module;
    if (result === null || result === undefined) return module._sqlite3_result_null(context);
    if (typeof result === "number") return module._sqlite3_result_double(context, result);
    if (typeof result === "bigint" || typeof result === "boolean")
      return module._sqlite3_result_int64(context, int64Of(result, "The result"));
    const content = typeof result === "string" ? result : bytesIn(result);
    if (content === undefined)
      throw new TypeError("A result must be a number, bigint, boolean, string, array of bytes or null");
    const giveBytes = typeof content === "string" ? module._sqlite3_result_text : module._sqlite3_result_blob;
    return this.#handle.withCopy(content, (pointer, size) => giveBytes(context, pointer, size, TRANSIENT));
  }
}
