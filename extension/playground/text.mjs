// Values as text: for the page, for SQL and for CSV.

/** @import { SqlValue } from "../bindings/wasm/index.mjs" */

/** @param {SqlValue} value */
export function shown(value) {
  if (!(value instanceof Uint8Array)) return value === null ? "NULL" : String(value);
  return `x'${Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("")}'`;
}

/** @param {string} text */
export const literal = (text) => `'${text.replaceAll("'", "''")}'`;

/** @param {string} text */
export const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** Text is always quoted, so that a reader can tell '007' from 7, and '' from NULL. */
export class CsvWriter {
  /** Texts that a spreadsheet would run as formulas, and that were given a leading apostrophe. */
  nGuarded = 0;
  /** @type {BlobPart[]} The mark tells a spreadsheet that this is UTF-8. */
  #parts = ["\uFEFF"];
  /** @type {string[]} */
  #lines = [];

  /** @param {SqlValue[]} row */
  add(row) {
    this.#lines.push(row.map((value) => this.#cell(value)).join(",") + "\r\n");
    if (this.#lines.length === 10_000) this.#parts.push(new Blob([this.#lines.splice(0).join("")]));
  }

  finish() {
    return new Blob([...this.#parts, this.#lines.join("")], { type: "text/csv" });
  }

  /** @param {SqlValue} value */
  #cell(value) {
    if (typeof value !== "string") return value === null ? "" : shown(value);
    const isFormula = /^\s*[=+\-@]/.test(value) && !/^\s*[+-]\d*\.?\d*$/.test(value);
    if (isFormula) ++this.nGuarded;
    return quoted(isFormula ? `'${value}` : value);
  }
}
