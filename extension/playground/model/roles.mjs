// What a table can hold, and the roles that its columns can play. The extension matches names to roles.

/** @import { Columns, Kind, Pick, Reading, Side, Table } from "../types.d.mts" */

/**
 * @typedef {object} Role
 * @property {string} name As the extension calls it.
 * @property {string} label
 * @property {string} noun As a sentence calls it.
 * @property {string} hint
 * @property {boolean} [isId] Every role of ids is needed. Any other role is an amount.
 * @property {boolean} [isRare] Its picker is among the further settings.
 */

/** @type {(name: string, label: string, hint: string) => Role} */
const amount = (name, label, hint) => ({ name, label, hint, noun: label.toLowerCase() });
/** @type {typeof amount} */
const id = (...parts) => ({ ...amount(...parts), isId: true });
/** @type {typeof amount} */
const rare = (...parts) => ({ ...amount(...parts), isRare: true });

const set = id("set_id", "Set", "such as an order or a paper");
const element = id("element", "Member", "such as a product or an author");
const source = { ...id("source", "From", "one end"), noun: "source" };
const target = { ...id("target", "To", "the other end"), noun: "target" };
const weight = amount("weight", "Weight", "how much it counts; 1 if none");

/** @type {Record<Kind, { title: string, roles: Role[], sides: Side[] }>} */
export const kinds = {
  memberships: { title: "sets and their members", roles: [set, element, weight], sides: ["weights", "costs"] },
  edges: { title: "the edges of a graph", roles: [source, target, weight], sides: ["costs"] },
  arcs: {
    title: "the arcs of a network",
    roles: [
      source,
      target,
      amount("upper", "Upper bound", "its capacity; no limit if none"),
      amount("lower", "Lower bound", "the least it must carry; 0 if none"),
      amount("cost", "Cost", "of each unit of flow, in a plan"),
      rare("upper_penalty", "Upper penalty", "in a repair, for each unit over; inf forbids it"),
      rare("lower_penalty", "Lower penalty", "in a repair, for each unit under; inf forbids it"),
      rare("upper_give", "Upper give", "how readily a bottleneck's bound moves; 0 is never"),
      rare("lower_give", "Lower give", "the same, for the lower bound"),
    ],
    sides: ["supplies"],
  },
  supplies: {
    title: "supplies and demands",
    roles: [
      id("node", "Node", "as the arcs name it"),
      amount("supply", "Supply", "the most it can give; below 0 is a demand"),
      amount("demand", "Demand", "what it asks for"),
      amount("priority", "Priority", "in a shortage, 1 is served before 2"),
    ],
    sides: [],
  },
  weights: { title: "weights of sets", roles: [set, amount("weight", "Weight", "how much it counts")], sides: [] },
  costs: { title: "costs of members", roles: [element, amount("cost", "Cost", "how much room it takes")], sides: [] },
};

/** @type {Kind[]} */
export const kindsOfFiles = ["memberships", "edges", "arcs", "supplies"];

/**
 * The roles that the names of the columns give by themselves.
 * @param {Kind} kind
 * @param {Table} table
 * @returns {Columns}
 */
export function columnsByName(kind, { matches }) {
  const { columns, byPosition } = matches[kind];
  const named = Object.entries(columns).filter(([role]) => !byPosition.includes(role));
  return matches[kind].kind === kind ? Object.fromEntries(named) : {};
}

/**
 * What the names of the columns show a table to hold, if they do.
 * @param {Table} table
 * @returns {Kind | undefined}
 */
export function kindByNames(table) {
  const [arcs, supplies, sets] = /** @type {const} */ (["arcs", "supplies", "memberships"]).map((kind) =>
    columnsByName(kind, table),
  );
  if (arcs.source && arcs.target) return Object.keys(arcs).length > 2 ? "arcs" : "edges";
  if (arcs.upper && arcs.lower) return "arcs";
  if (sets.set_id && sets.element) return "memberships";
  return supplies.supply || supplies.demand ? "supplies" : undefined;
}

/**
 * The roles that the extension would give. An amount that is a supply only by its position may be a demand.
 * @param {Kind} kind
 * @param {Table} table
 * @returns {Columns}
 */
export function suggestColumns(kind, { matches }) {
  const { columns, byPosition } = matches[kind];
  const sure = Object.entries(columns).filter(([role]) => role !== "supply" || !byPosition.includes(role));
  return matches[kind].kind === kind ? Object.fromEntries(sure) : {};
}

/**
 * The two columns of ids of the main table.
 * @param {Reading} reading
 */
export const idColumns = ({ kind, columns }) =>
  kinds[/** @type {Kind} */ (kind)].roles.slice(0, 2).map((role) => columns[role.name]);

/**
 * @param {Pick} pick
 * @param {Table} table
 */
export const unusedColumns = ({ columns }, table) =>
  table.columns.filter((column) => !Object.values(columns).includes(column));

/**
 * Gives a role to a column that has its name, as one that the user's SQL has added may.
 * @param {Kind} kind
 * @param {Pick} pick
 * @param {Table} table
 */
export function adoptNamedColumns(kind, pick, table) {
  for (const [role, column] of Object.entries(columnsByName(kind, table))) {
    if (unusedColumns(pick, table).includes(column)) pick.columns[role] ??= column;
  }
}

/**
 * Whether a table of a database looks worth offering: its names are known, or it links two others.
 * @param {Table} table
 */
export const isPromising = (table) =>
  table.foreignKeys.length === 2 || !["supplies", undefined].includes(kindByNames(table));

/**
 * The labels of the roles that must still be given a column.
 * @param {Kind} kind
 * @param {Columns} columns
 * @param {Table} table
 */
export function unfilledRoles(kind, columns, table) {
  const roles = kinds[kind].roles;
  const isUnfilled = (/** @type {Role} */ role) =>
    columns[role.name] ? !table.columns.includes(columns[role.name]) : role.isId;
  const labels = roles.filter(isUnfilled).map((role) => role.label);
  const amounts = roles.filter((role) => !role.isId && role.name !== "priority");
  const needsAmount = kinds[kind].sides.length === 0 && !amounts.some((role) => columns[role.name]);
  return needsAmount ? [...labels, amounts.map((role) => role.label).join(" or ")] : labels;
}

/**
 * @param {Partial<Reading>} choices
 * @returns {Reading}
 */
export function newReading(choices = {}) {
  return {
    table: "",
    kind: "",
    columns: {},
    filter: { column: "", test: ">", value: "" },
    sides: {},
    isGuessed: false,
    hasOneKind: false,
    hasNoSupplies: false,
    sumsWeights: false,
    splitsLists: false,
    foldsCase: false,
    dropsZeros: false,
    missingWords: [],
    ...choices,
  };
}

/**
 * Reads the same table as another kind. The two columns of ids stay, unless their names show others.
 * @param {Reading} reading
 * @param {Kind} kind
 * @param {Table} table
 */
export function changeKind(reading, kind, table) {
  const idRoles = (/** @type {Kind | ""} */ of) => (of ? kinds[of].roles.filter((role) => role.isId) : []);
  const ids = idRoles(reading.kind).map((role) => reading.columns[role.name] ?? "");
  const columns = suggestColumns(kind, table);
  if (!idRoles(kind).every((role) => columnsByName(kind, table)[role.name])) {
    for (const [at, role] of idRoles(kind).entries()) columns[role.name] = ids[at] || columns[role.name];
  }
  Object.assign(reading, { kind, columns, isGuessed: false, sides: {}, sumsWeights: false, splitsLists: false });
}
