// Runs the SQL in the editor, and sums up its rows.
import { questions } from "../model/questions.mjs";
import { counted, prose } from "../model/text.mjs";
import { CsvWriter } from "./csv.mjs";

/** @import { Statement } from "../../bindings/wasm/index.mjs" */
/** @import { Answer, Requests, Row, Summary } from "../types.d.mts" */
/** @import { Store } from "./store.mjs" */

const ROWS_SHOWN = 200;

/**
 * @param {string[]} columns
 * @param {Row[string][]} values
 */
function rowOf(columns, values) {
  /** @type {Row} */
  const row = {};
  for (let at = 0; at < columns.length; ++at) row[columns[at]] = values[at];
  return row;
}

/**
 * @param {Statement} statement
 * @param {boolean} keepsAll Whether a sentence or a picture will need every row.
 */
function readRows(statement, keepsAll) {
  const columns = statement.getColumnNames();
  const csv = new CsvWriter();
  csv.add(columns);
  const firstRows = [];
  /** @type {Row[]} */
  const rows = [];
  let nRows = 0;
  for (; statement.step(); ++nRows) {
    const values = statement.get();
    csv.add(values);
    if (nRows < ROWS_SHOWN) firstRows.push(values);
    if (keepsAll) rows.push(rowOf(columns, values));
  }
  return { columns, firstRows, rows, nRows, csv: csv.finish(), nGuarded: csv.nGuarded };
}

/**
 * All that can be said of SQL whose meaning the page does not know.
 * @param {string} sql
 * @param {Omit<Answer, "summary">} answer
 * @returns {Summary}
 */
function summaryOfTyped(sql, { columns, firstRows, nRows, nRowsChanged }) {
  const changed = nRowsChanged > 0 && `changed ${counted(nRowsChanged, "row")}`;
  const returned = columns.length > 0 && `returned ${nRows === 0 ? "no rows" : counted(nRows, "row")}`;
  const proofs = firstRows.map((row) => row[columns.indexOf("proved")]);
  let whyEmpty = "No row meets its conditions.";
  if (/\bdensest_\w+/.test(sql)) whyEmpty = "Either no set counts, or no row meets its conditions.";
  if (/\b(flow_(conflicts|bottlenecks|repair)|max_mean_cut)/.test(sql))
    whyEmpty = "Either the network is feasible, or no row meets its conditions.";
  return {
    found: `Your SQL ${[changed, returned].filter(Boolean).join(" and ") || "ran to its end. It changed no rows, and returns none"}.`,
    standing: prose(
      returned && nRows === 0 && whyEmpty,
      proofs.includes(0) && "Where proved is 0, a better group may exist.",
      changed && "The change holds in this page, and your file on the disk is untouched.",
    ),
  };
}

/**
 * The answer is that of the last statement.
 * @param {Store} store
 * @param {Parameters<Requests["answer"]>[0]} request
 * @returns {Answer}
 */
export function answer(store, { sql, inquiry }) {
  const start = performance.now();
  const nChanges = () => Number(store.select("SELECT total_changes()")[0][0]);
  const nChangesBefore = nChanges();
  const {
    result: last,
    read,
    written,
  } = store.watching(() => {
    let output;
    for (const statement of store.db.iterateStatements(sql)) output = readRows(statement, inquiry !== undefined);
    return output;
  });
  if (!last) throw new Error("There is no SQL to run.");
  if (store.isInTransaction) throw new Error("A transaction must end in the run that begins it. Add COMMIT.");
  const { rows, ...table } = last;
  const found = {
    ...table,
    read,
    written,
    nRowsChanged: nChanges() - nChangesBefore,
    seconds: (performance.now() - start) / 1000,
  };
  // What a sentence or a picture claims is known only of the page's own SQL.
  if (!inquiry) return { ...found, summary: summaryOfTyped(sql, found) };
  const question = questions[inquiry.question];
  const result = { ...inquiry, rows, select: store.select };
  return { ...found, summary: question.summary(result), figure: rows.length > 0 ? question.figure(result) : undefined };
}
