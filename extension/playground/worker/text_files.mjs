// Makes tables from a text file. A plain table keeps all its columns, and any other format goes to a parser.
import { kindByNames, kindsOfFiles } from "../model/roles.mjs";
import { settingsIn } from "../model/settings.mjs";
import { freeName, literal, messageOf, tableId } from "../model/text.mjs";

/** @import { Format, Import, Kind, Side, TextRequest } from "../types.d.mts" */
/** @import { Store } from "./store.mjs" */

/**
 * What each format can hold, and the other sources that come with it. `kindOf` tells from the first lines which it
 * does hold. Without that, the user is asked.
 * @type {Record<string, { kinds: Kind[], sides?: Side[], kindOf?: (start: string) => Kind }>}
 */
const formats = {
  baskets: { kinds: ["memberships"] },
  matrix: { kinds: ["memberships", "edges", "arcs"], sides: ["supplies"] },
  adjacency: { kinds: ["edges", "memberships"] },
  gmt: { kinds: ["memberships", "edges"] },
  hmetis: { kinds: ["memberships"], sides: ["weights", "costs"] },
  metis: { kinds: ["edges"], sides: ["costs"] },
  matrix_market: { kinds: ["edges", "memberships"], kindOf: () => "edges" },
  KONECT: { kinds: ["edges", "memberships"], kindOf: () => "edges" },
  TNTP: { kinds: ["arcs", "edges"], kindOf: () => "arcs" },
  dimacs: {
    kinds: ["arcs", "edges"],
    sides: ["supplies"],
    kindOf: (start) => (/^\s*p\s+(min|max)\s/im.test(start) ? "arcs" : "edges"),
  },
  "an edge list of NetworkX": {
    kinds: ["edges", "arcs"],
    kindOf: (start) => (start.includes("'capacity'") ? "arcs" : "edges"),
  },
};

/** What a parser gives where the file says nothing. */
const unsaid = { weights: "weight = 1", costs: "cost = 1", supplies: "supply = 0" };

/**
 * @param {Kind} kind
 * @param {Format} format
 */
function parseSql(kind, format) {
  const given = Object.entries(format).filter(([, value]) => value);
  const terms = given.map(
    ([name, value]) => `${name} = ${["header", "skip"].includes(name) ? Number(value) : literal(value)}`,
  );
  return `SELECT * FROM densest_parse_${kind === "arcs" ? "network" : kind}(?) WHERE ${["TRUE", ...terms].join(" AND ")}`;
}

/**
 * The lines of advice by which parsers name the formats that a file may have.
 * @param {(string | undefined)[]} faults
 */
function otherFormatsIn(faults) {
  const lines = faults.flatMap((fault) => fault?.split("\n").slice(1) ?? []);
  return [...new Set(lines)].filter((line) => settingsIn(line).length > 0);
}

class TextImporter {
  #store;
  #request;
  #bytes;

  /**
   * @param {Store} store
   * @param {TextRequest} request
   * @param {Uint8Array} bytes
   */
  constructor(store, request, bytes) {
    this.#store = store;
    this.#request = request;
    this.#bytes = bytes;
  }

  /** @returns {Import} */
  run() {
    const { name, uses, format } = this.#request;
    const numbers = [format.header, format.skip].map((value) => (value ? Number(value) : null));
    const texts = [format.format, format.encoding, format.separator].map((value) => value || null);
    const params = [name, this.#bytes, uses, ...texts, numbers[0], format.decimal || null, numbers[1]];
    let found;
    try {
      found = JSON.parse(
        String(this.#store.select(`SELECT playground_import(${params.map(() => "?")})`, params)[0][0]),
      );
    } catch (error) {
      throw this.#explained(error);
    }
    if (found.format !== "table") return this.#parse(found.format);
    const [table] = this.#store.describe("main", name);
    const kind = kindByNames(table);
    if (!format.format && (!kind || kind === "supplies") && this.#hasDemandsBelow(table.columns)) {
      this.#store.db.run(`DROP TABLE ${table.id}`);
      this.#request = { ...this.#request, format: { ...format, format: "matrix" }, kind: this.#request.kind || "arcs" };
      return this.#parse("matrix");
    }
    const opinion = kind ? { kind: "" } : this.#opinionOfParsers(found);
    return { ...found, kinds: kindsOfFiles, table: table.id, names: table.columns, sides: {}, ...opinion };
  }

  /** The supplies in the margins of a table of costs. Any other file has none. */
  #margins() {
    try {
      return this.#store.select(parseSql("supplies", { ...this.#request.format, format: "matrix" }), [this.#bytes]);
    } catch {
      return [];
    }
  }

  /**
   * Whether a last row gives the columns their demands, as in a table of costs.
   * @param {string[]} columns
   */
  #hasDemandsBelow(columns) {
    const nodes = columns.flatMap((column) => [column, `t${column}`]);
    return this.#margins().some(([node, supply]) => Number(supply) < 0 && nodes.includes(String(node)));
  }

