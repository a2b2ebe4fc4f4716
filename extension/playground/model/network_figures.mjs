// What the picture of each answer about a network shows.
import { barsOf, gridOf, isFlat } from "./figures.mjs";
import { nameOfArc } from "./network_sentences.mjs";
import { groupedBy, largestFirst, total } from "./rows.mjs";
import { idRows, sourcesOf } from "./sources.mjs";
import { counted, percent, rounded, roundedApart, shown } from "./text.mjs";

/** @import { Bars, Diagram, Result, Row } from "../types.d.mts" */

const MOST_ARCS = 24;

/**
 * The whole network with the arcs of the answer marked, if it is small, or else `fallback`.
 * @param {Result} result
 * @param {Row[]} marked
 * @param {(arc: Row) => { text: string, series: number }} markOf
 * @param {Bars} fallback
 * @param {string} caption
 * @returns {Bars | Diagram}
 */
function wholeNetwork(result, marked, markOf, fallback, caption) {
  const { terms, from } = idRows(result);
  const ends = `SELECT ${terms[0]} AS one, ${terms[1]} AS other FROM ${from}`;
  const arcs = result.select(`SELECT * FROM (${ends}) WHERE one <> '' AND other <> '' LIMIT ${MOST_ARCS + 1}`);
  const hasLoop = arcs.some(([source, target]) => shown(source) === shown(target)); // which the layout cannot draw
  if (arcs.length > MOST_ARCS || hasLoop) return fallback;
  /** @type {Diagram["links"]} */
  const links = arcs.map(([source, target]) => ({ source: shown(source), target: shown(target) }));
  for (const arc of marked) {
    const link = links.find(
      (each) => each.source === shown(arc.source) && each.target === shown(arc.target) && !each.label,
    );
    if (!link) return fallback; // its ends are spelt in two ways
    const { text, series } = markOf(arc);
    Object.assign(link, { label: text, series });
  }
  const ids = new Set(links.flatMap((link) => [link.source, link.target]));
  const nodes = Array.from(ids, (id) => ({ id, label: id }));
  return { type: "diagram", isNetwork: true, nodes, links, key: fallback.key, caption, fallback };
}

/** @param {Result} result */
export function violations(result) {
  /** @param {Row} arc */
  const markOf = ({ flow, lower, upper, violation }) =>
    Number(flow) < Number(lower)
      ? { text: `${rounded(violation)} under ${rounded(lower)}`, series: 0 }
      : { text: `${rounded(violation)} over ${rounded(upper)}`, series: 1 };
  const { rows } = result;
  const sum = rounded(total(rows, "violation"));
  const bars = barsOf(
    largestFirst(rows, (arc) => arc.violation),
    (arc) => ({ label: nameOfArc(arc), value: Number(arc.violation), ...markOf(arc) }),
    {
      meaning: `Each bar is how far an arc goes beyond its bound. The table's arcs add up to ${sum}.`,
      which: "the largest",
      key: ["Under its lower bound", "Over its upper bound"],
    },
  );
  return wholeNetwork(
    result,
    rows,
    markOf,
    bars,
    "The whole network. The table has the coloured arcs, and not the grey ones.",
  );
}

/** @param {Row[]} arcs */
function barsOfSources(arcs) {
  const sources = groupedBy(arcs, "source").map((from) => ({
    from,
    value: from.reduce((sum, arc) => sum + Math.abs(Number(arc.flow)), 0),
  }));
  return barsOf(
    largestFirst(sources, ({ value }) => value),
    ({ from, value }) => ({
      label: `From ${shown(from[0].source)}, on ${counted(from.length, "arc")}`,
      value,
      text: rounded(value),
    }),
    { meaning: "Each bar adds up the table's flows from one source.", which: "the largest" },
  );
}

/**
 * An arc can hold the delivery back by either of its bounds.
 * @param {Row} arc
 */
function flowWithBound({ flow, upper, in_cut }) {
  if (in_cut && (upper === null || Number(flow) < Number(upper))) return `${rounded(flow)}, its least`;
  return upper === null || Number(flow) < 0 ? rounded(flow) : roundedApart(Number(flow), Number(upper)).join(" of ");
}

/**
 * The plan of a small transport problem, in which every arc leads from a supplier straight to a customer.
 * @param {Row[]} arcs
 * @param {string[]} key
 */
function transportGrid(arcs, key) {
  const [sources, targets] = ["source", "target"].map((end) => new Set(arcs.map((arc) => shown(arc[end]))));
  if (Math.min(sources.size, targets.size) < 2 || [...sources].some((node) => targets.has(node))) return undefined;
  /** @param {Row[]} parallel */
  const cellOf = (parallel) => {
    const text = parallel.map((arc) => rounded(arc.flow)).join(" + ");
    if (parallel.some((arc) => arc.in_cut)) return { text, series: 1 };
    return { text, series: parallel.some((arc) => Number(arc.flow) !== 0) ? 0 : undefined };
  };
  return gridOf(arcs, cellOf, { key, caption: "Each cell is the flow between two places, and a blank is no arc." });
}

