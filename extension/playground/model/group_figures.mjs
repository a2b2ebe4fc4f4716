// What the picture of each answer about sets or a graph shows.
import { barsOf, gridOf, isFlat, N_COLOURS, thinned } from "./figures.mjs";
import { wordsFor } from "./group_sentences.mjs";
import { groupedBy, largestFirst, total } from "./rows.mjs";
import { fewestMembers, idRows } from "./sources.mjs";
import { counted, prose, rounded, shown } from "./text.mjs";

/** @import { Bars, Diagram, Lines, Result, Row } from "../types.d.mts" */

const MOST_NODES = 40;
const MOST_SETS = 120;
/** To rank more members or sets than this would take far longer than to find them. */
const MOST_RANKED = 50_000;

/**
 * "ash, elm, fir and 9 more"
 * @param {Row[]} rows
 */
function someMembers(rows) {
  const names = rows.slice(0, 3).map((row) => shown(row.element));
  return prose(names.join(", "), rows.length > names.length && `and ${rounded(rows.length - names.length)} more`);
}

/**
 * Each different set once, with how often it comes.
 * @param {string[][]} sets The members of each are sorted.
 */
function equalSets(sets) {
  /** @type {Map<string, { set: string[], count: number }>} */
  const alike = new Map();
  for (const set of sets) {
    const id = JSON.stringify(set);
    alike.set(id, { set, count: (alike.get(id)?.count ?? 0) + 1 });
  }
  return alike;
}

/**
 * The members of each set that counts, and lies wholly inside one community of the answer.
 * @param {Result} result
 */
function setsInside(result) {
  const { terms, from } = idRows(result);
  const cells = `(SELECT CAST(${terms[0]} AS TEXT) AS one, CAST(${terms[1]} AS TEXT) AS other FROM ${from})`;
  const chosen = "(SELECT value FROM json_each(?1))";
  const sql =
    result.reading.kind === "edges"
      ? `SELECT json_array(one, other) FROM ${cells} WHERE one IN ${chosen} AND other IN ${chosen}`
      : `SELECT json_group_array(other) FROM ${cells} WHERE one <> '' AND other <> ''
          GROUP BY one HAVING min(other IN ${chosen})`;
  const communityOf = new Map(result.rows.map((row) => [shown(row.element), row.community]));
  const sets = result
    .select(sql, [JSON.stringify([...communityOf.keys()])])
    .map(([list]) => [...new Set(/** @type {string[]} */ (JSON.parse(String(list))))].sort())
    .filter((set) => set.length >= fewestMembers(result))
    .filter((set) => set.every((member) => communityOf.get(member) === communityOf.get(set[0])));
  const { reading, options } = result;
  const drawsEachOnce = reading.kind === "edges" ? options.repeats !== "0" : options.distinctSets;
  return drawsEachOnce ? Array.from(equalSets(sets).values(), ({ set }) => set) : sets;
}

/**
 * The count of sets is the picture's own, so it is checked against the table's.
 * @param {Result} result
 * @param {string[][]} sets
 */
function disagreement(result, sets) {
  const inTable = total(
    groupedBy(result.rows, "community").map(([first]) => first),
    "n_sets",
  );
  const cause = "since it does not know of weights of 0, or of other spellings of an id";
  const counts = `${counted(sets.length, wordsFor(result).set)} where the table has ${rounded(inTable)}`;
  return sets.length !== inTable && `The picture counts ${counts}, ${cause}.`;
}

/**
 * @param {Result} result
 * @param {string[][]} sets
 */
function barsOfMembers(result, sets) {
  const { set, member } = wordsFor(result);
  const counts = new Map(result.rows.map((row) => [shown(row.element), 0]));
  for (const name of sets.flat()) counts.set(name, (counts.get(name) ?? 0) + 1);
  const ranked = largestFirst([...counts], ([, count]) => count);
  if (isFlat(ranked.map(([, count]) => count))) {
    const alike = groupedBy(
      ranked.map(([element, count]) => ({ element, count })),
      "count",
    );
    /** @param {Row[]} rows */
    const barOf = (rows) => ({
      label: `In ${counted(rows[0].count, set)} each: ${someMembers(rows)}`,
      value: rows.length,
      text: counted(rows.length, member),
    });
    return barsOf(alike, barOf, {
      meaning: prose(
        `Each bar counts the ${member}s that are in equally many of the group's ${set}s.`,
        disagreement(result, sets),
      ),
      which: "those in the most",
    });
  }
  return barsOf(ranked, ([label, value]) => ({ label, value, text: counted(value, set) }), {
    meaning: prose(
      `Each bar is a ${member}, with the number of the group's ${set}s that it is in.`,
      disagreement(result, sets),
    ),
    which: "those in the most",
  });
}

/**
 * @param {Result} result
 * @param {Row[][]} communities
 */
function barsOfCommunities(result, communities) {
  /** @param {Row[]} rows */
  const barOf = (rows) => ({
    label: `Group ${rows[0].community ?? 1}: ${someMembers(rows)}`,
    value: Number(rows[0].density),
    text: rounded(rows[0].density),
  });
  return barsOf(communities, barOf, {
    meaning: `Each bar is a group's density, in ${wordsFor(result).per}.`,
    which: "the densest",
  });
}

/**
 * @param {Result} result
 * @returns {Bars | Diagram}
 */
