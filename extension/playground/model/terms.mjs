// What each column of an answer means.
import { questions } from "./questions.mjs";

/** @type {Record<string, string>} */
const meanings = {
  community: "The number of the group, from the densest.",
  element: "A member, or a node of a graph.",
  density: "The weight of the sets or edges wholly inside the group, divided by the cost of its members.",
  n_elements: "The number of members in the group.",
  n_sets: "The number of sets or edges wholly inside the group. Those are the ones that it completes.",
  total_weight: "The weight of the sets or edges that are completed. Each weighs 1 unless you chose weights.",
  total_cost: "The cost of the members. Each costs 1 unless you chose costs, so this is the group's size.",
  upper_bound: "What no group of that size can exceed.",
  proved: "1 if no group of that size is better, and 0 if that is not known.",
  rank: "The place in the order in which to add members.",
  gain: "The weight that this member completes. It is often 0, as a set counts only once all its members are in.",
  layer: "Layer 1 is the densest group. Each later one is the densest once the earlier ones are taken for granted.",
  core: "The greatest k such that this member is in a group where everyone is in at least k of the group's sets or edges.",
  component: "Members are in one component if a chain of sets or edges joins them. The largest is number 1.",
  block: "A block is some ids from each of the two columns, with many edges between them. The densest is number 1.",
  side: "The column that the id is from.",
  n_sources: "The number of ids in the block from the first of the two columns.",
  n_targets: "The number from the second.",
  n_edges: "The number of edges between those.",
  weight: "What the edge adds to its block. The discount makes that large where both ends are seldom seen.",
  arc: "The number of the arc's row, among those that were read.",
  mean: "The excess divided by the number of arcs. Every bound would have to give way by this much.",
  excess: "The flow that these nodes need, and cannot get.",
  n_arcs: "The number of arcs between these nodes and the rest.",
  conflict: "One cause of failure: a group of nodes whose needs and means do not add up.",
  kind: "A deficit needs more than it can get. A surplus has more than it can send away.",
  amount: "What this row adds to the size of the conflict. Below 0, it eases the conflict.",
  term: "Whether the row is a node's supply or demand, or the lower or upper bound of an arc at the group's edge.",
  node: "A place in the network, such as a town or a depot.",
  size: "How much the group lacks, or has left over.",
  n_nodes: "The number of nodes in the group.",
  source: "Where the arc starts. An arc is a pipe, line or route between two nodes.",
  target: "Where it ends.",
  lower: "The least that the arc must carry.",
  upper: "The most that it may carry. NULL is no limit.",
  flow: "What the arc carries. Below 0, it runs from the target to the source.",
  cost: "This arc's part of the total cost.",
  unmet: "The total demand that the plan does not meet. It is the same on every row.",
  in_cut: "1 if this arc is one of those that hold the delivery back.",
  demand: "What the node asks for.",
  delivered: "What it gets, when the shortage is shared as evenly as the network allows.",
  shortage: "What it lacks.",
  served: "The share of its demand that it gets, where 1 is all.",
  violation: "How far the flow lies beyond the arc's bound, which is how far that bound must move.",
  penalty: "The violation times the arc's penalty, which is 1 unless you chose a column for it.",
  level: "Arcs that must give way equally form a level. Level 1 is the worst.",
  stretch: "The violation divided by the arc's give, which says how readily its bound moves, and is 1 by default.",
};

/** @type {Record<string, Record<string, string>>} Where a question gives a column another sense. */
const senses = {
  densest_at_least: { upper_bound: "The density that no group of that size or more can exceed." },
  densest_budget: { upper_bound: "The weight that no group within that size can exceed." },
  densest_blocks: { density: "The weight of the block's edges, divided by its size in the chosen shape." },
  densest_block_edges: { source: "An id from the first of the two columns.", target: "An id from the second." },
  densest_layers: { density: "The weight that the layer adds, divided by the cost of its members." },
};

/**
 * @param {string[]} columns
 * @param {string} question
 */
export const meaningsOf = (columns, question) =>
  columns.map((column) => {
    const isOurs = questions[question].columns.split(", ").includes(column);
    return [column, isOurs ? (senses[question]?.[column] ?? meanings[column]) : "As it is in your table."];
  });

/**
 * Whether a column is known to hold amounts. Any other may hold ids, whose digits must not be grouped.
 * @param {string} column
 */
export const isAmount = (column) => Object.hasOwn(meanings, column) && !isId(column);

/** @param {string} column */
export const isId = (column) => ["element", "node", "source", "target", "set_id"].includes(column);
