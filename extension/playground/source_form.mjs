// The choice of a table and its columns, and the sources that it gives.
import { choice, make } from "./dom.mjs";
import { quoted } from "./text.mjs";

/** @import { Kind, Sources, Table } from "./types.d.mts" */
/** @typedef {{ table: Table, kind: Kind, columns: string[] }} Reading A column is "" where its role is not filled. */

/** @type {Record<Kind, string>} */
export const titles = {
  memberships: "sets and their members",
  edges: "edges of a graph",
  arcs: "arcs of a network",
  supplies: "supplies of a network",
};

/** The first two roles are needed. The others have a value for when no column fills them. */
const roles = {
  memberships: ["set_id", "element"],
  edges: ["source", "target", "weight"],
  arcs: ["source", "target", "lower", "upper"],
  supplies: ["node", "supply"],
};
const unfilled = { memberships: [], edges: ["", "", "1"], arcs: ["", "", "0", "NULL"], supplies: [] };

/** @type {Record<string, RegExp>} */
const names = {
  set_id: /^set_?id$/i,
  element: /^element$/i,
  source: /^(source|src|from(_id|NodeId)?|node1|u)$/i,
  target: /^(target|dst|to(_id|NodeId)?|node2|v)$/i,
  weight: /^weight$/i,
  lower: /^lower(_bound)?$/i,
  upper: /^(upper(_bound)?|capacity)$/i,
  node: /^node$/i,
  supply: /^(supply|demand)$/i,
};

/**
 * @param {Table} table
 * @param {string} role
 */
const columnFor = (table, role) => table.columns.find((column) => names[role].test(column));

/**
 * @param {Table} table
 * @returns {Kind}
 */
function kindOf(table) {
  if (table.kind) return table.kind;
  if (columnFor(table, "lower") ?? columnFor(table, "upper")) return "arcs";
  if (columnFor(table, "source") && columnFor(table, "target")) return "edges";
  return columnFor(table, "supply") ? "supplies" : "memberships";
}

/**
 * Fills each role by name, and a needed one otherwise by position.
 * @param {Table} table
 * @param {Kind} kind
 * @returns {Reading}
 */
function readingOf(table, kind) {
  const named = roles[kind].map((role) => columnFor(table, role));
  const others = table.columns.filter((column) => !named.includes(column));
  return {
    table,
    kind,
    columns: named.map((column, at) => column ?? (at < 2 ? (others.shift() ?? table.columns[0]) : "")),
  };
}

/** @param {Reading} reading */
function statementOf({ table, kind, columns }) {
  const terms = columns.map((column, at) => (column ? quoted(column) : unfilled[kind][at]));
  if (kind === "supplies" && /^demand$/i.test(columns[1])) terms[1] = `-${terms[1]}`;
  return `SELECT ${terms.join(", ")} FROM ${quoted(table.name)}`;
}

export class SourceForm {
  /** @type {Table[]} */
  #tables = [];
  /** @type {Reading | undefined} */
  #main;
  /** @type {Reading | undefined} */
  #supplies;
  #container;
  #onChange;

  /**
   * @param {HTMLElement} container
   * @param {() => void} onChange
   */
  constructor(container, onChange) {
    this.#container = container;
    this.#onChange = onChange;
  }

  /**
   * @param {Table[]} tables
   * @param {string} [name] Of the table to start with. The default is the last file, or else the first table.
   */
  show(tables, name) {
    this.#tables = tables;
    const mains = tables.filter((table) => table.kind !== "supplies");
    const main = mains.find((table) => table.name === name) ?? mains.findLast((table) => table.kind) ?? mains.at(0);
    this.#read(main);
    const supplies = tables.findLast((table) => kindOf(table) === "supplies");
    this.#supplies = supplies && readingOf(supplies, "supplies");
    this.#render();
  }

  /** @returns {Sources} */
  sources() {
    const readings = [this.#main, this.#main?.kind === "arcs" ? this.#supplies : undefined];
    return Object.fromEntries(readings.flatMap((reading) => (reading ? [[reading.kind, statementOf(reading)]] : [])));
  }

  /** @param {Table | undefined} table */
  #read(table) {
    this.#main = table && readingOf(table, kindOf(table) === "supplies" ? "memberships" : kindOf(table));
  }

  #render() {
    const focused = document.activeElement?.ariaLabel;
    const main = this.#main;
    this.#container.replaceChildren();
    if (!main) return;
    const mains = this.#tables.filter((table) => table.kind !== "supplies");
    const kinds = Object.entries(titles).filter(([kind]) => kind !== "supplies");
    const tableChoice = this.#choice("Table", listed(mains), main.table.name, (name) => this.#read(this.#named(name)));
    const kindChoice = this.#choice("as", kinds, main.kind, (kind) => {
      this.#main = readingOf(main.table, /** @type {Kind} */ (kind));
    });
    if (!main.table.kind) this.#addLine(tableChoice, kindChoice, ...this.#columnChoices(main));
    else if (mains.length > 1) this.#addLine(tableChoice);
    if (main.kind === "arcs") {
      const tables = listed(this.#tables.filter((table) => (table.kind ?? "supplies") === "supplies"));
      const suppliesChoice = this.#choice(
        "Supplies",
        [["", "none"], ...tables],
        this.#supplies?.table.name ?? "",
        (name) => {
          const table = this.#named(name);
          this.#supplies = table && readingOf(table, "supplies");
        },
      );
      if (tables.length === 0)
        this.#addLine(make("small", {}, "For supplies, drop a second file with node and supply."));
      else this.#addLine(suppliesChoice, ...(this.#supplies ? this.#columnChoices(this.#supplies) : []));
    }
    [...this.#container.querySelectorAll("select")].find((list) => list.ariaLabel === focused)?.focus();
  }

  /** @param {Reading} reading */
  #columnChoices({ table, kind, columns }) {
    return (table.kind ? [] : roles[kind]).map((role, at) => {
      const options = listed(table.columns.map((name) => ({ name })));
      return this.#choice(
        role,
        at < 2 ? options : [["", "none"], ...options],
        columns[at],
        (name) => (columns[at] = name),
      );
    });
  }

  /** @type {typeof choice} */
  #choice = (label, options, value, apply) =>
    choice(label, options, value, (chosen) => {
      apply(chosen);
      this.#render();
      this.#onChange();
    });

  /** @param {Node[]} fields */
  #addLine(...fields) {
    this.#container.append(make("div", { className: "fields" }, ...fields));
  }

  /** @param {string} name */
  #named(name) {
    return this.#tables.find((table) => table.name === name);
  }
}

/**
 * @param {{ name: string }[]} things
 * @returns {[string, string][]}
 */
const listed = (things) => things.map(({ name }) => [name, name]);
