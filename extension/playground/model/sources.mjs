// From a reading to the SQL of its sources.
import { isFiltered } from "./filters.mjs";
import { idColumns, kinds } from "./roles.mjs";
import { literal, quoted } from "./text.mjs";

/** @import { Inquiry, Kind, Pick, Reading, Rows } from "../types.d.mts" */

const LONGEST_LINE = 75;

/**
 * The SQL for the ids of a column, with the cures that the user has chosen.
 * @param {string} column
 * @param {Reading} reading
 */
function idsIn(column, reading) {
  let ids = quoted(column);
  for (const word of reading.missingWords) ids = `nullif(${ids}, ${literal(word)})`;
  if (reading.foldsCase) ids = `lower(trim(${ids}))`;
  if (!reading.dropsZeros) return ids;
  return `iif(${ids} GLOB '0*' AND ${ids} NOT GLOB '*[^0-9]*', coalesce(nullif(ltrim(${ids}, '0'), ''), 0), ${ids})`;
}

/**
 * The main table, with its filter.
 * @param {Inquiry} inquiry
 */
export function fromClause({ reading, names }) {
  return names[reading.table] + (isFiltered(reading) ? ` WHERE ${reading.filter.condition}` : "");
}

/**
 * The two columns of ids of the main table.
 * @param {Inquiry} inquiry
 * @returns {Rows}
 */
export function idRows(inquiry) {
  const { reading } = inquiry;
  const columns = idColumns(reading);
  if (!reading.splitsLists)
    return { terms: columns.map((column) => idsIn(column, reading)), from: fromClause(inquiry) };
  // The parser is what knows lists, so the two columns go to it as CSV.
  const cells = columns.map((column) => `coalesce(${quoted(column)}, '')`).join(", ");
  const csv = `SELECT group_concat(printf('"%w","%w"', ${cells}), char(10)) FROM ${fromClause(inquiry)}`;
  return {
    terms: [idsIn("set_id", reading), idsIn("element", reading)],
    from: `densest_parse_memberships((${csv}), 'lists') WHERE separator = ',' AND header = 0 AND skip = 0`,
  };
}

/**
 * @param {string} what
 * @param {Rows} rows
 */
function packed(what, { terms, from }) {
  const select = `SELECT densest_pack_${what}(${terms.join(", ")})`;
  return `(${select}${select.length + from.length > LONGEST_LINE ? "\n       " : " "}FROM ${from})`;
}

/** @param {Inquiry} inquiry */
function amountsOfArcs({ reading }) {
  const { lower, upper, ...others } = reading.columns;
  const extras = kinds.arcs.roles.filter((role) => !role.isId && others[role.name]);
  const pairs = extras.flatMap((role) => [literal(role.name), quoted(others[role.name])]);
  return [...(lower ? [quoted(lower)] : []), upper ? quoted(upper) : "NULL", ...pairs];
}

/**
 * The rows of a table that goes beside the main one.
 * @param {Kind} kind
 * @param {Pick} pick
 * @param {Inquiry} inquiry
 * @returns {Rows}
 */
function sideRows(kind, { table, columns }, { reading, names }) {
  const roles = kinds[kind].roles.filter((role) => columns[role.name]);
  const terms = roles.map((role) => (role.isId ? idsIn(columns[role.name], reading) : quoted(columns[role.name])));
  return { terms, from: names[table] };
}

/**
 * Each node with its supply, its demand or both, and without its priority.
 * @param {Pick} pick
 * @param {Inquiry} inquiry
 */
export const nodesWithAmounts = (pick, inquiry) =>
  sideRows("supplies", { ...pick, columns: { ...pick.columns, priority: "" } }, inquiry);

/**
 * @param {Pick} pick
 * @param {Inquiry} inquiry
 */
function supplies(pick, inquiry) {
  const rows = sideRows("supplies", pick, inquiry);
  const { supply, demand, priority } = pick.columns;
  if (supply && demand) {
    // A packed value has one amount on each row, so a statement gives the two.
    const roles = ["node", "supply", "demand", "priority"];
    return literal(`SELECT ${rows.terms.map((term, at) => `${term} AS ${roles[at]}`).join(", ")} FROM ${rows.from}`);
  }
  if (priority) rows.terms.splice(-1, 0, literal("priority")); // the aggregate takes that name before the last term
  return packed(demand ? "demands" : "supplies", rows);
}

/**
 * The weights of sets, where they cannot ride on the rows of the memberships.
 * @param {Inquiry} inquiry
 */
function separateWeights(inquiry) {
  const { reading } = inquiry;
  const [set, weight] = [idsIn(reading.columns.set_id, reading), quoted(reading.columns.weight)];
  if (!reading.sumsWeights) return packed("weights", { terms: [set, weight], from: fromClause(inquiry) });
  const sums = `(SELECT ${set} AS id, sum(${weight}) AS total FROM ${fromClause(inquiry)} GROUP BY 1)`;
  return packed("weights", { terms: ["id", "total"], from: sums });
}

/**
 * The SQL of each source, by its name. The main one is first.
 * @param {Inquiry} inquiry
 * @returns {Record<string, string>}
 */
export function sourcesOf(inquiry) {
  const { kind, columns, sides, sumsWeights, splitsLists } = inquiry.reading;
  const rows = idRows(inquiry);
  const hasWeightsApart = Boolean(columns.weight) && (sumsWeights || splitsLists);
  if (kind === "arcs") rows.terms.push(...amountsOfArcs(inquiry));
  else if (columns.weight && !hasWeightsApart) rows.terms.push(quoted(columns.weight));

  const sources = { [kind]: packed(kind, rows) };
  if (hasWeightsApart) sources.weights = separateWeights(inquiry);
  if (sides.weights) sources.weights = packed("weights", sideRows("weights", sides.weights, inquiry));
  if (sides.costs) sources.costs = packed("costs", sideRows("costs", sides.costs, inquiry));
  if (sides.supplies) sources.supplies = supplies(sides.supplies, inquiry);
  return sources;
}

