// The questions, their options, and the SQL that asks them.
import * as groupFigures from "./group_figures.mjs";
import * as groupSentences from "./group_sentences.mjs";
import * as networkFigures from "./network_figures.mjs";
import * as networkSentences from "./network_sentences.mjs";
import { countingTerms, includingTerms, sourcesOf } from "./sources.mjs";
import { literal } from "./text.mjs";

/** @import { Figure, Inquiry, Kind, Options, Result, Summary } from "../types.d.mts" */

/**
 * @typedef {object} Question
 * @property {string} title
 * @property {Kind[]} kinds
 * @property {string} columns Those that matter most come first, so that a narrow screen shows them.
 * @property {Partial<Record<keyof Options, string>>} options The label of each that it takes.
 * @property {string} [sizeAs] The option of the function that takes the size of the group.
 * @property {string} [where]
 * @property {string} [order]
 * @property {(result: Result) => Summary} summary
 * @property {(result: Result) => Figure | undefined} figure For an answer with rows.
 */

/** @returns {Options} */
export const defaultOptions = () => ({
  size: "5",
  top: "5",
  effort: "1",
  minSetSize: "1",
  including: "",
  measure: "sum",
  distinctSets: false,
  repeats: "",
  loops: "",
  relative: false,
});

/** @type {Kind[]} */
const ofSets = ["memberships", "edges"];
const group = "element, density, n_elements, n_sets, total_weight, total_cost";
const including = "Must include, one on each line";
const search = { effort: "Effort of the search", including };

/** @type {Record<string, Question>} By the name of the function. The first of each kind is asked first. */
export const questions = {
  densest_communities: {
    title: "What are the densest separate groups?",
    kinds: ofSets,
    columns: `community, ${group}`,
    options: { top: "Number of groups" },
    summary: groupSentences.communities,
    figure: groupFigures.groups,
  },
  densest_subset: {
    title: "Which one group is densest?",
    kinds: ofSets,
    columns: group,
    options: {},
    summary: groupSentences.subset,
    figure: groupFigures.groups,
  },
  densest_budget: {
    title: "Which group of a given size completes the most?",
    kinds: ofSets,
    columns: `${group}, upper_bound, proved`,
    options: { size: "Size, at most", ...search },
    sizeAs: "budget",
    summary: groupSentences.budget,
    figure: groupFigures.groups,
  },
  densest_at_least: {
    title: "Which group of a given size or more is densest?",
    kinds: ofSets,
    columns: `${group}, upper_bound, proved`,
    options: { size: "Size, at least", ...search },
    sizeAs: "min_cost",
    summary: groupSentences.atLeast,
    figure: groupFigures.groups,
  },
  densest_curve: {
    title: "What should be added next, at every size?",
    kinds: ofSets,
    columns: "rank, element, gain, total_weight, total_cost, upper_bound, proved",
    options: { including },
    summary: groupSentences.curve,
    figure: groupFigures.curve,
  },
  densest_layers: {
    title: "How dense is each part of the data?",
    kinds: ofSets,
    columns: "layer, element, density, n_elements",
    options: {},
    summary: groupSentences.layers,
    figure: groupFigures.layers,
  },
  densest_cores: {
    title: "How deep in the core is each one?",
    kinds: ofSets,
    columns: "element, core",
    options: {},
    summary: groupSentences.cores,
    figure: groupFigures.cores,
  },
  densest_components: {
    title: "What is connected to what?",
    kinds: ofSets,
    columns: "component, element, n_elements, n_sets",
    options: {},
    summary: groupSentences.components,
    figure: groupFigures.components,
  },
  densest_blocks: {
    title: "Which on the one side belong with which on the other?",
    kinds: ["edges"],
    columns: "block, side, element, density, n_sources, n_targets, n_edges",
    options: { top: "Number of blocks", measure: "Shape" },
    summary: groupSentences.blocks,
    figure: groupFigures.blocks,
  },
  flow_conflicts: {
    title: "Can it work, and if not, why?",
    kinds: ["arcs"],
    columns: "conflict, kind, amount, term, node, source, target, size, n_nodes",
    options: {},
    order: "n_nodes, conflict, abs(amount) DESC",
    summary: networkSentences.conflicts,
    figure: networkFigures.conflicts,
  },
  flow_plan: {
    title: "Which plan delivers the most, at the least cost?",
    kinds: ["arcs"],
    columns: "flow, source, target, lower, upper, cost, in_cut, unmet",
    options: {},
    order: "abs(flow) DESC, arc",
    summary: networkSentences.plan,
    figure: networkFigures.plan,
  },
  flow_shortage: {
    title: "Who goes short if nothing changes?",
    kinds: ["arcs"],
    columns: "node, shortage, demand, delivered, served",
    options: {},
    summary: networkSentences.shortage,
    figure: networkFigures.shortage,
  },
  flow_repair: {
    title: "What is the least that must change?",
    kinds: ["arcs"],
    columns: "violation, source, target, lower, upper, flow, penalty",
    options: {},
    where: "violation > 0",
    order: "violation DESC, arc",
    summary: networkSentences.repair,
    figure: networkFigures.violations,
  },
  flow_bottlenecks: {
    title: "Where are the bottlenecks?",
    kinds: ["arcs"],
    columns: "level, violation, source, target, lower, upper, flow, stretch",
    options: { top: "Number of levels", relative: "Measure as a share of the bound" },
    summary: networkSentences.bottlenecks,
    figure: networkFigures.violations,
  },
};

