// Libraries that were written for sql.js, each given this package in its place.
import assert from "node:assert/strict";
import { test } from "node:test";

import { eq, sql as drizzleSql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/sql-js";
import { integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { Kysely, sql as kyselySql } from "kysely";
import { SqlJsDialect } from "kysely-wasm";
import initSqlJs from "sqlite-densest-wasm";
import { DataSource, EntitySchema } from "typeorm";

const { Database } = await initSqlJs();
const edges = ["ab", "ac", "de", "df", "dg"].map(([source, target]) => ({ source, target }));
const TABLE = "CREATE TABLE edge(id INTEGER PRIMARY KEY, source TEXT, target TEXT)";
const DENSEST =
  "SELECT group_concat(element) AS found FROM densest_subset((SELECT densest_pack_edges(source, target) FROM edge))";

test("TypeORM", async () => {
  const columns = {
    id: { type: Number, primary: true, generated: true },
    source: { type: String },
    target: { type: String },
  };
  const options = { type: "sqljs", driver: initSqlJs, entities: [new EntitySchema({ name: "edge", columns })] };
  const data = await new DataSource({ ...options, synchronize: true }).initialize();
  const repository = data.getRepository("edge");
  const saved = await repository.save(structuredClone(edges));
  assert.deepEqual(
    saved.map(({ id }) => id),
    [1, 2, 3, 4, 5],
  );
  assert.deepEqual(await data.query(DENSEST), [{ found: "d,e,f,g" }]);
  await assert.rejects(
    data.transaction((within) => within.clear("edge").then(() => assert.fail("undo"))),
    /undo/,
  );
  assert.equal((await repository.delete({ source: "d" })).affected, 3);

  const copy = await new DataSource({ ...options, database: data.sqljsManager.exportDatabase() }).initialize();
  await data.destroy();
  assert.deepEqual(await copy.query(DENSEST), [{ found: "a,b,c" }]);
});

test("Kysely", async () => {
  const db = new Kysely({ dialect: new SqlJsDialect({ database: new Database().run(TABLE) }) });
  const inserted = await db.insertInto("edge").values(edges).executeTakeFirst();
  assert.deepEqual([inserted.insertId, inserted.numInsertedOrUpdatedRows], [5n, 5n]);
  assert.deepEqual((await kyselySql.raw(DENSEST).execute(db)).rows, [{ found: "d,e,f,g" }]);
  const deleted = await db
    .transaction()
    .execute((within) => within.deleteFrom("edge").where("source", "=", "d").executeTakeFirst());
  assert.equal(deleted.numDeletedRows, 3n);
  assert.deepEqual(await db.selectFrom("edge").select("target").execute(), [{ target: "b" }, { target: "c" }]);
  await db.destroy();
});

test("Drizzle", () => {
  const edge = sqliteTable("edge", { id: integer().primaryKey(), source: text(), target: text() });
  const db = drizzle(new Database().run(TABLE));
  assert.equal(db.insert(edge).values(edges).returning().all().at(-1).id, 5);
  assert.deepEqual(db.all(drizzleSql.raw(DENSEST)), [{ found: "d,e,f,g" }]);
  db.transaction((within) => within.delete(edge).where(eq(edge.source, "d")).run());
  assert.deepEqual(db.select({ target: edge.target }).from(edge).all(), [{ target: "b" }, { target: "c" }]);
  assert.equal(db.select().from(edge).where(eq(edge.id, 9)).get(), undefined);
});
