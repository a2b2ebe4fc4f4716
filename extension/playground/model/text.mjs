// Values as text: for the reader, and for SQL.

/** @import { SqlValue } from "../../bindings/wasm/index.mjs" */

/**
 * A value whole.
 * @param {SqlValue} value
 */
export function shown(value) {
  if (!(value instanceof Uint8Array)) return value === null ? "NULL" : String(value);
  return `x'${Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("")}'`;
}

const toFourDigits = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const toWhole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

/**
 * An amount for reading: four digits, or all those before the point.
 * @param {SqlValue} value
 */
export function rounded(value) {
  if (typeof value === "bigint") return toWhole.format(value);
  if (typeof value !== "number") return shown(value);
  const size = Math.abs(value);
  const isExtreme = Number.isFinite(size) && size !== 0 && (size < 1e-6 || size >= 1e16);
  if (isExtreme) return value.toExponential(3).replace(/\.?0+e/, "e");
  return size < 1000 ? toFourDigits.format(value || 0) : toWhole.format(value);
}

/**
 * Two amounts for reading, with as many digits as it takes to tell them apart.
 * @param {number} one
 * @param {number} other
 */
export function roundedApart(one, other) {
  const MOST_DIGITS = 15;
  let texts = [one, other].map(rounded);
  for (let digits = 5; texts[0] === texts[1] && one !== other && digits <= MOST_DIGITS; ++digits)
    texts = [one, other].map(new Intl.NumberFormat("en", { maximumSignificantDigits: digits }).format);
  return texts;
}

/**
 * Only the whole reads as 100%, and only nothing as 0%.
 * @param {number} fraction
 */
export function percent(fraction) {
  return fraction > 0.999 && fraction < 1 ? "over 99.9%" : `${Number((100 * fraction).toPrecision(3))}%`;
}

/**
 * @param {SqlValue} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${rounded(count)} ${noun}${Number(count) === 1 ? "" : "s"}`;

/**
 * Joins the parts that are there.
 * @param {(string | false | undefined)[]} parts
 */
export const prose = (...parts) => parts.filter(Boolean).join(" ");

/** @param {string[]} items */
export const listed = (items) => new Intl.ListFormat("en-GB").format(items);

/** @param {string} text */
export const literal = (text) => `'${text.replaceAll("'", "''")}'`;

/** @param {string} sql A string literal. */
export const unquoted = (sql) => sql.slice(1, -1).replaceAll("''", "'");

/** @param {string} text */
export const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

/**
 * @param {string} schema
 * @param {string} name
 */
export const tableId = (schema, name) => `${quoted(schema)}.${quoted(name)}`;

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * `wanted`, or that with the first number that makes it new. SQLite ignores the case of names.
 * @param {string} wanted
 * @param {string[]} taken
 * @param {(number: number) => string} numbered
 */
export function freeName(wanted, taken, numbered = (number) => `${wanted}_${number}`) {
  const folded = new Set(taken.map((name) => name.toLowerCase()));
  let name = wanted;
  for (let number = 2; folded.has(name.toLowerCase()); ++number) name = numbered(number);
  return name;
}
