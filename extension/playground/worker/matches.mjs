// Asks the extension which column plays which role.

/** @import { Kind, Match, Meaning } from "../types.d.mts" */
/** @import { Store } from "./store.mjs" */
/** @typedef {{ kind: Kind, places: Record<string, number> }} Assignment */

/**
 * @param {Store} store
 * @param {{ kind: Kind, sql: string, names: string[], isHeader?: boolean, keyPlace?: number }} request `names` are
 *   those of the columns of `sql`, and `keyPlace` is that of an INTEGER PRIMARY KEY.
 * @returns {Match}
 */
export function matchColumns(store, { kind, sql, names, isHeader = false, keyPlace = -1 }) {
  const [[json]] = store.select("SELECT playground_match(?, ?, ?, ?)", [kind, sql, Number(isHeader), keyPlace]);
  const { byPosition, alternatives, ...assignment } = JSON.parse(String(json));
  /** @type {(roles: Assignment) => Meaning} */
  const meaningOf = (roles) => ({
    kind: roles.kind,
    columns: Object.fromEntries(Object.entries(roles.places).map(([role, place]) => [role, names[place]])),
  });
  return { ...meaningOf(assignment), byPosition, alternatives: alternatives.map(meaningOf) };
}
