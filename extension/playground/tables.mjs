// Fills the database from text files, and lists what it holds.
import { messageOf, quoted } from "./text.mjs";

/** @import { Database } from "../bindings/wasm/index.mjs" */
/** @import { Kind, Opened, TextFile } from "./types.d.mts" */

/**
 * @param {Database} db
 * @param {string} name
 */
function columnsOf(db, name) {
  try {
    return db.exec("SELECT name FROM pragma_table_xinfo(?) WHERE hidden <> 1", [name])[0].values.map(String);
  } catch {
    return []; // a view on a missing table, or a virtual table whose module is not here
  }
}

/** @param {Database} db */
export function tablesIn(db) {
  const [names] = db.exec(
    "SELECT name FROM sqlite_schema WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*'",
  );
  const tables = (names?.values ?? []).map(String).map((name) => ({ name, columns: columnsOf(db, name) }));
  return tables.filter((table) => table.columns.length > 0);
}

/**
 * What a file seems to hold. A DIMACS file holds two things.
 * @param {Uint8Array} bytes
 * @returns {Kind[]}
 */
function guessKinds(bytes) {
  const start = new TextDecoder().decode(bytes.subarray(0, 2000)).replaceAll("\0", "");
  /** @param {string} names */
  const hasColumn = (names) => new RegExp(`(^|[,;|\t])[ "]*(${names})[ "]*([,;|\t]|$)`, "im").test(start);
  if (/^p\s+min\s/m.test(start)) return ["arcs", "supplies"];
  if (hasColumn("(lower|upper)([ _]?bound)?|capacity")) return ["arcs"];
  if (hasColumn("node") && hasColumn("supply|demand")) return ["supplies"];
  const isGraph =
    (hasColumn("source|src|from(_id)?|node1|u") && hasColumn("target|dst|to(_id)?|node2|v")) ||
    /FromNodeId|^%%MatrixMarket|^%\s*(a?sym|bip)\b|^\uFEFF?([#%].*\s+)*\d+[ \t]+\d+\s/.test(start);
  return [isGraph ? "edges" : "memberships"];
}

/**
 * Parses a file into a table that is named after it, and records the outcome in `opened`.
 * @param {Database} db
 * @param {TextFile} text
 * @param {Opened} opened
 */
export async function addText(db, text, opened) {
  const bytes = new Uint8Array(await text.file.arrayBuffer());
  for (const kind of text.kind ? [text.kind] : guessKinds(bytes)) {
    opened.texts.push({ ...text, kind });
    let name = text.file.name
      .replace(/\.[^.]*$/, "")
      .replace(/[^\p{L}\p{N}]+/gu, "_")
      .replace(/^(?=\d|sqlite_|$)/i, "t_");
    while (columnsOf(db, name).length > 0) name += `_${kind}`;
    try {
      const parse = `SELECT * FROM densest_parse_${kind}(?) WHERE ${text.options.trim() || "TRUE"}`;
      const statement = db.prepare(`CREATE TABLE ${quoted(name)} AS ${parse}`, [bytes]);
      try {
        statement.run();
      } finally {
        statement.free();
      }
      opened.tables.push({ name, kind, columns: columnsOf(db, name) });
    } catch (error) {
      opened.faults.push(`${text.file.name}: ${messageOf(error)}`);
    }
  }
}
