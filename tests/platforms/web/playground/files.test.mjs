// Files stand apart, and nothing is attached unasked.
import assert from "node:assert/strict";

import { FRIENDS, IMAGE, MAINS, ORDERS, TOWNS } from "./samples.mjs";
import { database, inPlayground } from "./user.mjs";

const ASKS_FOR_SUPPLIES = /^This is a network. Where does its flow come from/;

inPlayground("a file that cannot be read says why, and stops no other", async (user) => {
  const whole = database("CREATE TABLE t(a, b); INSERT INTO t SELECT value, 1 FROM generate_series(1, 9000)");
  const faults = [
    ["photo.png", IMAGE, /^This is not a CSV, text or SQLite file/],
    ["empty.csv", "", /^The file is empty/],
    ["ragged.csv", "paper,author\np,ash\np,elm,fir\n", /^Line 3: .* has 3 cells, and the header has 2/],
    ["wide.csv", "when,who,what\nMay,ash,tea\n", /choose the columns for Set and Member/],
    ["stub.db", "SQLite format 3\0 and no more", /not a database/],
    ["cut.db", whole.subarray(0, whole.length / 2), /malformed/],
  ];
  for (const [name, content, message] of faults) {
    assert.match(await user.add({ [name]: content }), message);
    assert.equal(await user.text("#origin"), `This is about ${name}.`);
    assert.match(await user.add({ "friends.csv": FRIENDS }), /4 nodes, with 4 edges/);
  }
  assert.match(await user.choose("photo.png"), /^This is not a CSV/);
  assert.match(await user.press("Remove photo.png"), /4 nodes, with 4 edges/);
});

inPlayground("each file has its own reading and options, and an answer names its data", async (user) => {
  await user.add({ "orders.csv": ORDERS, "friends.csv": FRIENDS });
  assert.match(
    await user.text("#origin"),
    /^From 4 rows of friends.csv, where “source” is the source and “target” is the target.$/,
  );
  await user.choose("orders.csv");
  await user.ask("densest_at_least");
  await user.enter("Size, at least", "4");
  assert.deepEqual(await user.column("element"), ["jam", "salt", "soap", "tea"]);
  assert.match(
    await user.text("#origin"),
    /^From 8 rows of orders.csv, where “order” is the set and “item” is the member. “date” and “price” are not used.$/,
  );

  assert.match(await user.choose("friends.csv"), /^One group was found/);
  await user.choose("orders.csv");
  assert.match(await user.sql(), /min_cost = 4/);
  await user.run("SELECT count(*) FROM friends");
  assert.equal(await user.text("#origin"), "From your own SQL, on friends.csv.");
});

inPlayground("two files of one name stay two", async (user) => {
  await user.add({ "data.csv": FRIENDS });
  await user.add({ "data.csv": ORDERS });
  assert.match(await user.text("#origin"), /^From 8 rows of data.csv \(2\)/);
  await user.press("Remove data.csv (2)");
  assert.deepEqual(await user.column("element"), ["ash", "elm", "fir", "oak"]);
  assert.match(await user.run("SELECT * FROM data_2"), /no such table/);
});

inPlayground("a file may have the name of anything in the page's SQL", async (user) => {
  for (const name of [
    "cells",
    "chosen_ids",
    "json_each",
    "densest_communities",
    "densest_check",
    "pragma_table_list",
  ]) {
    assert.match(await user.add({ [`${name}.csv`]: FRIENDS }), /4 nodes, with 4 edges/, name);
    assert.match(await user.text("figcaption"), /the 4 edges inside/);
  }
  await user.add({ "solved.csv": TOWNS, "flow_plan.csv": "source,target,cost\nlake,town,2\n" });
  await user.press("Use solved.csv");
  assert.match(await user.ask("flow_plan"), /at a cost of 10/);
});

inPlayground("a network takes no supplies unasked", async (user) => {
  await user.press("a water network");
  assert.match(await user.drop("mains.csv", MAINS), ASKS_FOR_SUPPLIES);
  assert.match(await user.drop("towns.csv", TOWNS), /^These are supplies and demands/);
  assert.match(await user.press("Use them for mains.csv"), /^The network cannot work.* lacks 2 in all/);
  assert.match(
    await user.text("#origin"),
    /^From 2 rows of mains.csv.* “capacity” is the upper bound.* demands are from 2 rows of towns.csv/,
  );

  assert.match(await user.drop("roads.csv", MAINS), ASKS_FOR_SUPPLIES);
  await user.add({ "stock.db": database("CREATE TABLE needs(node, demand); INSERT INTO needs VALUES ('town', 9)") });
  assert.match(await user.drop("rails.csv", MAINS), ASKS_FOR_SUPPLIES);
  assert.match(await user.press("It has no supplies"), /No supplies or demands were given, so none was tested/);

  await user.press("Remove towns.csv");
  await user.drop("towns.csv", TOWNS);
  assert.match(await user.choose("mains.csv"), ASKS_FOR_SUPPLIES);
});

inPlayground("databases with odd names, a broken view, or UTF-16", async (user) => {
  const sql = `CREATE VIEW broken AS SELECT * FROM absent; CREATE TABLE "it's"(id, "who ""x""", club);
               INSERT INTO "it's" VALUES (1, 'ä', 'x'), (2, 'b', 'x'), (3, 'ä', 'y'), (4, 'b', 'y'), (5, 'c', NULL)`;
  for (const encoding of ["UTF-8", "UTF-16le"]) {
    await user.add({ [`${encoding}.db`]: database(`PRAGMA encoding = '${encoding}'; ${sql}`) });
    await user.pick("Set", "club");
    await user.pick("Member", 'who "x"');
    assert.deepEqual(await user.column("element"), ["b", "ä"]);
    assert.match(await user.text("#origin"), new RegExp(`^From 5 rows of it's in ${encoding}.db`));
    assert.match(await user.text("#warnings"), /A blank stands for an id in 1 row/);
  }
});
