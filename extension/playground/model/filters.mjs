// From the filter that the user typed to a condition in SQL. Numbers compare as numbers and dates as dates, however
// the value and the cells are written. Where that cannot be done, the user is told why.
import { literal, quoted, shown } from "./text.mjs";

/** @import { SqlValue } from "../../bindings/wasm/index.mjs" */
/** @import { Filter } from "../types.d.mts" */
/** @typedef {{ condition: string } | { fault: string, needsDayOrder?: boolean }} Comparison */

/** @type {Record<string, string>} The tests of a filter, with their titles. */
export const tests = {
  ">": "is above",
  ">=": "is at least",
  "<": "is below",
  "<=": "is at most",
  "=": "is",
  "IS NOT": "is not",
};

const ISO_DATE = /^\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d)?)?$/;
const YEAR_FIRST = /^(\d{4})[/.-](\d\d?)[/.-](\d\d?)$/;
const YEAR_LAST = /^(\d\d?)[/.-](\d\d?)[/.-](\d{4})$/;
const N_MONTHS = 12;

const isOrdering = (/** @type {Filter} */ { test }) => /[<>]/.test(test);

/** @param {{ filter: Filter }} reading */
export const isFiltered = ({ filter }) => filter.column !== "" && (filter.value !== "" || !isOrdering(filter));

/** @type {(...yearMonthDay: string[]) => string} */
const isoDate = (...parts) => parts.map((part) => part.padStart(2, "0")).join("-");

/**
 * The SQL for a date such as 12/1/2010 or 1.12.2010, which a time may follow.
 * @param {string} cell
 */
function yearLast(cell) {
  const slashed = `replace(replace(${cell}, '.', '/'), '-', '/')`;
  const after = (/** @type {string} */ text) => `substr(${text}, instr(${text}, '/') + 1)`;
  const [first, second, year] = [slashed, after(slashed), after(after(slashed))].map((text) => `CAST(${text} AS INT)`);
  const fits = `${first} BETWEEN 1 AND 31 AND ${second} BETWEEN 1 AND 31 AND ${year} >= 1000 AND ${slashed} GLOB '*/*/*'`;
  return { first, second, year, fits };
}

class Comparer {
  #filter;
  #table;
  #select;
  #cell;

  /**
   * @param {Filter} filter
   * @param {string} table
   * @param {(sql: string) => SqlValue[][]} select
   */
  constructor(filter, table, select) {
    this.#filter = filter;
    this.#table = table;
    this.#select = select;
    this.#cell = quoted(filter.column);
  }

