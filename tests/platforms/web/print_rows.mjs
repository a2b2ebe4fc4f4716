// print_rows.mjs DATABASE QUERY... prints the rows of each query as JSON.
import { readFileSync } from "node:fs";

import initSqlJs from "sqlite-densest-wasm";

const [path, ...queries] = process.argv.slice(2);
const db = new (await initSqlJs()).Database(readFileSync(path));

function json(value) {
  if (typeof value === "number") return value.toExponential().replace("Infinity", "1e999");
  return typeof value === "bigint" ? String(value) : JSON.stringify(value);
}

const results = queries.map((query) => {
  const [{ columns, values } = { columns: [], values: [] }] = db.exec(query);
  return `[${values.map((row) => `{${row.map((value, at) => `"${columns[at]}": ${json(value)}`)}}`)}]`;
});
console.log(`[${results}]`);
