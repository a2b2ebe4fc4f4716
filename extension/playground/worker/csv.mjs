import { quoted, shown } from "../model/text.mjs";

/** @import { SqlValue } from "../../bindings/wasm/index.mjs" */

const LINES_IN_A_PART = 10_000;
/** As OWASP lists them. */
const START_OF_A_FORMULA = /^([\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** Numbers keep every digit. Text is always quoted, so that a reader can tell '007' from 7, and '' from NULL. */
export class CsvWriter {
  /** Texts that a spreadsheet would run as formulas, and that were given a leading apostrophe. */
  nGuarded = 0;
  /** @type {BlobPart[]} The byte-order mark tells a spreadsheet that this is UTF-8. */
  #parts = ["\uFEFF"];
  /** @type {string[]} */
  #lines = [];

  /** @param {SqlValue[]} row */
  add(row) {
    this.#lines.push(row.map((value) => this.#cell(value)).join(",") + "\r\n");
    if (this.#lines.length === LINES_IN_A_PART) this.#parts.push(new Blob([this.#lines.splice(0).join("")]));
  }

  finish() {
    return new Blob([...this.#parts, this.#lines.join("")], { type: "text/csv" });
  }

  /** @param {SqlValue} value */
  #cell(value) {
    if (typeof value !== "string") return value === null ? "" : shown(value);
    const isFormula = START_OF_A_FORMULA.test(value) && !/^ *[+-]\d*\.?\d*$/.test(value);
    if (isFormula) ++this.nGuarded;
    return quoted(isFormula ? `'${value}` : value);
  }
}
