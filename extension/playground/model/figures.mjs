// What all figures share. A small answer is drawn whole. Of a large one, bars rank the rows that matter most.
import { groupedBy } from "./rows.mjs";
import { rounded, shown } from "./text.mjs";

/** @import { Bars, Grid, Row } from "../types.d.mts" */

export const MOST_BARS = 10;
export const N_COLOURS = 6;
const MOST_POINTS = 800;
/** As many as a phone can show. */
const [MOST_GRID_COLUMNS, MOST_GRID_ROWS] = [5, 20];

/**
 * The first of `things` as bars, with a caption that says how many are left out.
 * @template T
 * @param {T[]} things The most important first.
 * @param {(thing: T) => Bars["bars"][number]} barOf
 * @param {{ meaning: string, which: string, key?: string[] }} words What a bar is, and which things were chosen.
 * @returns {Bars}
 */
export function barsOf(things, barOf, { meaning, which, key = [] }) {
  const part = things.length > MOST_BARS ? ` It shows ${MOST_BARS} of the ${rounded(things.length)}: ${which}.` : "";
  return { type: "bars", bars: things.slice(0, MOST_BARS).map(barOf), key, caption: meaning + part };
}

/**
 * Links from sources to targets as a grid, with the smaller side across. Nothing if that would be too large.
 * @param {Row[]} links
 * @param {(parallel: Row[]) => { text: string, series?: number }} cellOf
 * @param {{ caption: string, key?: string[] }} words
 * @returns {Grid | undefined}
 */
export function gridOf(links, cellOf, { caption, key = [] }) {
  const idsOf = (/** @type {string} */ end) => groupedBy(links, end).map(([link]) => link[end]);
  const [across, down] = idsOf("source").length < idsOf("target").length ? ["source", "target"] : ["target", "source"];
  const collator = new Intl.Collator("en", { numeric: true });
  const [columns, rows] = [across, down].map(idsOf);
  if (columns.length > MOST_GRID_COLUMNS || rows.length > MOST_GRID_ROWS) return undefined;
  for (const ids of [columns, rows]) ids.sort((a, b) => collator.compare(shown(a), shown(b)));
  /** @type {(row: Row[string], column: Row[string]) => Row[]} */
  const between = (row, column) => links.filter((link) => link[down] === row && link[across] === column);
  return {
    type: "grid",
    corner: across === "source" ? "to\u00A0↓ from\u00A0→" : "from\u00A0↓ to\u00A0→",
    columns: columns.map(shown),
    rows: rows.map((row) => ({
      label: shown(row),
      cells: columns.map((column) => between(row, column)).map((some) => (some.length > 0 ? cellOf(some) : undefined)),
    })),
    key,
    caption,
  };
}

/**
 * Whether the largest are all alike, so that bars of them would tell nothing.
 * @param {number[]} sizes From the largest.
 */
export const isFlat = (sizes) => sizes.length > MOST_BARS && sizes[0] === sizes[MOST_BARS];

/**
 * No more points than a screen can show, with the first and the last.
 * @param {[number, number][]} points
 */
export function thinned(points) {
  const step = Math.ceil(points.length / MOST_POINTS);
  return points.filter((_, at) => at % step === 0 || at === points.length - 1);
}