/**
 * The two columns of ids as the two sides of edges, whatever the table is said to hold.
 * @param {Inquiry} inquiry
 */
export function twoSidedSource(inquiry) {
  const { columns, splitsLists } = inquiry.reading;
  const rows = idRows(inquiry);
  if (columns.weight && !splitsLists) rows.terms.push(quoted(columns.weight));
  return packed("edges", rows);
}

/**
 * The call of densest_check. Some findings go by the names of columns, which a packed value has lost. So two ids
 * whose roles the user has not settled go as a statement, which is made to ignore collations, as a packed value does.
 * @param {Inquiry} inquiry
 */
export function checkSql(inquiry) {
  const { kind, columns, isGuessed, hasOneKind, splitsLists } = inquiry.reading;
  const sources = sourcesOf(inquiry);
  /** @type {(rows: Rows, names: string[]) => string} */
  const statement = ({ terms, from }, names) =>
    literal(
      `SELECT ${terms.map((term, at) => `${term} COLLATE BINARY AS ${quoted(names[at])}`).join(", ")} FROM ${from}`,
    );
  const areRolesOpen = kind === "edges" ? !hasOneKind : kind === "memberships" && isGuessed;
  if (areRolesOpen && !splitsLists) {
    const rows = idRows(inquiry);
    if (columns.weight && !sources.weights) rows.terms.push(quoted(columns.weight));
    sources[kind] = statement(rows, [...idColumns(inquiry.reading), "weight"]);
  }
  const terms = Object.entries(sources).map(([name, sql]) => `${name} = ${sql}`);
  if (kind !== "arcs") terms.push(...countingTerms(inquiry));
  const check = `SELECT source, finding, n, example, advice FROM densest_check WHERE ${terms.join(" AND ")}`;
  if (!columns.weight || !inquiry.reading.sumsWeights) return check;
  // The extension sees only the sums, in which SQL has taken any word for a number.
  const weights = `SELECT ${quoted(columns.weight)} AS weight FROM ${fromClause(inquiry)}`;
  return `${check} UNION ALL SELECT 'weights', 'words_in_sum', count(*), quote(min(weight)), '' FROM (${weights})
           WHERE CAST(weight AS NUMERIC) <> weight HAVING count(*) > 0`;
}

/**
 * The SQL for a node whose name may be misspelt: one with an amount that is on no arc, and one with no row among the
 * supplies that flow can only enter or only leave. Its rows are like those of densest_check.
 * @param {Inquiry} inquiry
 * @param {Pick} pick The supplies.
 */
export function straysSql(inquiry, pick) {
  const { terms: ends, from } = idRows(inquiry);
  const places = nodesWithAmounts(pick, inquiry);
  const [node, ...amounts] = places.terms;
  const { lower } = inquiry.reading.columns;
  const isTwoWay = lower ? `${quoted(lower)} < 0` : "0";
  const hasAmount = amounts.map((amount) => `${amount} + 0 <> 0`).join(" OR ");
  const uses = `SELECT ${ends[0]} AS id, 1 AS leaves, ${isTwoWay} AS enters, NULL AS has_amount FROM ${from}
                UNION ALL SELECT ${ends[1]}, ${isTwoWay}, 1, NULL FROM ${from}
                UNION ALL SELECT ${node}, 0, 0, coalesce(${hasAmount}, 0) FROM ${places.from}`;
  const verdicts = `SELECT id, CASE WHEN max(has_amount) AND NOT max(leaves OR enters) THEN 'on_no_arc'
                                    WHEN max(has_amount) IS NULL AND total(leaves) * total(enters) = 0 THEN 'dead_end'
                               END AS finding FROM (${uses}) WHERE id <> '' GROUP BY CAST(id AS TEXT)`;
  return `SELECT 'supplies', finding, count(*), quote(min(id)), '' FROM (${verdicts}) WHERE finding NOTNULL GROUP BY 2`;
}

/**
 * The options that say which sets count. They hold from question to question.
 * @param {Inquiry} inquiry
 */
export function countingTerms({ options, reading }) {
  if (reading.kind === "edges") {
    const { loops, repeats } = options;
    return [loops && `min_set_size = ${loops}`, repeats && `distinct_sets = ${repeats}`].filter(Boolean);
  }
  const terms = Number(options.minSetSize) === 1 ? [] : [`min_set_size = ${Number(options.minSetSize)}`];
  return options.distinctSets ? [...terms, "distinct_sets = 1"] : terms;
}

/**
 * The size of the smallest set that counts. Only edges with weights keep their loops by default.
 * @param {Inquiry} inquiry
 */
export const fewestMembers = ({ options, reading }) =>
  Number(reading.kind === "edges" ? options.loops || (reading.columns.weight ? 1 : 2) : options.minSetSize);

/**
 * The members that must be in a group, which are typed one on each line.
 * @param {Inquiry} inquiry
 */
export function includingTerms({ options, reading }) {
  const members = options.including.split("\n").map((line) => line.trim());
  const values = members.filter(Boolean).map((member) => `(${literal(member)})`);
  const rows = { terms: [idsIn("column1", reading)], from: `(VALUES ${values.join(", ")})` };
  return values.length === 0 ? [] : [`including = ${packed("elements", rows)}`];
}
