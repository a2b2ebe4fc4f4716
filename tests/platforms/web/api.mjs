import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import initSqlJs from "sqlite-densest-wasm";

const { Database } = await initSqlJs();
const rows = (db, sql, params) => db.exec(sql, params)[0]?.values;
const DENSEST = "SELECT element FROM densest_subgraph('VALUES (1, 2), (1, 3), (4, 5)')";
const countTo = (last) => `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${last})`;

test("locateFile gets the package's folder, and may give a path or a URL", async () => {
  const ways = [(name, folder) => folder + name, (name, folder) => pathToFileURL(folder + name).href];
  for (const locateFile of ways) {
    const SQL = await initSqlJs({ locateFile });
    assert.deepEqual(rows(new SQL.Database(), DENSEST), [[1], [2], [3]]);
  }
});

test("exec gives a result for each statement with rows", () => {
  assert.deepEqual(new Database().exec(`CREATE TABLE t(a); SELECT * FROM t; ${DENSEST}; SELECT 7 AS b -- end`), [
    { columns: ["element"], values: [[1], [2], [3]] },
    { columns: ["b"], values: [[7]] },
  ]);
});

test("values come back as they were bound", () => {
  const db = new Database();
  const cases = {
    integer: [0, -7, 2 ** 53 - 1, 2n ** 53n, 2n ** 63n - 1n, -(2n ** 63n)],
    real: [0.1, 1e300, 2 ** 53, -Infinity],
    text: ["", "007", "a\0b", "\uFEFFKöln 😀"],
    blob: [new Uint8Array(), Uint8Array.of(0, 255)],
    null: [null],
  };
  for (const [type, values] of Object.entries(cases)) {
    for (const value of values) assert.deepEqual(rows(db, "SELECT ?1, typeof(?1)", [value]), [[value, type]]);
  }
  assert.deepEqual(rows(db, "SELECT :a, $b", { ":a": true, $b: "x" }), [[1, "x"]]);
});

test("a statement binds, steps and runs again", () => {
  const db = new Database().run("CREATE TABLE e(source, target)");
  const insert = db.prepare("INSERT INTO e VALUES (?, ?)");
  for (const edge of ["ab", "bc", "de"]) insert.run([...edge]);
  const select = db.prepare("SELECT element, n_sets FROM densest_subgraph(?)", ["e"]);
  const found = [];
  while (select.step()) found.push(select.get().join());
  assert.deepEqual(found, ["a,2", "b,2", "c,2"]);
  assert.deepEqual(select.get(), []);
  assert.deepEqual(select.getAsObject(["VALUES (8, 9)"]), { element: 8, n_sets: 1 });
  select.free();
  assert.throws(() => select.step(), /Statement closed/);
  db.close();
  db.close();
  assert.throws(() => insert.run([1, 2]), /Statement closed/);
  assert.throws(() => db.exec("SELECT 1"), /Database closed/);
});

test("what cannot be read rightly is refused", () => {
  const db = new Database();
  for (const [params, message] of [
    [[undefined], /Parameter 1 must be/],
    [new Array(1), /Parameter 1 must be/],
    [[new Date()], /Parameter 1 must be/],
    [[[1, 256]], /Parameter 1 must be/],
    [[["1"]], /Parameter 1 must be/],
    [[NaN], /NaN/],
    [[2n ** 63n], /64 bits/],
    [[1, 2], /out of range/],
    [{ a: 1 }, /no parameter a/],
    [{ ":b": 1 }, /no parameter :b/],
    ["text", /in an array/],
  ]) {
    assert.throws(() => db.exec("SELECT :a", params), message);
  }
  assert.throws(() => db.prepare("SELECT 1; SELECT 2"), /one statement/);
  assert.throws(() => db.exec("SELECT 1\0, 2"), /NUL/);
  assert.throws(() => db.exec("SELECT * FROM densest_subset('absent')"), /densest_subset: memberships: .*absent/);
  assert.throws(() => new Database("data.db"), /Uint8Array/);
  assert.throws(() => new Database(new Uint8Array(4096).fill(7)), /not a database/);
});

test("a file opens, even in WAL mode, and is exported with its changes", () => {
  execFileSync("sqlite3", ["wal.db", "PRAGMA journal_mode = WAL; CREATE TABLE t AS SELECT 1 AS a"]);
  const db = new Database(readFileSync("wal.db")).run(`${countTo(5000)} INSERT INTO t SELECT i FROM n`);
  assert.deepEqual(rows(new Database(db.export()), "SELECT count(*) FROM t"), [[5001]]);
  assert.equal(rows(new Database(new Database().export()), "SELECT * FROM sqlite_schema"), undefined);
});

