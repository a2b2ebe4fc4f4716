// What all figures share. A small answer is drawn whole. Of a large one, bars rank the rows that matter most.
import { rounded } from "./text.mjs";

/** @import { Bars } from "../types.d.mts" */

export const MOST_BARS = 10;
export const N_COLOURS = 6;
const MOST_POINTS = 800;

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
