// The questions, their options, and the SQL that asks them.
import * as groupFigures from "./group_figures.mjs";
import * as groupSentences from "./group_sentences.mjs";
import * as networkFigures from "./network_figures.mjs";
import * as networkSentences from "./network_sentences.mjs";
import { idColumns } from "./roles.mjs";
import { countingTerms, fromClause, includingTerms, sourcesOf, twoSidedSource } from "./sources.mjs";
import { freeName, literal, quoted } from "./text.mjs";

/** @import { Figure, Inquiry, Kind, Options, Pick, Reading, Result, Side, Summary } from "../types.d.mts" */

/**
 * @typedef {object} Question
 * @property {string} title
 * @property {Kind[]} kinds
 * @property {string} columns Those that matter most come first, so that a narrow screen shows them.
 * @property {Partial<Record<keyof Options, string>>} options The label of each that it takes.
 * @property {string} [sizeAs] The option of the function that takes the size of the group.
 * @property {boolean} [hasTwoSides] It reads the two columns of ids as edges between two kinds of thing.
 * @property {boolean} [isByArc] Each row is an arc, to which the table's own columns are added.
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
  discount: false,
});

/** @type {Kind[]} */
const ofSets = ["memberships", "edges"];
const group = "element, density, n_elements, n_sets, total_weight, total_cost";
const including = "Must include, one on each line";
const ofBlocks = { top: "Number of blocks", measure: "Shape", discount: "Discount the popular, to find rings" };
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
    kinds: ofSets,
    hasTwoSides: true,
    columns: "block, side, element, density, n_sources, n_targets, n_edges",
    options: ofBlocks,
    // The first 100 ids of each side come first, so that the 200 rows which are shown hold both sides.
    order: "block, row_number() OVER (PARTITION BY block, side ORDER BY element) > 100, side, element",
    summary: groupSentences.blocks,
    figure: groupFigures.blocks,
  },
  densest_block_edges: {
    title: "Which rows are the evidence for each block or ring?",
    kinds: ofSets,
    hasTwoSides: true,
    columns: "block, source, target, weight",
    options: ofBlocks,
    summary: groupSentences.blockEdges,
    figure: groupFigures.blockEdges,
  },
  flow_conflicts: {
    title: "Can it work, and if not, why?",
    kinds: ["arcs"],
    columns: "conflict, kind, amount, term, node, source, target, size, n_nodes",
    options: {},
    summary: networkSentences.conflicts,
    figure: networkFigures.conflicts,
  },
  flow_plan: {
    title: "Which plan delivers the most, at the least cost?",
    kinds: ["arcs"],
    columns: "flow, source, target, lower, upper, cost, in_cut, unmet, arc",
    isByArc: true,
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
    columns: "violation, source, target, lower, upper, flow, penalty, arc",
    isByArc: true,
    options: {},
    where: "violation > 0",
    order: "violation DESC, arc",
    summary: networkSentences.repair,
    figure: networkFigures.violations,
  },
  flow_bottlenecks: {
    title: "Where are the bottlenecks?",
    kinds: ["arcs"],
    columns: "level, violation, source, target, lower, upper, flow, stretch, arc",
    isByArc: true,
    order: "level, arc",
    options: { top: "Number of levels", relative: "Measure as a share of the bound" },
    summary: networkSentences.bottlenecks,
    figure: networkFigures.violations,
  },
  max_mean_cut: {
    title: "Which nodes lie behind the maximum mean cut?",
    kinds: ["arcs"],
    columns: "node, mean, excess, n_arcs, n_nodes",
    options: {},
    summary: networkSentences.meanCut,
    figure: networkFigures.meanCut,
  },
};

/**
 * The names of the questions that suit a kind.
 * @param {Kind | ""} kind
 */
export const questionsFor = (kind) =>
  Object.keys(questions).filter((name) => questions[name].kinds.some((suited) => suited === kind));

/**
 * Whether a question has no use for a source beside the main one, and would refuse it.
 * @param {string} question
 * @param {string} side
 */
const ignores = (question, side) =>
  questions[question].hasTwoSides || (question === "densest_components" && side === "costs");

/** @param {{ question: string, reading: Reading }} asked */
export const sidesRead = ({ question, reading }) =>
  /** @type {[Side, Pick][]} */ (Object.entries(reading.sides)).filter(([side]) => !ignores(question, side));

