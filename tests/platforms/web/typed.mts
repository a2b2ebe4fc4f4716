import initSqlJs, { type SqlValue } from "sqlite-densest-wasm";

const db = new (await initSqlJs()).Database();
export const rows: SqlValue[][] = db.exec("SELECT ?", [1])[0].values;
// @ts-expect-error A date is no value of SQLite.
db.run("SELECT ?", [new Date()]);
