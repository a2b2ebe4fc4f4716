// Brings a database file, or the samples, in as a schema.
import samples from "../../../sql/demo_data.sql";
import { quoted } from "../model/text.mjs";

/** @import { Connection } from "../../bindings/wasm/connection.mjs" */
/** @import { Statement } from "../../bindings/wasm/index.mjs" */
/** @import { Store } from "./store.mjs" */

/**
 * @param {Connection} db
 * @param {string} table
 * @returns {Statement | undefined} None for a view on a missing table, or a virtual table whose module is not here.
 */
function rowsOf(db, table) {
  try {
    return db.prepare(`SELECT * FROM ${table}`);
  } catch {
    return undefined;
  }
}

/**
 * All schemas of a connection must have one encoding, so the rows of a database in UTF-16 are copied.
 * @param {Connection} from
 * @param {Connection} to
 */
function copyRows(from, to) {
  const sql = "SELECT name FROM pragma_table_list WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*'";
  for (const [name] of from.exec(sql)[0]?.values ?? []) {
    const table = quoted(String(name));
    const rows = rowsOf(from, table);
    if (!rows) continue;
    const columns = rows.getColumnNames();
    to.run(`CREATE TABLE ${table}(${columns.map(quoted)}); BEGIN`);
    const insert = to.prepare(`INSERT INTO ${table} VALUES (${columns.map(() => "?")})`);
    while (rows.step()) insert.run(rows.get());
    to.run("COMMIT");
  }
  return to.export();
}

/**
 * The file is first opened apart, since a damaged schema would fail every statement of the connection.
 * @param {Store} store
 * @param {{ content?: Blob, schema: string }} file With no content, it is the samples.
 */
export async function attach(store, { content, schema }) {
  if (!content)
    return store.load(
      schema,
      store.apart(undefined, (db) => db.run(samples).export()),
    );
  const bytes = new Uint8Array(await content.arrayBuffer());
  const inUtf8 = store.apart(bytes, (db) =>
    db.exec("PRAGMA encoding")[0].values[0][0] === "UTF-8"
      ? bytes
      : store.apart(undefined, (copy) => copyRows(db, copy)),
  );
  store.load(schema, inUtf8);
}