/**
 * The names of the questions that suit a kind.
 * @param {Kind | ""} kind
 */
export const questionsFor = (kind) =>
  Object.keys(questions).filter((name) => questions[name].kinds.some((suited) => suited === kind));

/**
 * Whether the function has no use for the costs of members, and would refuse them.
 * @param {string} question
 */
export const ignoresCosts = (question) => question === "densest_components" || question === "densest_blocks";

/** @param {Inquiry} inquiry */
function optionTerms(inquiry) {
  const { options } = inquiry;
  const { options: taken, sizeAs, kinds } = questions[inquiry.question];
  return [
    sizeAs && `${sizeAs} = ${Number(options.size)}`,
    taken.top && `top = ${Number(options.top)}`,
    taken.effort && Number(options.effort) !== 1 && `effort = ${Number(options.effort)}`,
    taken.measure && `measure = ${literal(options.measure)}`,
    taken.relative && options.relative && "relative = 1",
    ...(taken.including ? includingTerms(inquiry) : []),
    ...(kinds.includes("arcs") ? [] : countingTerms(inquiry)),
  ];
}

/**
 * The columns of the question, without those that could only repeat another.
 * @param {Inquiry} inquiry
 */
export function columnsOf(inquiry) {
  const { isWeighted, hasCosts } = groupSentences.wordsFor(inquiry);
  const { cost, upper_penalty, lower_penalty } = inquiry.reading.columns;
  const columns = questions[inquiry.question].columns.split(", ");
  const idle = [
    !isWeighted && columns.includes("n_sets") && "total_weight",
    !hasCosts && "total_cost",
    !cost && "cost",
    !upper_penalty && !lower_penalty && "penalty",
  ];
  return columns.filter((column) => !idle.includes(column)).join(", ");
}

/**
 * The function with its main source.
 * @param {Inquiry} inquiry
 */
export const callOf = (inquiry) => `${inquiry.question}(\n    ${Object.values(sourcesOf(inquiry))[0]})`;

/** @param {Inquiry} inquiry */
export function sqlFor(inquiry) {
  const { where, order } = questions[inquiry.question];
  const sides = Object.entries(sourcesOf(inquiry)).slice(1);
  const taken = sides.filter(([name]) => name !== "costs" || !ignoresCosts(inquiry.question));
  const options = [...optionTerms(inquiry), where].filter(Boolean).join(" AND ");
  const conditions = [...taken.map(([name, sql]) => `${name} = ${sql}`), options].filter(Boolean);
  const lines = [
    `SELECT ${columnsOf(inquiry)}`,
    `  FROM ${callOf(inquiry)}`,
    conditions.length > 0 && ` WHERE ${conditions.join("\n   AND ")}`,
    order && ` ORDER BY ${order}`,
  ];
  return `${lines.filter(Boolean).join("\n")};`;
}
