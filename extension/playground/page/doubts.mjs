// Where the extension would refuse a table as ambiguous, the page asks the same question before any answer.
import { isFiltered } from "../model/filters.mjs";
import { questions } from "../model/questions.mjs";
import { changeKind, idColumns, kinds, unusedColumns } from "../model/roles.mjs";
import { listed, quoted, shown } from "../model/text.mjs";
import { setFilter } from "./filter_view.mjs";

/** @import { QueryExecResult } from "../../bindings/wasm/index.mjs" */
/** @import { Columns, Cure, DataFile, Kind, Pick, Reading, Table } from "../types.d.mts" */
/** @import { Engine } from "./engine.mjs" */
/** @typedef {{ type: "request", text: string, cures: Cure[] }} Doubt */

/** @type {(text: string, cures: Cure[]) => Doubt} */
const doubt = (text, cures) => ({ type: "request", text, cures });

/**
 * "Use “price” as the cost"
 * @param {Kind} kind
 * @param {Columns} columns
 */
export function labelOfUse(kind, columns) {
  const roles = kinds[kind].roles.filter((role) => columns[role.name]);
  return `Use ${listed(roles.map((role) => `“${columns[role.name]}” as the ${role.noun}`))}`;
}

/**
 * @param {DataFile} file
 * @param {Table} table
 * @param {QueryExecResult} checked The rows of densest_check.
 * @returns {Doubt | undefined}
 */
export function doubtOfIds(file, table, checked) {
  const { reading } = file;
  if (questions[file.question].hasTwoSides) return undefined;
  const [first, second] = idColumns(reading);
  const shared = `Some ids are in both “${first}” and “${second}”.`;
  const findBlocks = {
    label: "They are two kinds, such as users and films: find blocks",
    apply() {
      if (reading.kind === "edges") changeKind(reading, "memberships", table);
      reading.isGuessed = false;
      file.question = "densest_blocks";
    },
  };
  const asSets = { label: "Read it as sets and members", apply: () => changeKind(reading, "memberships", table) };
  if (checked.values.some((row) => / is in both .* may be the edges of a graph/.test(shown(row.at(-1) ?? ""))))
    return doubt(`${shared} Is each row an edge between two nodes, or a set and its member?`, [
      {
        label: "Read it as a graph",
        apply() {
          changeKind(reading, "edges", table);
          reading.hasOneKind = true;
        },
      },
      asSets,
      findBlocks,
    ]);
  if (reading.hasOneKind || !checked.values.some(([, finding]) => finding === "two_kinds")) return undefined;
  return doubt(`${shared} Does such an id name the same thing in both?`, [
    { label: "Yes, it is one node of a graph", apply: () => (reading.hasOneKind = true) },
    asSets,
    findBlocks,
  ]);
}

/**
 * Each way in which the extension would give roles to the other columns of a table that hold numbers.
 * @param {Engine} engine
 * @param {"arcs" | "supplies"} kind
 * @param {Pick} pick
 * @returns {Promise<Columns[]>}
 */
async function usesOfNumbers(engine, kind, pick) {
  const table = /** @type {Table} */ (engine.table(pick.table));
  const chosen = Object.entries(pick.columns).filter(([, column]) => column);
  const isOpen = (/** @type {string} */ column) => column !== table.key && !pick.leftOut?.includes(column);
  const others = unusedColumns(pick, table).filter(isOpen);
  if (others.length === 0) return [];
  // A number before each other name keeps it from naming a role. Its words still decide which role is offered first.
  const terms = [
    ...chosen.map(([role, column]) => `${quoted(column)} AS ${role}`),
    ...others.map((column, at) => `${quoted(column)} AS ${quoted(`${at} ${column}`)}`),
  ];
  const names = [...chosen.map(([, column]) => column), ...others];
  const { alternatives } = await engine.ask("match", { kind, names, sql: `SELECT ${terms} FROM ${table.id}` });
  const added = alternatives.map(({ columns }) => Object.entries(columns).filter(([role]) => !pick.columns[role]));
  return added.filter((roles) => roles.length > 0).map(Object.fromEntries);
}

/**
 * @param {Engine} engine
 * @param {"edges" | "arcs" | "supplies"} kind
 * @param {Pick | undefined} pick
 * @returns {Promise<Doubt | undefined>}
 */
async function doubtOfAmounts(engine, kind, pick) {
  if (!pick) return undefined;
  // Edges with no weight and a column of numbers may as well be a network.
  const network = kind === "supplies" ? kind : "arcs";
  const uses = await usesOfNumbers(engine, network, pick);
  const numbers = [...new Set(uses.flatMap(Object.values))];
  if (numbers.length === 0) return undefined;
  /** @type {(as: Kind, columns: Columns) => Cure} */
  const use = (as, columns) => ({
    label: labelOfUse(as, columns) + (as === kind ? "" : " in a network"),
    apply() {
      Object.assign(pick.columns, columns);
      if (as !== kind) Object.assign(pick, { kind: as, sides: {} });
    },
  });
  const names = listed(numbers.map((column) => `“${column}”`));
  return doubt(`The table of ${kind} has numbers that play no role, in ${names}. What are they?`, [
    ...(kind === "edges" ? numbers.map((weight) => use(kind, { weight })) : []),
    ...uses.map((columns) => use(network, columns)),
    { label: "Leave them out", apply: () => (pick.leftOut = [...(pick.leftOut ?? []), ...numbers]) },
  ]);
}

/**
 * @param {Engine} engine
 * @param {Reading} reading Its columns of ids are chosen.
 */
export async function doubtOfNumbers(engine, reading) {
  if (reading.kind === "edges") return reading.columns.weight ? undefined : doubtOfAmounts(engine, "edges", reading);
  if (reading.kind !== "arcs") return undefined;
  return (await doubtOfAmounts(engine, "arcs", reading)) ?? doubtOfAmounts(engine, "supplies", reading.sides.supplies);
}

/**
 * Gives the filter its condition, unless that takes another word from the user.
 * @param {Engine} engine
 * @param {Reading} reading
 * @returns {Promise<Doubt | undefined>}
 */
export async function doubtOfFilter(engine, { filter, table }) {
  if (!isFiltered({ filter })) return undefined;
  const comparison = await engine.ask("compare", { filter, table });
  filter.condition = "condition" in comparison ? comparison.condition : undefined;
  if ("condition" in comparison) return undefined;
  const orders = /** @type {const} */ (["day", "month"]).map((dayOrder) => ({
    label: `The ${dayOrder} comes first`,
    apply: () => setFilter(filter, { dayOrder }),
  }));
  return comparison.needsDayOrder
    ? doubt(comparison.fault, orders)
    : doubt(`The filter cannot be applied. ${comparison.fault}`, []);
}
