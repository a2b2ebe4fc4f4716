// What each answer about a network says, in words.
import { isFiltered } from "./filters.mjs";
import { standingOfParts } from "./group_sentences.mjs";
import { groupedBy, total } from "./rows.mjs";
import { idRows, nodesWithAmounts } from "./sources.mjs";
import { counted, listed, percent, prose, rounded, roundedApart, shown } from "./text.mjs";

/** @import { Result, Row, Summary } from "../types.d.mts" */

/** @param {Row} arc */
export const nameOfArc = (arc) => `${shown(arc.source)} → ${shown(arc.target)}`;

/**
 * Says which of the chosen columns this question has no use for.
 * @param {Result} result
 * @param {RegExp} unusedRoles
 */
function unused({ reading }, unusedRoles) {
  const columns = Object.entries(reading.columns).filter(([role, column]) => column && unusedRoles.test(role));
  return columns.length > 0 && `This question does not look at ${listed(columns.map(([, column]) => `“${column}”`))}.`;
}

/**
 * For an empty answer from a network that may just be empty.
 * @param {Result} result
 * @param {string} found
 * @returns {Summary}
 */
function feasible(result, found) {
  const { terms, from } = idRows(result);
  const ends = `SELECT ${terms[0]} AS one, ${terms[1]} AS other FROM ${from}`;
  if (result.select(`SELECT 1 FROM (${ends}) WHERE one <> '' AND other <> '' LIMIT 1`).length === 0) {
    const cause = isFiltered(result.reading) ? "passes the filter and has both ends" : "has both ends";
    return { found: "The network has no arcs.", standing: `No row ${cause}.` };
  }
  const standing = result.reading.sides.supplies
    ? "It is proved that some flow meets every bound, supply and demand."
    : "It is proved that some flow meets every bound. No supplies or demands were given, so none was tested.";
  return { found, standing };
}

/**
 * @param {Result} result
 * @returns {Summary}
 */
export function conflicts(result) {
  if (result.rows.length === 0) return feasible(result, "The network works: it has no conflict.");
  const causes = groupedBy(result.rows, "conflict").map(([first]) => first);
  const [deficits, surpluses] = ["deficit", "surplus"].map((kind) => causes.filter((cause) => cause.kind === kind));
  /** @type {(some: Row[], one: string, many: string) => string} */
  const groups = (some, one, many) =>
    some.length === 1
      ? `One group of ${counted(some[0].n_nodes, "node")} ${one}`
      : `${rounded(some.length)} groups of nodes ${many}`;
  return {
    found: prose(
      deficits.length > 0
        ? "The network cannot work."
        : "The network cannot work, as its lower bounds force more flow into some nodes than they can take or pass on.",
      deficits.length > 0 && `${groups(deficits, "lacks", "lack")} ${rounded(total(deficits, "size"))} in all.`,
      surpluses.length > 0 &&
        `${groups(surpluses, "is", "are")} left with ${rounded(total(surpluses, "size"))} too much.`,
    ),
    standing: "Each conflict is proved by its rows, whose amounts add up to its size.",
  };
}

/**
 * All that leaves the nodes which send more than they get.
 * @param {Row[]} arcs
 */
function deliveryOf(arcs) {
  /** @type {Map<string, { net: number, through: number }>} */
  const nodes = new Map();
  for (const arc of arcs) {
    for (const [node, outflow] of [
      [arc.source, Number(arc.flow)],
      [arc.target, -Number(arc.flow)],
    ]) {
      const { net, through } = nodes.get(shown(node)) ?? { net: 0, through: 0 };
      nodes.set(shown(node), { net: net + Number(outflow), through: through + Math.abs(Number(outflow)) });
    }
  }
  const senders = [...nodes.values()].filter(({ net, through }) => net > 1e-12 * through); // less is rounding
  return senders.reduce((sum, { net }) => sum + net, 0);
}

/** @param {Result} result */
function totalDemand(result) {
  const pick = result.reading.sides.supplies;
  if (!pick) return 0;
  const { terms, from } = nodesWithAmounts(pick, result);
  const rows = result.select(`SELECT ${terms.join(", ")} FROM ${from}`);
  const amount = (/** @type {Row[string]} */ cell) => Number(String(cell ?? 0).replace(/inf(inity)?/i, "Infinity"));
  const demands = rows.map(([node, ...cells]) => {
    const [supply, demand] = pick.columns.supply ? cells : [0, ...cells];
    return node === null || node === "" ? 0 : Math.max(0, amount(demand)) + Math.max(0, -amount(supply));
  });
  return demands.reduce((sum, demand) => sum + demand, 0);
}

/**
 * @param {Result} result
 * @returns {Summary}
 */