/** @param {Result} result */
export function plan(result) {
  /** @param {Row} arc */
  const markOf = (arc) => ({ text: flowWithBound(arc), series: arc.in_cut ? 1 : 0 });
  const used = result.rows.filter((arc) => Number(arc.flow) !== 0 || arc.in_cut);
  if (used.length === 0) return undefined;
  const hasCut = used.some((arc) => arc.in_cut);
  const byFlow = largestFirst(used, (arc) => Math.abs(Number(arc.flow)));
  const bars = barsOf(
    largestFirst(byFlow, (arc) => arc.in_cut),
    (arc) => ({ label: nameOfArc(arc), value: Math.abs(Number(arc.flow)), ...markOf(arc) }),
    {
      meaning: "Each bar is the flow on an arc that is in use, beside its upper bound.",
      which: hasCut ? "those that hold the delivery back, and then the largest" : "the largest",
      key: ["Carries flow", "Holds the delivery back"],
    },
  );
  const caption =
    "The whole network, with each flow and its upper bound. Grey arcs carry nothing, and a flow below 0 runs against its arrow.";
  const tellsNothing = !hasCut && isFlat(byFlow.map((arc) => Math.abs(Number(arc.flow))));
  const fallback = tellsNothing ? { ...barsOfSources(used), key: bars.key } : bars;
  return transportGrid(result.rows, bars.key) ?? wholeNetwork(result, used, markOf, fallback, caption);
}

/** @param {Result} result */
export function shortage({ rows }) {
  const short = largestFirst(
    rows.filter((row) => Number(row.shortage) > 0),
    (row) => row.shortage,
  );
  if (short.length === 0) return undefined;
  const areTied = isFlat(short.map((row) => Number(row.shortage)));
  const parts = areTied ? groupedBy(short, "served") : short.map((row) => [row]);
  /** @param {Row[]} nodes */
  const barOf = (nodes) => ({
    label: shown(nodes[0].node) + (nodes.length > 1 ? ` and ${rounded(nodes.length - 1)} more` : ""),
    value: total(nodes, "shortage"),
    text: `${rounded(total(nodes, "shortage"))} short of ${rounded(total(nodes, "demand"))}; ${percent(Number(nodes[0].served))} served`,
  });
  return barsOf(
    largestFirst(parts, (nodes) => total(nodes, "shortage")),
    barOf,
    {
      meaning: areTied
        ? "Each bar is what the nodes that get one share of their demand lack in all."
        : "Each bar is what a node lacks.",
      which: "those that lack most",
    },
  );
}

/** @param {Row[]} terms Of one conflict. */
function barsOfTerms(terms) {
  /** @param {Row} row */
  const barOf = (row) => ({
    label: row.source === null ? `The ${row.term} of ${shown(row.node)}` : `The ${row.term} bound of ${nameOfArc(row)}`,
    value: Math.abs(Number(row.amount)),
    text: rounded(row.amount),
    series: Number(row.amount) > 0 ? 1 : 0,
  });
  const { conflict, kind, size } = terms[0];
  return barsOf(
    largestFirst(terms, (row) => Math.abs(Number(row.amount))),
    barOf,
    {
      meaning: `The terms of conflict ${conflict}. They add up to a ${kind} of ${rounded(size)}.`,
      which: "the largest",
      key: ["Eases the conflict", "Causes it"],
    },
  );
}

/** @param {Result} result */
export function conflicts({ rows }) {
  // As in the sentence, deficits come first. A surplus beside them is often just the other side of their cut.
  const causes = groupedBy(rows, "conflict").filter(([first]) => first.kind === rows[0].kind);
  if (causes.length === 1) return barsOfTerms(causes[0]);
  /** @param {Row[]} terms */
  const barOf = (terms) => {
    const [{ conflict, n_nodes, size, kind }] = terms;
    const [chief] = largestFirst(terms, (term) => term.amount);
    return {
      label: `Conflict ${conflict}: ${shown(chief.node)} ${n_nodes === 1 ? "alone" : `and ${rounded(Number(n_nodes) - 1)} more`}`,
      value: Number(size),
      text: rounded(size),
      series: kind === "deficit" ? 1 : 0,
    };
  };
  return barsOf(
    largestFirst(causes, ([first]) => first.size),
    barOf,
    {
      meaning: `Each bar is the size of a ${rows[0].kind}.`,
      which: "the largest",
      key: ["Surplus: has more than it can send", "Deficit: needs more than it can get"],
    },
  );
}

/** @param {Result} result */
export function meanCut(result) {
  const { arcs, supplies = "NULL" } = sourcesOf(result);
  const crossing = result
    .select(`SELECT source, target, lower, upper, direction = 'in' FROM max_mean_cut_arcs(${arcs}, ${supplies})`)
    .map(([source, target, lower, upper, isEntering]) => ({
      source,
      target,
      bound: isEntering ? upper : lower,
      isEntering,
    }));
  /** @param {Row} arc */
  const markOf = ({ bound, isEntering }) =>
    isEntering ? { text: `at most ${rounded(bound)}`, series: 0 } : { text: `at least ${rounded(bound)}`, series: 1 };
  const sizeOf = (/** @type {Row} */ arc) => Math.abs(Number(arc.bound));
  const bars = barsOf(
    largestFirst(crossing, sizeOf),
    (arc) => ({ label: nameOfArc(arc), value: sizeOf(arc), ...markOf(arc) }),
    {
      meaning: "Each bar is the bound of an arc that crosses the cut.",
      which: "the largest",
      key: ["Enters the nodes of the table", "Leaves them", "In the table"],
    },
  );
  const figure = wholeNetwork(result, crossing, markOf, bars, "The whole network, with the arcs that cross the cut.");
  const behind = new Set(result.rows.map((row) => shown(row.node)));
  for (const node of figure.type === "diagram" ? figure.nodes : []) node.series = behind.has(node.id) ? 2 : undefined;
  return figure;
}
