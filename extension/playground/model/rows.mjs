// Small sums over the rows of an answer.

/** @import { Row } from "../types.d.mts" */

/**
 * @param {Row[]} rows
 * @param {string} column
 */
export const total = (rows, column) => rows.reduce((sum, row) => sum + Number(row[column]), 0);

/**
 * The rows of each value of `column`, in the order in which the values first come.
 * @param {Row[]} rows
 * @param {string} column
 */
export function groupedBy(rows, column) {
  /** @type {Map<unknown, Row[]>} */
  const groups = new Map();
  for (const row of rows) {
    const group = groups.get(row[column]) ?? [];
    group.push(row);
    groups.set(row[column], group);
  }
  return [...groups.values()];
}

/**
 * @template T
 * @param {T[]} things
 * @param {(thing: T) => unknown} sizeOf
 */
export const largestFirst = (things, sizeOf) => [...things].sort((a, b) => Number(sizeOf(b)) - Number(sizeOf(a)));
