// What the picture of each answer about a network shows.
import { barsOf, isFlat } from "./figures.mjs";
import { nameOfArc } from "./network_sentences.mjs";
import { groupedBy, largestFirst, total } from "./rows.mjs";
import { idRows } from "./sources.mjs";
import { counted, percent, rounded, shown } from "./text.mjs";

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
  if (arcs.length > MOST_ARCS) return fallback;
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
  return upper === null || Number(flow) < 0 ? rounded(flow) : `${rounded(flow)} of ${rounded(upper)}`;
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
  return wholeNetwork(result, used, markOf, tellsNothing ? { ...barsOfSources(used), key: bars.key } : bars, caption);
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
      meaning: `The terms of conflict ${conflict}, which has the fewest nodes. They add up to a ${kind} of ${rounded(size)}.`,
      which: "the largest",
      key: ["Eases the conflict", "Causes it"],
    },
  );
}

/** @param {Result} result */
export function conflicts({ rows }) {
  const causes = groupedBy(rows, "conflict");
  // A deficit and a surplus are often two sides of one cut, and the smaller side tells more.
  if (causes.length <= 2) return barsOfTerms(largestFirst(causes, ([first]) => -Number(first.n_nodes))[0]);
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
      meaning: "Each bar is the size of a conflict.",
      which: "the largest",
      key: ["Surplus: has more than it can send", "Deficit: needs more than it can get"],
    },
  );
}