/** @param {Inquiry} inquiry */
function optionTerms(inquiry) {
  const { options } = inquiry;
  const { options: taken, sizeAs, kinds, hasTwoSides } = questions[inquiry.question];
  return [
    sizeAs && `${sizeAs} = ${Number(options.size)}`,
    taken.top && `top = ${Number(options.top)}`,
    taken.effort && Number(options.effort) !== 1 && `effort = ${Number(options.effort)}`,
    taken.measure && `measure = ${literal(options.measure)}`,
    taken.relative && options.relative && "relative = 1",
    ...(taken.including ? includingTerms(inquiry) : []),
    taken.discount && options.discount && "discount = 1",
    hasTwoSides && options.repeats && `distinct_sets = ${options.repeats}`,
    ...(kinds.includes("arcs") || hasTwoSides ? [] : countingTerms(inquiry)),
  ];
}

/**
 * The columns of the question, without those that could only repeat another.
 * @param {Inquiry} inquiry
 */
function columnsOf(inquiry) {
  const { isWeighted, hasCosts } = groupSentences.wordsFor(inquiry);
  const { cost, upper_penalty, lower_penalty } = inquiry.reading.columns;
  const columns = questions[inquiry.question].columns.split(", ");
  const idle = [
    !isWeighted && columns.includes("n_sets") && "total_weight",
    !hasCosts && "total_cost",
    !cost && "cost",
    !upper_penalty && !lower_penalty && "penalty",
  ];
  return columns.filter((column) => !idle.includes(column));
}

/**
 * A column as the query selects it. The sides of a block get the names of their columns.
 * @param {string} column
 * @param {Reading} reading
 */
function termOf(column, reading) {
  if (column !== "side") return column;
  const [sources, targets] = idColumns(reading).map(literal);
  return `iif(side = 'source', ${sources}, ${targets}) AS side`;
}

/**
 * The query of the function, with no order.
 * @param {Inquiry} inquiry
 */
function selectOf(inquiry) {
  const { question, reading } = inquiry;
  const [[, main], ...sides] = Object.entries(sourcesOf(inquiry));
  const taken = sides.filter(([side]) => !ignores(question, side));
  const options = [...optionTerms(inquiry), questions[question].where].filter(Boolean).join(" AND ");
  const conditions = [...taken.map(([name, sql]) => `${name} = ${sql}`), options].filter(Boolean);
  const terms = columnsOf(inquiry).map((column) => termOf(column, reading));
  const lines = [
    `SELECT ${terms.join(", ")}`,
    `  FROM ${question}(\n    ${questions[question].hasTwoSides ? twoSidedSource(inquiry) : main})`,
    conditions.length > 0 && ` WHERE ${conditions.join("\n   AND ")}`,
  ];
  return lines.filter(Boolean).join("\n");
}

/**
 * Adds the table's own columns to the answer for each arc, so that parallel arcs can be told apart. The rows are
 * numbered once, for both the solver and the join.
 * @param {Inquiry} inquiry
 * @param {string[]} own
 */
function withOwnColumns(inquiry, own) {
  const { reading, names } = inquiry;
  const tables = Object.values(names).map((name) => name.slice(1, -1));
  const [numbered, solved] = ["numbered", "solved"].map((name) => freeName(name, tables));
  const line = freeName("line", inquiry.columns);
  const ofNumbered = {
    ...inquiry,
    reading: { ...reading, filter: { ...reading.filter, column: "" } },
    names: { ...names, [reading.table]: numbered },
  };
  const taken = questions[inquiry.question].columns.split(", ");
  const terms = own.map((column) => {
    const name = freeName(column, taken, () => `${column} in the table`);
    return `${numbered}.${quoted(column)}${name === column ? "" : ` AS ${quoted(name)}`}`;
  });
  return [
    `WITH ${numbered} AS MATERIALIZED (SELECT row_number() OVER () AS ${line}, * FROM ${fromClause(inquiry)}),`,
    `${solved} AS MATERIALIZED (\n${selectOf(ofNumbered)})`,
    `SELECT * FROM (SELECT ${solved}.*, ${terms.join(", ")} FROM ${solved} JOIN ${numbered} ON ${line} = ${solved}.arc)`,
  ].join("\n");
}

/** @param {Inquiry} inquiry */
export function sqlFor(inquiry) {
  const { order, isByArc } = questions[inquiry.question];
  const { source, target, lower, upper } = inquiry.reading.columns;
  const own = isByArc ? inquiry.columns.filter((column) => ![source, target, lower, upper].includes(column)) : [];
  return `${own.length > 0 ? withOwnColumns(inquiry, own) : selectOf(inquiry)}${order ? `\n ORDER BY ${order}` : ""};`;
}