export function plan(result) {
  const { rows, reading } = result;
  if (rows.length === 0) return feasible(result, "There is nothing to plan.");
  const [demand, unmet] = [totalDemand(result), Number(rows[0].unmet)];
  const delivery = Number.isFinite(demand) ? demand - unmet : deliveryOf(rows);
  const isMet = unmet === 0;
  let delivered = `delivers ${rounded(delivery)}`;
  if (demand === 0) delivered = "has no demand to meet, and only keeps to the bounds";
  else if (isMet) delivered = `meets the whole demand of ${rounded(demand)}`;
  else if (Number.isFinite(demand)) delivered = `delivers ${roundedApart(delivery, demand).join(" of the ")} demanded`;
  const nInCut = rows.filter((row) => row.in_cut).length;
  return {
    found: prose(
      `The best plan ${delivered}${reading.columns.cost ? `, at a cost of ${rounded(total(rows, "cost"))}` : ""}.`,
      !isMet && Number.isFinite(unmet) && `That leaves ${rounded(unmet)} unmet.`,
      !isMet && (nInCut > 0 ? `It is held back by ${counted(nInCut, "arc")}.` : "No more supply can reach the rest."),
    ),
    standing: `It is proved that no plan delivers more${reading.columns.cost ? ", or as much for less" : ""}.`,
  };
}

/**
 * @param {Result} result
 * @returns {Summary}
 */
export function shortage({ rows, reading }) {
  if (rows.length === 0) {
    const cause = reading.sides.supplies
      ? "No supply is below 0, and no demand above it."
      : "No supplies or demands were given.";
    return { found: "No node has a demand, so no one can go short.", standing: cause };
  }
  const short = rows.filter((row) => Number(row.shortage) > 0);
  const demand = rounded(total(rows, "demand"));
  if (short.length === 0)
    return {
      found: `No one goes short: the whole demand of ${demand} is met.`,
      standing: "That is proved, within every bound.",
    };
  return {
    found: prose(
      `${rounded(short.length)} of the ${counted(rows.length, "node")} with a demand ${short.length === 1 ? "goes" : "go"} short,`,
      `by ${rounded(total(short, "shortage"))} in all, of the ${demand} demanded.`,
      `The worst off get ${percent(Number(rows[0].served))} of their demand.`,
    ),
    standing: reading.sides.supplies?.columns.priority
      ? "It is proved that no priority could get more without taking from an earlier one. Within each, the shares are fair."
      : "It is proved that no flow delivers more, or gives the worst off a larger share.",
  };
}

/**
 * @param {Result} result
 * @returns {Summary}
 */
export function repair(result) {
  const { rows, reading } = result;
  if (rows.length === 0) return feasible(result, "Nothing needs to change.");
  const hasPenalties = reading.columns.upper_penalty || reading.columns.lower_penalty;
  const penalty = hasPenalties ? `, for a penalty of ${rounded(total(rows, "penalty"))}` : "";
  return {
    found: prose(
      `The least repair moves ${counted(rows.length, "bound")}, by ${rounded(total(rows, "violation"))} in all${penalty}.`,
      rows.length > 1 && `The largest change is ${rounded(rows[0].violation)}, on ${nameOfArc(rows[0])}.`,
    ),
    standing: prose(
      `It is proved that no repair has a smaller ${hasPenalties ? "penalty" : "total"}, though others may tie.`,
      unused(result, /give$/),
    ),
  };
}

/**
 * @param {Result} result
 * @returns {Summary}
 */
export function bottlenecks(result) {
  const { rows, options } = result;
  if (rows.length === 0) return feasible(result, "The network has no bottleneck.");
  const levels = groupedBy(rows, "level");
  const [worst] = levels;
  const hasGives = result.reading.columns.upper_give || result.reading.columns.lower_give;
  let by = rounded(rows[0].stretch);
  if (options.relative) by = `${percent(Number(rows[0].stretch))} of its bound`;
  else if (hasGives) by += " for each unit of its give";
  const proof = prose(
    "It is proved that no flow makes the worst any smaller.",
    unused(result, options.relative ? /(penalty|give)$/ : /penalty$/),
  );
  return {
    found: prose(
      `${counted(rows.length, "arc")} must give way, in ${counted(levels.length, "level")} of severity.`,
      `At the worst, ${worst.length === 1 ? nameOfArc(rows[0]) : `each of ${worst.length} arcs`} gives way by ${by}.`,
    ),
    ...standingOfParts(result, levels.length, proof),
  };
}

/**
 * @param {Result} result
 * @returns {Summary}
 */
export function meanCut(result) {
  if (result.rows.length === 0) return feasible(result, "No group of nodes lacks any flow, so there is no such cut.");
  const [{ n_nodes, excess, n_arcs, mean }] = result.rows;
  return {
    found: prose(
      `A group of ${counted(n_nodes, "node")} lacks ${rounded(excess)}, and has ${counted(n_arcs, "arc")} at its border.`,
      `That is a mean of ${rounded(mean)} for each arc.`,
    ),
    standing: prose(
      "It is proved that no cut has a greater mean. Here every bound may move, even so far that an arc runs backwards.",
      unused(result, /(cost|penalty|give)$/),
    ),
  };
}
