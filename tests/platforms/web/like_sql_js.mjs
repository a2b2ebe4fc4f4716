// Each program runs on sql.js and on this package, and must see the same. Where they differ, the manual says so.
import assert from "node:assert/strict";
import { test } from "node:test";

import initTheirs from "sql.js";
import initOurs from "sqlite-densest-wasm";

const [theirs, ours] = [await initTheirs(), await initOurs()];

function onBoth(program) {
  return [theirs, ours].map(({ Database }) => {
    const db = new Database().run(
      "CREATE TABLE t(a UNIQUE, b NOT NULL); INSERT INTO t VALUES (1, 'x'), (2, 'x'), (3, 'y')",
    );
    return program(db, Database);
  });
}

function faultOf(work) {
  try {
    work();
  } catch ({ message, code, errcode }) {
    return { message, code, errcode };
  }
  return "no fault";
}

const programs = {
  "null for no parameters": (db) => {
    const statement = db.prepare("SELECT * FROM t", null);
    statement.step();
    const row = [statement.get(null), statement.getAsObject(null), statement.get(null, { useBigInt: true })];
    const results = [
      statement.bind(null),
      statement.run(null),
      statement.reset(),
      statement.freemem(),
      statement.free(),
    ];
    return [row, results, db.run("DELETE FROM t WHERE a = 1", null).exec("SELECT a FROM t", null, { useBigInt: true })];
  },
  "freemem within a loop": (db) => {
    const statement = db.prepare("SELECT a FROM t WHERE ? IS NOT NULL", ["text"]);
    const rows = [];
    while (statement.step() && rows.length < 99) rows.push([statement.get(), statement.freemem()]);
    return rows;
  },
  "a database from null or a plain array": (db, Database) => [
    new Database(null).exec("SELECT 1"),
    new Database([...db.export()]).exec("SELECT * FROM t"),
    new Database([...new Int8Array(db.export())]).exec("SELECT * FROM t"),
  ],
  "a plain array as a BLOB": (db) => db.exec("SELECT ?, ?", [[0, 255, -1], []]),
  "names that only some statements have": (db) =>
    db.exec("UPDATE t SET b = :b WHERE a = 1; SELECT 7; SELECT b FROM t WHERE a <= $a", {
      ":b": "z",
      $a: 2,
      "@spare": 0,
    }),
  getRowsModified: (db) =>
    ["UPDATE t SET b = 'z' WHERE b = 'x'", "SELECT 1", "DELETE FROM t WHERE 0"].map((sql) =>
      db.run(sql).getRowsModified(),
    ),
  each: (db) => {
    const seen = [];
    const see = (row) => seen.push(row);
    const ends = [
      db.each("SELECT * FROM t WHERE a > ?", [1], see, () => "end"),
      db.each("SELECT b FROM t", see, () => 7),
    ];
    return [seen, ends, db.each("SELECT 1 WHERE 0", see)];
  },
  "the text of statements": (db) => {
    const statements = db.iterateStatements("SELECT 'é' FROM t;  select a FROM t WHERE a = 42; SELEKT 1; SELECT 2");
    const seen = [];
    const fault = faultOf(() => {
      for (const each of statements) seen.push([each.getSQL(), each.getNormalizedSQL(), statements.getRemainingSQL()]);
    });
    return [seen, fault, statements.getRemainingSQL()];
  },
  create_function: (db) => {
    db.create_function("same", (value) => value).create_function("SAME", (one, other) => one === other);
    db.create_function("bytes", () => [1, 2]).create_function("nada", () => {});
    const calls = [
      "same(7)",
      "same(0.5)",
      "same('é')",
      "same(x'00ff')",
      "same(NULL)",
      "same(1, 1)",
      "bytes()",
      "nada()",
    ];
    const results = calls.map((call) => db.exec(`SELECT ${call}, typeof(${call})`));
    db.create_function("Same", (value) => assert.fail(`refused ${value}`));
    return [results, faultOf(() => db.exec("SELECT same(1)")), faultOf(() => db.exec("SELECT same(1, 2, 3)"))];
  },
  create_aggregate: (db) => {
    db.create_aggregate("joined", {
      init: () => [],
      step: (all, one) => [...all, one],
      finalize: (all) => all.join("+"),
    });
    db.create_aggregate("summed", { step: (sum, one) => sum + one });
    db.create_aggregate("failing", { step: (sum, one) => (one < 3 ? one : assert.fail("too large")) });
    const results = ["GROUP BY b", "WHERE 0"].map((rest) => db.exec(`SELECT joined(a), summed(a) FROM t ${rest}`));
    return [results, faultOf(() => db.exec("SELECT failing(a) FROM t"))];
  },
  updateHook: (db) => {
    const seen = [];
    db.updateHook((...change) => seen.push(change));
    db.run("INSERT INTO t VALUES (4, 'z'); UPDATE t SET b = 'w' WHERE a = 2; DELETE FROM t WHERE a = 1");
    db.updateHook(null).run("INSERT INTO t VALUES (5, 'z')");
    return seen;
  },
  "the codes of errors": (db) =>
    [
      "INSERT INTO t VALUES (1, 'z')",
      "INSERT INTO t VALUES (9, NULL)",
      "INSERT INTO t(rowid, b) VALUES (1, 'z')",
      "INSERT INTO t(rowid, b) VALUES ('one', 'z')",
      "CREATE TABLE c(a CHECK (a > 0)); INSERT INTO c VALUES (0)",
      "CREATE TABLE s(a INT) STRICT; INSERT INTO s VALUES ('one')",
      "PRAGMA foreign_keys = 1; CREATE TABLE f(a REFERENCES t(a)); INSERT INTO f VALUES (9)",
      "SELECT * FROM absent",
      "SELECT zeroblob(2000000000)",
      "PRAGMA query_only = 1; DELETE FROM t",
    ].map((sql) => faultOf(() => db.run(sql))),
};

for (const [title, program] of Object.entries(programs)) {
  test(title, () => {
    const [expected, found] = onBoth(program);
    assert.deepEqual(found, expected);
  });
}

test("the differences that the manual lists", () => {
  const value = (sql, params) => onBoth((db) => db.exec(sql, params)[0].values[0][0]);
  const fails = (work) => onBoth((db) => faultOf(() => work(db)) !== "no fault");
  assert.deepEqual(value("SELECT log(100)"), [Math.log(100), 2]);
  assert.deepEqual(value("SELECT (1 << 53) + 1"), [2 ** 53, 2n ** 53n + 1n]);
  assert.deepEqual(value("SELECT typeof(?)", [2 ** 31]), ["real", "integer"]);
  assert.deepEqual(
    onBoth((db) => db.prepare("SELECT 1 AS a WHERE 0").getAsObject([])),
    [{ a: undefined }, {}],
  );
  assert.deepEqual(
    onBoth((db) => db.run("SELECT ?; DELETE FROM t WHERE a = ?", [1]).getRowsModified()),
    [3, 1],
  );
  for (const work of [
    (db) => db.exec("SELECT stdev(a), reverse(b) FROM t"),
    (db) => db.exec("SELECT ?", [NaN]),
    (db) => db.exec("SELECT :top", { ":tpo": 1 }),
    (db) => db.prepare("SELECT 1; SELECT 2"),
    (db) => db.handleError(0),
  ])
    assert.deepEqual(fails(work), [false, true], String(work));
});
