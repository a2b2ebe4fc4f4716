// What each answer about sets or a graph says, in words.
import { isFiltered } from "./filters.mjs";
import { idColumns } from "./roles.mjs";
import { groupedBy } from "./rows.mjs";
import { fewestMembers, idRows } from "./sources.mjs";
import { counted, prose, rounded } from "./text.mjs";

/** @import { Reading, Result, Row, Summary } from "../types.d.mts" */

/**
 * The words for the things of a reading.
 * @param {{ reading: Reading }} holder
 */
export function wordsFor({ reading }) {
  const isGraph = reading.kind === "edges";
  const [set, member] = isGraph ? ["edge", "node"] : ["set", "member"];
  const isWeighted = Boolean(reading.columns.weight || reading.sides.weights);
  const hasCosts = Boolean(reading.sides.costs);
  const per = `${isWeighted ? "weight" : `${set}s`} per ${hasCosts ? "unit of cost" : member}`;
  /** @param {Row[string]} weight */
  const weighing = (weight) => (isWeighted ? `a weight of ${rounded(weight)}` : counted(weight, set));
  return { set, member, isWeighted, hasCosts, per, weighing };
}

/**
 * "4 members, with 7 sets wholly inside it"
 * @param {Result} result
 * @param {Row} row
 */
function contentsOf(result, row) {
  const { set, member, isWeighted, hasCosts } = wordsFor(result);
  const members = prose(counted(row.n_elements, member), hasCosts && `of total cost ${rounded(row.total_cost)}`);
  const sets = prose(counted(row.n_sets, set), isWeighted && `of total weight ${rounded(row.total_weight)}`);
  return `${members}, with ${sets} wholly inside it`;
}

/**
 * @param {Result} result
 * @param {Row} row
 */
const withDensity = (result, row) =>
  `${contentsOf(result, row)}. That is a density of ${rounded(row.density)}, in ${wordsFor(result).per}.`;

/**
 * @param {Result} result
 * @param {string} otherwise The cause, if some set does count.
 */
function whyEmpty(result, otherwise = "") {
  const { set, member, isWeighted, hasCosts } = wordsFor(result);
  const { terms, from } = idRows(result);
  const ids = `SELECT ${terms[0]} AS one, ${terms[1]} AS other FROM ${from}`;
  const [[nRows, nWhole]] = result.select(
    `SELECT count(*), count(*) FILTER (WHERE one <> '' AND other <> '') FROM (${ids})`,
  );
  if (nRows === 0) return isFiltered(result.reading) ? "No row passes the filter." : "The table has no rows.";
  if (nWhole === 0) return "Every row has a blank in one of the two chosen columns.";
  const minSetSize = fewestMembers(result);
  const faults = [
    otherwise,
    minSetSize > 1 && `has fewer than ${counted(minSetSize, member)}, and so is left out`,
    isWeighted && "weighs 0",
    hasCosts && `has a ${member} of infinite cost`,
  ];
  return `Every ${set} ${faults.filter(Boolean).join(", or ")}.`;
}

/**
 * Gives an empty answer its reason, so that `summarise` always has rows.
 * @param {(result: Result) => Summary} summarise
 * @param {(result: Result) => string} [cause]
 * @returns {(result: Result) => Summary}
 */
const unlessEmpty = (summarise, cause) => (result) =>
  result.rows.length > 0
    ? summarise(result)
    : { found: "Nothing was found.", standing: whyEmpty(result, cause?.(result)) };

/**
 * For an answer that ends after a chosen number of parts.
 * @param {Result} result
 * @param {number} nParts
 * @param {string} proof
 * @returns {Omit<Summary, "found">}
 */
export function standingOfParts({ options }, nParts, proof) {
  if (nParts < Number(options.top)) return { standing: `${proof} There are no more.` };
  return {
    standing: `${proof} The list is cut short at ${rounded(nParts)}, and there may be more.`,
    cutShortBy: "top",
  };
}

/**
 * For an answer whose search may stop before it has a proof.
 * @param {Row} row
 * @param {string} proof
 * @param {string} bound
 * @returns {Omit<Summary, "found">}
 */
function standingOfSearch(row, proof, bound) {
  if (row.proved) return { standing: `It is proved that ${proof}.` };
  return {
    standing: `This is not proved the best, as the search was cut short. No such group has ${bound}.`,
    cutShortBy: "effort",
  };
}

/**
 * @param {Result} result
 * @param {string} limit
 */
function limited(result, limit) {
  const { member, hasCosts } = wordsFor(result);
  const size = Number(result.options.size);
  const withMustHaves = result.options.including.trim() && "and those that it must include";
  return prose(
    hasCosts ? `with a cost of ${limit} ${rounded(size)}` : `with ${limit} ${counted(size, member)}`,
    withMustHaves,
  );
}

