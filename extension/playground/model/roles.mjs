// What a table can hold, the roles that its columns can play, and which columns their names suggest.

/** @import { Columns, Kind, Reading, Side, Table } from "../types.d.mts" */

/**
 * @typedef {object} Role
 * @property {string} name As the extension calls it.
 * @property {string} label
 * @property {string} hint
 * @property {RegExp[]} known The names that suggest it, the surest first. They are matched against `plainName`.
 * @property {boolean} [isId] Every role of ids is needed. Any other role is an amount.
 * @property {boolean} [isRare] Its picker is among the further settings.
 */

/** @type {(name: string, label: string, hint: string, ...known: RegExp[]) => Role} */
const amount = (name, label, hint, ...known) => ({ name, label, hint, known });
/** @type {typeof amount} */
const id = (...parts) => ({ ...amount(...parts), isId: true });
/** @type {(name: string, label: string, hint: string) => Role} */
const rare = (name, label, hint) => ({
  ...amount(name, label, hint, new RegExp(`^${plainName(name)}$`)),
  isRare: true,
});

/**
 * A name in lower case, without a unit in brackets, and with only its letters and digits.
 * @param {string} name
 */
function plainName(name) {
  return name.toLowerCase().replace(/[([].*|[^\p{L}\p{N}]/gu, "");
}

const set = id(
  "set_id",
  "Set",
  "such as an order or a paper",
  /^set(id)?$/,
  /^(invoice|order|basket|transaction|receipt|cart|paper|playlist|group|team)(id|no|number)?$/,
);
const element = id(
  "element",
  "Member",
  "such as a product or an author",
  /^element$/,
  /^(product|item|author|track|member|tag|sku|stock|article)s?(id|no|name|code)?$/,
);
const source = id("source", "From", "one end", /^source$/, /^(src|from(id|node|nodeid)?|node1|id1|u|origin)$/);
const target = id(
  "target",
  "To",
  "the other end",
  /^target$/,
  /^(dst|to(id|node|nodeid)?|node2|id2|v|dest(ination)?)$/,
);
const weight = amount("weight", "Weight", "how much it counts; 1 if none", /^weight$/);

/** @type {Record<Kind, { title: string, roles: Role[], sides: Side[] }>} */
export const kinds = {
  memberships: { title: "sets and their members", roles: [set, element, weight], sides: ["weights", "costs"] },
  edges: { title: "the edges of a graph", roles: [source, target, weight], sides: ["costs"] },
  arcs: {
    title: "the arcs of a network",
    roles: [
      source,
      target,
      amount(
        "upper",
        "Upper bound",
        "its capacity; no limit if none",
        /^upper(bound)?$/,
        /^(capacity|cap|ub|max(flow)?)$/,
      ),
      amount("lower", "Lower bound", "the least it must carry; 0 if none", /^lower(bound)?$/, /^(lb|min(flow)?)$/),
      amount("cost", "Cost", "of each unit of flow, in a plan", /^(unit)?cost$/),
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
      id("node", "Node", "as the arcs name it", /^node(id|name)?$/),
      amount("supply", "Supply", "what it puts in; below 0 is a demand", /^suppl(y|ies)\d*$/),
      amount("demand", "Demand", "what it takes out", /^demands?\d*$/),
    ],
    sides: [],
  },
  weights: {
    title: "weights of sets",
    roles: [set, amount("weight", "Weight", "how much it counts", /^weight$/)],
    sides: [],
  },
  costs: {
    title: "costs of members",
    roles: [element, amount("cost", "Cost", "how much room it takes", /^cost$/)],
    sides: [],
  },
};

/** @type {Kind[]} */
export const kindsOfFiles = ["memberships", "edges", "arcs", "supplies"];

/**
 * @param {Kind} kind
 * @param {string[]} names
 * @returns {Columns}
 */
function columnsByName(kind, names) {
  const found = kinds[kind].roles.map((role) => {
    const fitting = role.known.flatMap((pattern) => names.filter((name) => pattern.test(plainName(name))));
    return [role.name, fitting[0]];
  });
  return Object.fromEntries(found.filter(([, column]) => column));
}

/**
 * What the names of the columns show a table to hold, if they do.
 * @param {string[]} names
 * @returns {Kind | undefined}
 */
export function kindByNames(names) {
  const [arcs, supplies, sets] = /** @type {const} */ (["arcs", "supplies", "memberships"]).map((kind) =>
    columnsByName(kind, names),
  );
  if (arcs.source && arcs.target) return Object.keys(arcs).length > 2 ? "arcs" : "edges";
  if (arcs.upper && arcs.lower) return "arcs";
  if (sets.set_id && sets.element) return "memberships";
  return supplies.supply || supplies.demand ? "supplies" : undefined;
}

/**
 * Fills roles by name. Ids with unknown names go in order, but only where the table leaves no choice.
 * @param {Kind} kind
 * @param {{ columns: string[], foreignKeys: string[] }} table
 */
export function suggestColumns(kind, table) {
  const columns = columnsByName(kind, table.columns);
  const isFree = (/** @type {string} */ name) => !Object.values(columns).includes(name);
  const isSide = kind === "weights" || kind === "costs";
  const unfilled = kinds[kind].roles.filter((role) => (role.isId || isSide) && !columns[role.name]);
  const candidates = [table.columns, table.foreignKeys].map((names) => names.filter(isFree));
  const inOrder = candidates.find((names) => names.length === unfilled.length) ?? [];
  for (const [at, name] of inOrder.entries()) columns[unfilled[at].name] = name;
  return columns;
}

/**
 * Whether a table of a database looks worth offering: its names are known, or it links two others.
 * @param {Table} table
 */
export const isPromising = (table) =>
  table.foreignKeys.length === 2 || !["supplies", undefined].includes(kindByNames(table.columns));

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
  const amounts = roles.filter((role) => !role.isId);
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
 * Reads the same table as another kind. The two columns of ids stay, unless their names suggest others.
 * @param {Reading} reading
 * @param {Kind} kind
 * @param {Table} table
 */
export function changeKind(reading, kind, table) {
  const idRoles = (/** @type {Kind | ""} */ of) => (of ? kinds[of].roles.filter((role) => role.isId) : []);
  const ids = idRoles(reading.kind).map((role) => reading.columns[role.name] ?? "");
  const columns = suggestColumns(kind, table);
  if (!idRoles(kind).every((role) => columns[role.name])) {
    for (const [at, role] of idRoles(kind).entries()) columns[role.name] = ids[at] ?? "";
  }
  Object.assign(reading, { kind, columns, isGuessed: false, sides: {}, sumsWeights: false, splitsLists: false });
}