test("a file with FTS3, FTS4, FTS5 and R-tree tables opens", () => {
  const modules = ["fts3", "fts4", "fts5"];
  const texts = modules.map(
    (name) => `CREATE VIRTUAL TABLE ${name} USING ${name}(a); INSERT INTO ${name} VALUES ('red kite');`,
  );
  const boxes = "CREATE VIRTUAL TABLE boxes USING rtree(id, low, high); INSERT INTO boxes VALUES (1, 0, 2), (2, 5, 9)";
  execFileSync("sqlite3", ["modules.db", texts.join("") + boxes]);
  const db = new Database(readFileSync("modules.db"));
  for (const name of modules) assert.deepEqual(rows(db, `SELECT a FROM ${name} WHERE a MATCH 'kite'`), [["red kite"]]);
  assert.deepEqual(rows(db, "SELECT id FROM boxes WHERE low < 6 AND high > 6"), [[2]]);
});

test("a callback cannot break the statement that called it", () => {
  const db = new Database().run("CREATE TABLE t(a)");
  let misuse;
  db.create_function("misuse", () => misuse());
  const statement = db.prepare("SELECT misuse()");
  for (misuse of [() => db.close(), () => statement.free(), () => statement.step(), () => statement.bind([])])
    assert.throws(() => statement.get([]), /the statement that called it/);
  misuse = () => new Date();
  assert.throws(() => statement.get([]), /A result must be/);
  misuse = () => db.create_function("misuse", () => 0);
  assert.throws(() => statement.get([]), /active statements/);
  misuse = () => rows(db, "SELECT 1 << 62")[0][0];
  assert.deepEqual(statement.get([]), [2n ** 62n]);

  db.updateHook(() => assert.fail("from the hook"));
  assert.throws(() => db.run("INSERT INTO t VALUES (1), (2)"), /from the hook/);
  assert.deepEqual(rows(db, "SELECT count(*) FROM t"), [[2]]);
});

test("a function in a source can fail a solve, and the database goes on", () => {
  const db = new Database().create_function("next", (id) => (id < 9 ? id + 1 : assert.fail("no next")));
  const path = (last) => `SELECT n_sets FROM densest_subgraph('${countTo(last)} SELECT i, next(i) FROM n') LIMIT 1`;
  assert.throws(() => db.exec(path(9)), /no next/);
  assert.deepEqual(rows(db, path(8)), [[8]]);
});

test("require gives the function, as it does for sql.js", async () => {
  const required = createRequire(import.meta.url)("sqlite-densest-wasm");
  assert.equal(required.default, required);
  assert.deepEqual(rows(new (await required()).Database(), DENSEST), [[1], [2], [3]]);
});

test("running out of memory is an error, and the database goes on", async () => {
  const sqlite = await initSqlJs();
  const [db, ballast] = [new sqlite.Database(), new sqlite.Database()];
  const block = new Uint8Array(16 << 20);
  const held = [];
  assert.throws(() => {
    for (;;) held.push(ballast.prepare("SELECT ?", [block]));
  }, /out of memory/);

  const path = `SELECT n_sets FROM densest_subgraph('${countTo(1_000_000)} SELECT i, i + 1 FROM n') LIMIT 1`;
  let nFailures = 0;
  for (let answer; !answer; held.pop().free()) {
    try {
      answer = rows(db, path);
    } catch (error) {
      assert.match(error.message, /out of memory/);
      assert.deepEqual(rows(db, DENSEST), [[1], [2], [3]]);
      ++nFailures;
      continue;
    }
    assert.deepEqual(answer, [[1_000_000]]);
  }
  assert.ok(nFailures > 1);
});

test("a write that is still open cannot be exported half done", () => {
  const db = new Database(
    new Database().run(`CREATE TABLE t AS ${countTo(80000)} SELECT i, zeroblob(60) FROM n`).export(),
  );
  const negatives = () => rows(new Database(db.export()), "SELECT count(*) FROM t WHERE i < 0");
  db.run("BEGIN; SELECT count(*) FROM t");
  assert.deepEqual(negatives(), [[0]]);
  db.run("UPDATE t SET i = -i");
  assert.throws(negatives, /Commit or roll back first/);
  db.run("COMMIT");
  assert.deepEqual(negatives(), [[80000]]);

  const unfinished = db.prepare("UPDATE t SET i = -i RETURNING i");
  unfinished.step();
  assert.throws(negatives, /Commit or roll back first/);
  unfinished.free();
  assert.deepEqual(negatives(), [[0]]);
});

test("the released calls stay", () => {
  const db = new Database();
  const has = (object, names) => names.split(" ").every((name) => typeof object[name] === "function");
  assert.ok(has(db, "run exec prepare iterateStatements export close"));
  assert.ok(has(db.prepare("SELECT 1"), "bind step get getAsObject getColumnNames run reset free"));
});
