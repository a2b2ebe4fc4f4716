// The SQL for each question.
import { literal } from "./text.mjs";

/** @import { Sources } from "./types.d.mts" */
/** @typedef {{ title: string, call: string, columns: string, where?: string[] }} Question */

const group = "element, density, n_elements, n_sets, total_weight";

/** @type {Question[]} */
const aboutSets = [
  {
    title: "What are the densest separate groups?",
    call: "densest_communities",
    columns: `community, ${group}`,
    where: ["top = 5", "min_set_size = 2"],
  },
  { title: "Which one group is densest?", call: "densest_subset", columns: group, where: ["min_set_size = 2"] },
  {
    title: "Which group of at most 10 completes the most?",
    call: "densest_budget",
    columns: `${group}, upper_bound, proved`,
    where: ["budget = 10"],
  },
  {
    title: "Which group of 5 or more is densest?",
    call: "densest_at_least",
    columns: `${group}, upper_bound, proved`,
    where: ["min_cost = 5"],
  },
  {
    title: "How dense is each element's part of the data?",
    call: "densest_layers",
    columns: "layer, element, density",
  },
  { title: "What is each element's core number?", call: "densest_cores", columns: "element, core" },
];

/** @type {Question} */
const aboutSides = {
  title: "Which sources and targets belong together?",
  call: "densest_blocks",
  columns: "block, side, element, density",
  where: ["top = 5"],
};

const arc = "source, target, lower, upper, flow, violation";

/** @type {Question[]} */
const aboutNetworks = [
  { title: "Where are the bottlenecks?", call: "flow_bottlenecks", columns: `level, ${arc}`, where: ["top = 3"] },
  { title: "What is the least that must change?", call: "flow_repair", columns: arc, where: ["violation > 0"] },
  { title: "Who goes short if nothing changes?", call: "flow_shortage", columns: "*" },
];

/** @param {Sources} sources */
export function questionsFor(sources) {
  if (sources.arcs) return aboutNetworks;
  return sources.edges ? [...aboutSets, aboutSides] : sources.memberships ? aboutSets : [];
}

/**
 * @param {Omit<Question, "title">} question
 * @param {Sources} sources
 */
export function sqlFor({ call, columns, where = [] }, sources) {
  const terms = [...Object.entries(sources).map(([name, text]) => `${name} = ${literal(text)}`), ...where];
  return `SELECT ${columns}\n  FROM ${call}\n WHERE ${terms.join("\n   AND ")};`;
}

/**
 * The sources that `sql` sets by name, as those of sqlFor do.
 * @param {string} sql
 * @returns {Sources}
 */
export function sourcesIn(sql) {
  const terms = sql.matchAll(/\b(memberships|edges|arcs)\s*=\s*'((?:[^']|'')*)'/g);
  return Object.fromEntries(Array.from(terms, ([, name, text]) => [name, text.replaceAll("''", "'")]));
}
