// Nothing that the user has loaded, changed or typed is lost.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";

import { ENDLESS, FRIENDS, ORDERS } from "./samples.mjs";
import { database, inPlayground } from "./user.mjs";

const RENAME = "UPDATE orders SET item = 'chai' WHERE item = 'tea'";
const N_RENAMED = "SELECT count(*) FROM orders WHERE item = 'chai'";

inPlayground("every way of stopping a query keeps the changes before it", async (user) => {
  await user.add({ "orders.csv": ORDERS });
  assert.match(await user.run(RENAME), /^Your SQL changed 3 rows/);
  const ways = [
    async () => assert.match(await user.press("Cancel"), /^Cancelled/),
    () => user.run("SELECT 1"),
    () => user.ask("densest_subset"),
    () => user.add({ "friends.csv": FRIENDS }),
  ];
  for (const stop of ways) {
    await user.start(ENDLESS);
    await stop();
    assert.equal(await user.value(N_RENAMED), "3");
  }
  await user.choose("orders.csv");
  assert.deepEqual(await user.column("element"), ["chai", "jam"]);
  assert.match(await user.text("#origin"), /orders.csv \(changed by your SQL\)/);
});

inPlayground("Cancel keeps databases, new tables and temporary ones", async (user) => {
  await user.add({ "shop.db": database("CREATE TABLE stock(item, n); INSERT INTO stock VALUES ('tea', 1)") });
  await user.run(`UPDATE stock SET n = 7; CREATE TABLE kept AS SELECT 20 AS n; CREATE TEMP TABLE passing AS SELECT 300 AS n;
                  CREATE TEMP VIEW total AS SELECT stock.n + kept.n + passing.n FROM stock, kept, passing`);
  for (let round = 0; round < 2; ++round) {
    await user.start(ENDLESS);
    await user.press("Cancel");
    assert.equal(await user.value("SELECT * FROM total"), "327");
  }
});

inPlayground("SQL that fails or is stopped changes nothing, and says so", async (user) => {
  await user.add({ "orders.csv": ORDERS });
  assert.match(await user.run(`${RENAME}; SELECT * FROM absent`), /no such table: absent/);
  assert.match(await user.text("#origin"), /changed nothing/);
  assert.match(await user.run(`BEGIN; ${RENAME}`), /^A transaction must end/);
  assert.equal(await user.value(N_RENAMED), "0");

  await user.start(`${RENAME}; ${ENDLESS}`);
  await user.ask("densest_subset");
  assert.match(await user.text("#origin"), /earlier SQL was stopped before its end, and changed nothing/);
  assert.deepEqual(await user.column("element"), ["jam", "tea"]);
});

inPlayground("a file that is saved again on the disk stays as it was loaded", async (user, page) => {
  writeFileSync("saved_again.csv", FRIENDS);
  await page.setInputFiles("#chooser", "saved_again.csv");
  await user.settled();
  writeFileSync("saved_again.csv", "source,target\na,b\n");
  await user.start(ENDLESS);
  await user.press("Cancel");
  await user.open("More about the format");
  await user.pick("Separator", "comma");
  assert.deepEqual(await user.column("element"), ["ash", "elm", "fir", "oak"]);
});

inPlayground("reading a file in another way keeps the user's changes in a table of their own", async (user) => {
  await user.add({ "orders.csv": ORDERS });
  await user.run(RENAME);
  await user.open("More about the format");
  await user.pick("Separator", "comma");
  assert.deepEqual(await user.column("element"), ["jam", "tea", "salt", "soap"]);
  assert.match(await user.text("#origin"), /Your changes are kept in the table orders_edited/);
  assert.equal(await user.value(N_RENAMED.replace("orders", "orders_edited")), "3");
});

inPlayground("no click applies an edit twice", async (user, page) => {
  const total = () => user.value("SELECT sum(price) FROM orders");
  const raise = "UPDATE orders SET price = price + 1";
  await user.add({ "orders.csv": ORDERS });
  await page.fill("#sql", raise);
  await page.dblclick("#run", { delay: 200 });
  assert.match(await user.settled(), /^Your SQL changed 8 rows/);
  assert.match(await user.press("Run"), /^This SQL has just changed your data/);
  assert.equal(await total(), "25");
  await user.run(raise);
  await user.press("Run");
  await user.press("Do it again");
  assert.equal(await total(), "41");
});

inPlayground("an edit is discarded only after a question", async (user, page) => {
  await user.add({ "orders.csv": ORDERS });
  await user.run(RENAME);
  assert.match(await user.press("Remove orders.csv"), /^Your SQL has changed orders.csv/);
  await user.press("Keep it");
  const asked = page.waitForEvent("dialog");
  await page.evaluate(() => void setTimeout(() => location.reload()));
  await (await asked).dismiss();
  assert.equal(await user.value(N_RENAMED), "3");

  await user.press("Remove orders.csv");
  await user.press("Discard them");
  assert.match(await user.run(N_RENAMED), /no such table/);
  await page.reload(); // with nothing to lose, it does not ask
});

inPlayground("typed SQL can be got back", async (user, page) => {
  const ways = [
    () => user.ask("densest_budget"),
    () => user.enter("Size, at most", "3"),
    () => user.add({ "friends.csv": FRIENDS }),
    () => user.press("a water network"),
  ];
  const typed = ways.map((_, at) => `SELECT ${at}\n  -- never run`);
  for (const [at, moveOn] of ways.entries()) {
    await page.fill("#sql", typed[at]);
    await moveOn();
    assert.match(await user.sql(), /densest_pack_/);
  }
  for (const sql of typed) {
    await page.selectOption("#typed", sql);
    assert.equal(await user.sql(), sql);
  }
  await page.selectOption("#typed", { label: "The SQL of the question" });
  assert.match(await user.sql(), /flow_conflicts/);
});

inPlayground("a million rows survive Cancel, and are saved whole", async (user) => {
  const clique = [..."abcdefgh"].flatMap((a, at, all) => all.slice(0, at).map((b) => `${a},${b}\n`));
  const tree = Array.from({ length: 1_000_000 - clique.length }, (_, at) => `${at + 1},${at >> 1}\n`);
  await user.add({ "large.csv": `source,target\n${tree.join("")}${clique.join("")}` });
  assert.match(await user.text("#notes"), /1,000,000 edges/);
  const elements = await user.column("element");
  assert.equal(elements.slice(0, 8).join(""), "abcdefgh");
  assert.equal(elements.length, 200);
  assert.equal((await user.saved()).trimEnd().split("\r\n").length, 1 + 8 + tree.length + 1);

  await user.start(ENDLESS);
  assert.match(await user.press("Cancel"), /^Cancelled/);
  assert.equal(await user.value("SELECT count(*) FROM large"), "1000000");
  assert.match(await user.ask("densest_subset"), /8 nodes, with 28 edges/);
});
