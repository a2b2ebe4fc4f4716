// Values between JavaScript and SQLite.

/** @import { SqlValue } from "./index.mjs" */
/** @import { Module } from "./sqlite.mjs" */

const [INTEGER, REAL, TEXT, NULL] = [1, 2, 3, 5];
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/**
 * Reads a column of a statement, or an argument of a function. SQLite has a family of calls for each, and those for
 * an argument ignore `column`.
 * @param {Module} module
 * @param {"column" | "value"} family
 * @returns {(holder: number, column: number, useBigInt?: boolean) => SqlValue}
 */
export function valueReader(module, family) {
  const [typeOf, double, int64, text, blob, sizeOf] = ["type", "double", "int64", "text", "blob", "bytes"].map(
    (call) => module[`_sqlite3_${family}_${call}`],
  );
  return (holder, column, useBigInt = false) => {
    const type = typeOf(holder, column);
    if (type === NULL) return null;
    if (type === REAL) return double(holder, column);
    if (type === INTEGER) {
      const near = double(holder, column);
      return Number.isSafeInteger(near) && !useBigInt ? near : int64(holder, column);
    }
    const start = (type === TEXT ? text : blob)(holder, column);
    if (start === 0 && type === TEXT) throw new Error("out of memory");
    const end = start + sizeOf(holder, column);
    return type === TEXT ? decoder.decode(module.HEAPU8.subarray(start, end)) : module.HEAPU8.slice(start, end);
  };
}

/**
 * The bytes in a Uint8Array, or in any other array of whole numbers that fit one. Anything else gives undefined.
 * @param {unknown} value
 */
export function bytesIn(value) {
  if (value instanceof Uint8Array) return value;
  if (value instanceof Int8Array) return new Uint8Array(value);
  if (!Array.isArray(value) && !(value instanceof Uint8ClampedArray)) return undefined;
  const bytes = Uint8Array.from(value);
  const isSigned = (/** @type {number} */ byte, /** @type {number} */ at) => byte > 127 && value[at] === byte - 256;
  return bytes.every((byte, at) => value[at] === byte || isSigned(byte, at)) ? bytes : undefined;
}

/**
 * @param {number | bigint | boolean} value
 * @param {string} what Names the value in an error.
 */
export function int64Of(value, what) {
  const whole = BigInt(value);
  if (BigInt.asIntN(64, whole) !== whole) throw new RangeError(`${what} does not fit in 64 bits`);
  return whole;
}