export const subset = unlessEmpty((result) => ({
  found: `The densest group has ${withDensity(result, result.rows[0])}`,
  standing: "It is proved that no group is denser.",
}));

export const communities = unlessEmpty((result) => {
  const count = groupedBy(result.rows, "community").length;
  const opening = count === 1 ? "One group was found. It has" : `${count} separate groups were found. The densest has`;
  return {
    found: `${opening} ${withDensity(result, result.rows[0])}`,
    ...standingOfParts(result, count, "Each is proved the densest in what the earlier ones leave."),
  };
});

export const budget = unlessEmpty(
  (result) => {
    const [row] = result.rows;
    const bound = `more than ${wordsFor(result).weighing(row.upper_bound)}`;
    return {
      found: `The best group found has ${contentsOf(result, row)}.`,
      ...standingOfSearch(row, `no group ${limited(result, "at most")} completes more`, bound),
    };
  },
  (result) => `is too large for a group ${limited(result, "at most")}`,
);

export const atLeast = unlessEmpty((result) => {
  const [row] = result.rows;
  return {
    found: `The densest group found has ${withDensity(result, row)}`,
    ...standingOfSearch(
      row,
      `no group ${limited(result, "at least")} is denser`,
      `a density above ${rounded(row.upper_bound)}`,
    ),
  };
});

export const curve = unlessEmpty((result) => {
  const { rows } = result;
  const { member, weighing } = wordsFor(result);
  const whole = rows[rows.length - 1].total_weight;
  const halfway = rows.find((row) => 2 * Number(row.total_weight) >= Number(whole)) ?? rows[0];
  const nProved = rows.filter((row) => row.proved).length;
  return {
    found: prose(
      `This ranks ${counted(rows.length, member)} by which to add next.`,
      `Those up to rank ${rounded(halfway.rank)} complete ${weighing(halfway.total_weight)}, of ${rounded(whole)} in all.`,
    ),
    standing: prose(
      `The ranking is proved the best at ${rounded(nProved)} of the ${counted(rows.length, "size")}.`,
      nProved < rows.length && "At the others, no group can pass the upper bound.",
    ),
  };
});

export const layers = unlessEmpty((result) => {
  const { rows } = result;
  const { member, per } = wordsFor(result);
  return {
    found: prose(
      `The data has ${counted(rows.length, member)} in ${counted(rows[rows.length - 1].layer, "layer")} of falling density.`,
      `The first layer has ${counted(rows[0].n_elements, member)} and a density of ${rounded(rows[0].density)}, in ${per}.`,
    ),
    standing: "Every layer is exact, and none is left out.",
  };
});

export const cores = unlessEmpty((result) => {
  const { rows } = result;
  const { member, hasCosts, weighing } = wordsFor(result);
  const [innermost] = groupedBy(rows, "core");
  return {
    found: prose(
      `The innermost core holds ${rounded(innermost.length)} of the ${counted(rows.length, member)}.`,
      `Within it, each has at least ${weighing(rows[0].core)}${hasCosts ? " per unit of its cost" : ""}.`,
    ),
    standing: "Every core number is exact, and none is left out.",
  };
});

export const components = unlessEmpty((result) => {
  const { rows } = result;
  const { member } = wordsFor(result);
  const count = rows[rows.length - 1].component;
  const largest = count === 1 ? "" : `The largest holds ${rounded(rows[0].n_elements)}.`;
  return {
    found: prose(`The data has ${counted(rows.length, member)} in ${counted(count, "connected component")}.`, largest),
    standing: "This is exact, and none is left out.",
  };
});

/**
 * @param {Result} result
 * @param {Row[string][]} sizes Of the first block: its sources, targets and edges.
 * @param {string} [more]
 * @returns {Summary}
 */
function ofBlocks(result, [nSources, nTargets, nEdges], more) {
  const [source, target] = idColumns(result.reading);
  const count = groupedBy(result.rows, "block").length;
  const measure = result.options.discount ? ", once the popular are discounted," : "";
  return {
    found: prose(
      count === 1 ? "One block was found. It joins" : `${count} blocks were found. The densest joins`,
      `${rounded(nSources)} from “${source}” to ${rounded(nTargets)} from “${target}”, by ${counted(nEdges, "edge")}.`,
      more,
    ),
    ...standingOfParts(
      result,
      count,
      `Each is proved the densest${measure} among the edges that the earlier ones leave.`,
    ),
  };
}

export const blocks = unlessEmpty((result) => {
  const [row] = result.rows;
  return ofBlocks(result, [row.n_sources, row.n_targets, row.n_edges], `Its density is ${rounded(row.density)}.`);
});

export const blockEdges = unlessEmpty((result) => {
  const [edges] = groupedBy(result.rows, "block");
  return ofBlocks(result, [groupedBy(edges, "source").length, groupedBy(edges, "target").length, edges.length]);
});
