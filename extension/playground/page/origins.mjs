// The line by which an answer names its data.
import { ignoresCosts } from "../model/questions.mjs";
import { kinds } from "../model/roles.mjs";
import { isFiltered, tests } from "../model/sources.mjs";
import { listed, prose } from "../model/text.mjs";

/** @import { Answer, DataFile, Pick, Side } from "../types.d.mts" */
/** @import { Workspace } from "./workspace.mjs" */

/**
 * @param {Workspace} workspace
 * @param {string[]} ids
 */
function titles({ engine, library }, ids) {
  const tables = engine.tables.filter((table) => ids.includes(table.id));
  const isChanged = (/** @type {(typeof tables)[number]} */ table) =>
    library.edited.has(table.id) && library.ownerOf(table) !== library.made;
  return listed(tables.map((table) => library.titleOf(table) + (isChanged(table) ? " (changed by your SQL)" : "")));
}

/** @param {DataFile} file */
export const originOfFile = ({ name, type }) => `This is about ${type === "samples" ? "the samples" : name}.`;

/** @param {Workspace} workspace */
export function originOfQuestion(workspace) {
  const { reading, question, imported } = workspace.file;
  const { columns, filter } = reading;
  const parts =
    reading.kind === "memberships"
      ? `each “${columns.set_id}” is a set, and each “${columns.element}” a member`
      : `each row is an ${reading.kind === "arcs" ? "arc" : "edge"} from “${columns.source}” to “${columns.target}”`;
  const sides = /** @type {[Side, Pick][]} */ (Object.entries(reading.sides))
    .filter(([side]) => side !== "costs" || !ignoresCosts(question))
    .map(([side, pick]) => `The ${kinds[side].title} are from ${titles(workspace, [pick.table])}.`);
  return prose(
    `From ${titles(workspace, [reading.table])}, where ${parts}.`,
    columns.weight && `The weight is ${reading.sumsWeights ? "the sum of " : ""}“${columns.weight}”.`,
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