  /** @param {unknown} error */
  #explained(error) {
    const message = messageOf(error);
    if (this.#bytes.length === 0) return new Error("The file is empty.");
    if (/a NUL character|is not UTF-8/.test(message) && this.#isBinary())
      return new Error("This is not a CSV, text or SQLite file.");
    const faults = this.#trials();
    return new Error([this.#doubtAmong(faults) ?? message, ...otherFormatsIn(faults)].join("\n"));
  }

  /** Text in any encoding has hardly any control characters but NUL, the tab and the ends of lines. */
  #isBinary() {
    return this.#bytes.subarray(0, 4096).some((byte) => byte > 0 && byte < 9);
  }

  /** What the parsers of edges and of memberships each refuse the file with, if they do. */
  #trials() {
    return /** @type {const} */ (["edges", "memberships"]).map((kind) => {
      try {
        this.#store.select(`${parseSql(kind, this.#request.format)} LIMIT 1`, [this.#bytes]);
        return undefined;
      } catch (error) {
        return messageOf(error);
      }
    });
  }

  /**
   * A parser knows when a file that passes for a table is something else. And with no header, a file that it takes
   * for edges is a graph, as the edge lists of the field are.
   * @param {Import} found
   */
  #opinionOfParsers({ hasHeader, nLinesPassed }) {
    const faults = this.#trials();
    const hasTitleOrTotal = hasHeader && nLinesPassed;
    return {
      kind: !hasHeader && !faults[0] ? "edges" : "",
      doubt: this.#doubtAmong(faults),
      otherFormats: hasTitleOrTotal ? [] : otherFormatsIn(faults).flatMap(settingsIn),
    };
  }

  /**
   * The first line of a fault that a setting of the layout would cure.
   * @param {(string | undefined)[]} faults
   */
  #doubtAmong(faults) {
    const isAboutLayout = (/** @type {Format} */ setting) =>
      !setting.decimal && !(setting.format && this.#request.format.format);
    return faults.map((fault) => fault?.split("\n")[0]).find((line) => line && settingsIn(line).some(isAboutLayout));
  }

  /**
   * @param {string} format
   * @returns {Import}
   */
  #parse(format) {
    const { kinds, sides = [], kindOf } = formats[format];
    const start = new TextDecoder().decode(this.#bytes.subarray(0, 1 << 16)).replaceAll("\0", "");
    const asked = kinds.find((kind) => kind === this.#request.kind);
    const kind = asked ?? kindOf?.(start) ?? (kinds.length === 1 ? kinds[0] : "");
    /** @type {Import} */
    const imported = { format, kinds, kind, sides: {} };
    if (!kind) return imported;
    imported.asksForPlan = kind === "arcs" && (format === "matrix" || /^\s*p\s+max\s/im.test(start));
    imported.table = this.#create(this.#request.name, kind);
    this.#dropUnsaidColumns(imported.table, kind);
    for (const side of sides.filter((each) => (each === "supplies") === (kind === "arcs"))) {
      if (format === "matrix" && this.#margins().length === 0) continue;
      const table = this.#create(freeName(`${this.#request.name}_${side}`, tableNames(this.#store)), side);
      if (this.#holdsForAll(table, unsaid[side])) this.#store.db.run(`DROP TABLE ${table}`);
      else imported.sides[side] = table;
    }
    return imported;
  }

  /**
   * @param {string} name
   * @param {Kind} kind
   */
  #create(name, kind) {
    const table = tableId("main", name);
    this.#store.db.run(`CREATE TABLE ${table} AS ${parseSql(kind, this.#request.format)}`, [this.#bytes]);
    return table;
  }

  /**
   * @param {string} table
   * @param {Kind} kind
   */
  #dropUnsaidColumns(table, kind) {
    const extras = ["lower", "upper", "cost", "lower_give", "upper_give", "lower_penalty", "upper_penalty"];
    const conditions = { edges: [["weight", unsaid.weights]], arcs: extras.map((name) => [name, `${name} IS NULL`]) };
    for (const [column, condition] of kind === "edges" || kind === "arcs" ? conditions[kind] : []) {
      if (this.#holdsForAll(table, condition)) this.#store.db.run(`ALTER TABLE ${table} DROP COLUMN ${column}`);
    }
  }

  /**
   * @param {string} table
   * @param {string} condition
   */
  #holdsForAll(table, condition) {
    return this.#store.select(`SELECT 1 FROM ${table} WHERE (${condition}) IS NOT TRUE LIMIT 1`).length === 0;
  }
}

/** @param {Store} store */
const tableNames = (store) => store.select("SELECT name FROM main.sqlite_schema").map(String);

/**
 * @param {Store} store
 * @param {TextRequest} request
 */
export async function importText(store, request) {
  const bytes = new Uint8Array(await request.content.arrayBuffer());
  store.db.run("BEGIN");
  const copies = [];
  for (const { name, isEdited } of request.replaced) {
    if (isEdited) {
      const copy = freeName(`${name}_edited`, tableNames(store));
      store.db.run(`CREATE TABLE ${tableId("main", copy)} AS SELECT * FROM ${tableId("main", name)}`);
      copies.push(copy);
    }
    store.db.run(`DROP TABLE ${tableId("main", name)}`);
  }
  return { ...new TextImporter(store, request, bytes).run(), copies };
}