  /** @returns {Comparison} */
  run() {
    const { test, value, column } = this.#filter;
    const cell = this.#cell;
    const asText = { condition: `coalesce(CAST(${cell} AS TEXT), '') ${test} ${literal(value)}` };
    if (value === "" || this.#firstCell("TRUE") === undefined) return asText;
    const typed = (/** @type {string} */ what) => ({ fault: `“${column}” holds ${what}, and “${value}” is none.` });

    const word = this.#firstCell(`CAST(${cell} AS NUMERIC) <> ${cell}`);
    if (word === undefined) {
      const number = this.#typedNumber();
      return number ? { condition: `nullif(${cell}, '') + 0 ${test} ${number}` } : typed("numbers such as 1500.5");
    }
    const isIso = this.#firstCell(`date(${cell}) IS NULL OR ${cell} NOT GLOB '????-*'`) === undefined;
    if (isIso || this.#firstCell(`NOT (${yearLast(cell).fits})`) === undefined)
      return this.#asDates(isIso) ?? typed("dates such as 2010-12-31");
    if (!isOrdering(this.#filter)) return asText;

    // The order of the alphabet is a surprise for anything that has a digit.
    const hasDigits = /\d/.test(value) || this.#firstCell(`${cell} GLOB '*[0-9]*'`) !== undefined;
    if (!hasDigits) return { condition: `nullif(${cell}, '') ${test} ${literal(value)}` };
    return {
      fault: `“${column}” cannot be put in order, as it is neither all numbers nor all dates. It has “${word}”.`,
    };
  }

  /**
   * The first cell that is not blank, and meets `condition`.
   * @param {string} condition
   */
  #firstCell(condition) {
    const sql = `SELECT ${this.#cell} FROM ${this.#table} WHERE ${this.#cell} <> '' AND (${condition}) LIMIT 1`;
    return this.#select(sql).map(([cell]) => shown(cell))[0];
  }

  /** As a parser reads it, so that 0,5 and $3 are numbers, and the ambiguous 1,500 is none. */
  #typedNumber() {
    const file = literal(`set_id\tweight\nvalue\t${quoted(this.#filter.value)}\n`);
    try {
      const [[number]] = this.#select(`SELECT weight FROM densest_parse_weights(${file})`);
      return number === null ? undefined : shown(number).replace("Infinity", "9e999");
    } catch {
      return undefined;
    }
  }

  /**
   * Whether the day or the month comes first: as the user has said, or as a number above 12 shows.
   * @param {boolean} isIso
   * @param {string[]} typedParts
   */
  #dayOrder(isIso, [typedFirst, typedSecond]) {
    if (this.#filter.dayOrder) return this.#filter.dayOrder;
    const { first, second } = yearLast(this.#cell);
    const isDay = (/** @type {string} */ part) => !isIso && this.#firstCell(`${part} > ${N_MONTHS}`) !== undefined;
    if (isDay(first)) return "day";
    if (isDay(second)) return "month";
    if (Number(typedFirst) > N_MONTHS) return "day";
    return Number(typedSecond) > N_MONTHS ? "month" : undefined;
  }

  /**
   * A value with no time stands for its whole day.
   * @param {boolean} isIso Whether the cells are written as 2010-12-31, and not with the year last.
   * @returns {Comparison | undefined} Nothing if the value is no date.
   */
  #asDates(isIso) {
    const { test, value, column } = this.#filter;
    const [, ...withYearFirst] = YEAR_FIRST.exec(value) ?? [];
    const [, ...withYearLast] = YEAR_LAST.exec(value) ?? [];
    if (withYearFirst.length === 0 && withYearLast.length === 0) {
      if (!ISO_DATE.test(value) || Number.isNaN(Date.parse(value))) return undefined;
      if (!isIso) return { fault: `Only whole days of “${column}” can be compared. Leave the time out.` };
      return { condition: `datetime(${this.#cell}) ${test} datetime(${literal(value)})` };
    }
    const order = isIso && withYearLast.length === 0 ? "day" : this.#dayOrder(isIso, withYearLast);
    if (!order) return { fault: "In a date such as 12/1/2010, which comes first?", needsDayOrder: true };
    /** @type {(first: string, second: string, year: string) => string[]} */
    const yearMonthDay = (first, second, year) => (order === "day" ? [year, second, first] : [year, first, second]);

    const [one, other, last] = withYearLast;
    const day = isoDate(...(last ? yearMonthDay(one, other, last) : withYearFirst));
    if (Number.isNaN(Date.parse(day))) return undefined;
    if (isIso) return { condition: `date(${this.#cell}) ${test} ${literal(day)}` };
    const { first, second, year } = yearLast(this.#cell);
    const parts = yearMonthDay(first, second, year);
    const misfit = this.#firstCell(`${parts[1]} > ${N_MONTHS}`);
    if (misfit) return { fault: `“${column}” has “${misfit}”, in which the ${order} cannot come first.` };
    const date = `iif(${this.#cell} <> '', printf('%d-%02d-%02d', ${parts.join(", ")}), NULL)`;
    return { condition: `${date} ${test} ${literal(day)}` };
  }
}

/** @type {(...parts: ConstructorParameters<typeof Comparer>) => Comparison} */
export const comparisonFor = (...parts) => new Comparer(...parts).run();
