// Holds the database and runs all SQL, so that the page stays live, and can cancel by ending this worker.
import samples from "../../sql/demo_data.sql";
import initSqlJs from "../bindings/wasm/index.mjs";
import { drawingOf } from "./drawing.mjs";
import { sourcesIn, sqlFor } from "./questions.mjs";
import { addText, tablesIn } from "./tables.mjs";
import { CsvWriter, messageOf } from "./text.mjs";

/** @import { Database, SqlJsStatic, SqlValue, Statement } from "../bindings/wasm/index.mjs" */
/** @import { Opened, Requests } from "./types.d.mts" */

const ROWS_SHOWN = 200;
const ROWS_TO_DRAW_FROM = 50_000;

/** @type {Promise<SqlJsStatic>} */
let sqlite;
/** @type {Database} */
let db;

/**
 * @param {string[]} columns
 * @param {SqlValue[][]} rows
 */
const named = (columns, rows) => rows.map((row) => Object.fromEntries(row.map((value, at) => [columns[at], value])));

/** @param {Statement} statement */
function readRows(statement) {
  const columns = statement.getColumnNames();
  const csv = new CsvWriter();
  csv.add(columns);
  const rows = [];
  let nRows = 0;
  for (; statement.step(); ++nRows) {
    const row = statement.get();
    csv.add(row);
    if (nRows < ROWS_TO_DRAW_FROM) rows.push(row);
  }
  return { columns, rows, nRows, csv: csv.finish(), nGuarded: csv.nGuarded };
}

/** @type {Requests} */
const requests = {
  async open({ hasSamples, database, texts }) {
    const { Database } = await sqlite;
    db?.close();
    try {
      db = new Database(await database?.arrayBuffer());
    } catch (error) {
      db = new Database();
      return { tables: [], texts, faults: [`${database?.name}: ${messageOf(error)}`] };
    }
    if (hasSamples) db.run(samples);
    /** @type {Opened} */
    const opened = { tables: tablesIn(db), texts: [], faults: [] };
    for (const text of texts) await addText(db, text, opened);
    return opened;
  },

  check(sources) {
    const [{ columns, values }] = db.exec(sqlFor({ call: "densest_check", columns: "*" }, sources));
    const previews = Object.entries(sources).map(([name, text]) => [name, db.exec(`${text} LIMIT 2`).at(0)]);
    return { findings: named(columns, values), previews: Object.fromEntries(previews) };
  },

  /** The answer is that of the last statement. */
  run(sql) {
    const start = performance.now();
    let last;
    for (const statement of db.iterateStatements(sql)) last = readRows(statement);
    if (!last) throw new Error("There is no SQL to run.");
    const seconds = (performance.now() - start) / 1000;
    const { rows, ...answer } = last;
    const drawing = drawingOf(db, named(answer.columns, rows), answer.nRows, sourcesIn(sql));
    return { ...answer, firstRows: rows.slice(0, ROWS_SHOWN), seconds, drawing };
  },
};

/** @param {MessageEvent<{ wasmBinary: Uint8Array } | { name: keyof Requests, argument: never }>} event */
self.onmessage = async ({ data }) => {
  if ("wasmBinary" in data) {
    sqlite = initSqlJs({ ...data, locateFile: String });
    return;
  }
  try {
    self.postMessage({ result: await requests[data.name](data.argument) });
  } catch (error) {
    self.postMessage({ error: messageOf(error) });
  }
};
