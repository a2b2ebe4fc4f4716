// The line by which an answer says what was read: the rows, the role of each column, and the columns with none.
import { isFiltered, tests } from "../model/filters.mjs";
import { sidesRead } from "../model/questions.mjs";
import { kinds, unusedColumns } from "../model/roles.mjs";
import { counted, listed, prose } from "../model/text.mjs";

/** @import { QueryExecResult } from "../../bindings/wasm/index.mjs" */
/** @import { Answer, DataFile, Kind, Pick, Table } from "../types.d.mts" */
/** @import { Workspace } from "./workspace.mjs" */

/**
 * @param {Workspace} workspace
 * @param {string[]} ids
 */
function titles({ engine, library }, ids) {
  const tables = engine.tables.filter((table) => ids.includes(table.id));
  const isChanged = (/** @type {Table} */ table) =>
    library.edited.has(table.id) && library.ownerOf(table) !== library.made;
  return listed(tables.map((table) => library.titleOf(table) + (isChanged(table) ? " (changed by your SQL)" : "")));
}

/** @param {DataFile} file */
export const originOfFile = ({ name, type }) => `This is about ${type === "samples" ? "the samples" : name}.`;

/**
 * "8 rows of orders.csv, where “order” is the set and “item” is the member. “date” is not used."
 * @param {Workspace} workspace
 * @param {Kind} kind
 * @param {Pick} pick
 * @param {QueryExecResult} checked The rows of densest_check.
 */
function whatWasRead(workspace, kind, pick, checked) {
  const { reading } = workspace.file;
  const [, , nRows] = checked.values.find(([source, finding]) => source === kind && finding === "read_as") ?? [];
  const roles = kinds[kind].roles
    .filter((role) => pick.columns[role.name])
    .map(
      ({ name, noun }) =>
        `${name === "weight" && reading.sumsWeights ? "the sum of " : ""}“${pick.columns[name]}” is the ${noun}`,
    );
  const unused = unusedColumns(pick, /** @type {Table} */ (workspace.engine.table(pick.table)))
    .filter((column) => pick !== reading || !isFiltered(reading) || column !== reading.filter.column)
    .map((column) => `“${column}”`);
  return prose(
    nRows !== undefined && `${counted(nRows, "row")} of`,
    `${titles(workspace, [pick.table])}, where ${listed(roles)}.`,
    unused.length > 0 && `${listed(unused)} ${unused.length === 1 ? "is" : "are"} not used.`,
  );
}

/**
 * @param {Workspace} workspace
 * @param {QueryExecResult} checked
 */
export function originOfQuestion(workspace, checked) {
  const { reading, imported } = workspace.file;
  const { filter } = reading;
  const sides = sidesRead(workspace.file).map(
    ([side, pick]) => `The ${kinds[side].title} are from ${whatWasRead(workspace, side, pick, checked)}`,
  );
  return prose(
    `From ${whatWasRead(workspace, /** @type {Kind} */ (reading.kind), reading, checked)}`,
    isFiltered(reading) && `Only rows count where “${filter.column}” ${tests[filter.test]} ${filter.value || "blank"}.`,
    ...sides,
    ...(imported?.copies ?? []).map((copy) => `The file was read anew. Your changes are kept in the table ${copy}.`),
    reading.kind === "arcs" && !reading.sides.supplies && "It has no supplies.",
  );
}

/**
 * @param {Workspace} workspace
 * @param {Answer} answer
 */
export function originOfTyped(workspace, { read, written }) {
  const used = titles(workspace, [...read, ...written]);
  return used ? `From your own SQL, on ${used}.` : "From your own SQL.";
}