export function groups(result) {
  const communities = groupedBy(result.rows, "community");
  const isSmall = result.rows.length <= MOST_NODES && communities.length <= N_COLOURS;
  const isHuge = Math.max(result.rows.length, Number(result.rows[0].n_sets)) > MOST_RANKED;
  if (isHuge || (!isSmall && communities.length > 1)) return barsOfCommunities(result, communities);
  const sets = setsInside(result);
  const fallback = communities.length > 1 ? barsOfCommunities(result, communities) : barsOfMembers(result, sets);
  if (!isSmall) return fallback;
  const alike = equalSets(sets);
  if (alike.size > MOST_SETS) return fallback;

  /** @type {Diagram["nodes"]} */
  const nodes = communities.flatMap((rows, series) =>
    rows.map((row) => ({ id: `member ${shown(row.element)}`, label: shown(row.element), series })),
  );
  /** @type {Diagram["links"]} */
  const links = [];
  for (const [id, { set, count }] of alike) {
    const members = set.map((member) => `member ${member}`);
    if (members.length === 2 && count === 1) {
      links.push({ source: members[0], target: members[1] });
    } else {
      const series = nodes.find((node) => node.id === members[0])?.series;
      nodes.push({ id, isSet: true, series, label: count > 1 ? `×${count}` : undefined });
      links.push(...members.map((member) => ({ source: id, target: member })));
    }
  }
  const { set, member } = wordsFor(result);
  const isGraph = result.reading.kind === "edges";
  const caption = prose(
    `It shows every ${member} of the answer, and the ${counted(sets.length, set)} inside.`,
    links.some((link) => !alike.has(link.source)) &&
      `A line between two names is ${isGraph ? "an edge" : "a set of two"}.`,
    nodes.some((node) => node.isSet && !node.label) &&
      `A dot is ${isGraph ? "a loop" : "a set, joined to its members"}.`,
    alike.size < sets.length && `A mark such as ×2 stands for that many ${set}s with the same ${member}s.`,
    disagreement(result, sets),
  );
  const key = communities.length > 1 ? communities.map(([first]) => `Group ${first.community}`) : [];
  return { type: "diagram", isNetwork: false, nodes, links, key, caption, fallback };
}

/**
 * @param {Result} result
 * @returns {Lines}
 */
export function curve(result) {
  const { set, member, isWeighted, hasCosts } = wordsFor(result);
  /** @param {string} column */
  const points = (column) =>
    thinned(result.rows.map((row) => [Number(row.total_cost ?? row.rank), Number(row[column])]));
  return {
    type: "lines",
    xLabel: hasCosts ? "total cost" : `${member}s taken`,
    yLabel: isWeighted ? "weight completed" : `${set}s completed`,
    lines: [
      { name: "This ranking", points: points("total_weight") },
      { name: "Upper bound", points: points("upper_bound") },
    ],
    caption: `What the first ${member}s complete, at each size. Where the lines meet, no group of that size does better.`,
  };
}

/**
 * A step for each value of a score, as wide as the number of members that have it.
 * @param {Result} result
 * @param {string} column
 * @param {string} yLabel
 * @param {string} caption
 * @returns {Lines}
 */
function steps(result, column, yLabel, caption) {
  const { member } = wordsFor(result);
  /** @type {[number, number][]} */
  const points = [];
  let nBefore = 0;
  for (const rows of groupedBy(result.rows, column)) {
    const score = Number(rows[0][column]);
    points.push([nBefore, score], [nBefore + rows.length, score]);
    nBefore += rows.length;
  }
  const xLabel = `${member}s, in the table's order`;
  return { type: "lines", xLabel, yLabel, lines: [{ name: yLabel, points: thinned(points) }], caption };
}

/** @param {Result} result */
export const layers = (result) =>
  steps(result, "density", "density", "Each step is a layer, as wide as its number of rows.");

/** @param {Result} result */
export const cores = (result) =>
  steps(result, "core", "core number", "Each step is a core number, as wide as its number of rows.");

/** @param {Result} result */
export function components(result) {
  const { member } = wordsFor(result);
  /** @param {Row[]} rows */
  const barOf = (rows) => ({
    label: `${rows[0].component}: ${someMembers(rows)}`,
    value: rows.length,
    text: counted(rows.length, member),
  });
  return barsOf(groupedBy(result.rows, "component"), barOf, {
    meaning: "Each bar is a component.",
    which: "the largest",
  });
}

/** @param {Result} result */
export function blocks(result) {
  /** @param {Row[]} rows */
  const barOf = (rows) => ({
    label: `Block ${rows[0].block}: ${groupedBy(rows, "side").map(someMembers).join(" with ")}`,
    value: Number(rows[0].density),
    text: rounded(rows[0].density),
  });
  return barsOf(groupedBy(result.rows, "block"), barOf, {
    meaning: "Each bar is a block's density.",
    which: "the densest",
  });
}

/** @param {Result} result */
export function blockEdges(result) {
  const [edges] = groupedBy(result.rows, "block");
  /** @param {Row[]} rows */
  const barOf = (rows) => ({ label: shown(rows[0].target), value: rows.length, text: counted(rows.length, "edge") });
  const caption = "The first block. Each cell is the weight of an edge, and a blank is no edge.";
  return (
    gridOf(edges, (parallel) => ({ text: rounded(total(parallel, "weight")), series: 0 }), { caption }) ??
    barsOf(
      largestFirst(groupedBy(edges, "target"), (rows) => rows.length),
      barOf,
      {
        meaning: "Each bar is a target of the first block, with the number of the block's edges that reach it.",
        which: "those with the most",
      },
    )
  );
}
