// A filter compares numbers as numbers and dates as dates, or says why it cannot.
import assert from "node:assert/strict";

import { database, inPlayground } from "./user.mjs";

const table = (...cells) => `order,item,value\n${cells.map((cell, at) => `${at},item${at},"${cell}"\n`).join("")}`;

/** The places of the rows that pass, or else the sentence in the place of the answer. */
async function passing(user, test, value) {
  await user.pick("Test", test);
  const sentence = await user.enter("Value", value);
  if (await user.page.locator("#status.request").count()) return sentence;
  return (await user.column("element")).map((item) => item.replace("item", "")).join(" ");
}

async function filterOn(user, files) {
  await user.add(files);
  await user.ask("densest_cores");
  await user.pick("Only rows where", "value");
}

inPlayground("numbers, however they are typed", async (user) => {
  await filterOn(user, { "plain.csv": table(0.25, 0.75, 9, 10, "") });
  for (const value of [".5", "0,5", "+0.5", "5e-1", "$0.50"])
    assert.equal(await passing(user, "is below", value), "0", value);
  assert.equal(await passing(user, "is above", "9"), "3");
  for (const value of ["1,500", "cheap", "1' OR '1"])
    assert.match(await passing(user, "is above", value), /holds numbers/);

  await filterOn(user, { "prices.csv": table("$2.50", "$10.00", "$1,200.00") });
  assert.equal(await passing(user, "is at least", "3"), "1 2");
  await filterOn(user, { "mixed.csv": table(9, 10, "many") });
  assert.match(await passing(user, "is above", "9"), /neither all numbers nor all dates. It has “many”/);
  assert.equal(await passing(user, "is", "9"), "0");

  const rows = "(0, 'item0', '1'), (1, 'item1', 1), (2, 'item2', '1.0'), (3, 'item3', ''), (4, 'item4', '10')";
  await filterOn(user, {
    "untyped.db": database(`CREATE TABLE t(set_id, element, value); INSERT INTO t VALUES ${rows}`),
  });
  assert.equal(await passing(user, "is", "1"), "0 1 2");
  assert.equal(await passing(user, "is below", "9"), "0 1 2");
});

inPlayground("dates, however they are typed", async (user) => {
  await filterOn(user, { "iso.csv": table("2010-12-01 08:26", "2010-12-01 17:00", "2011-01-13 09:00") });
  assert.equal(await passing(user, "is at most", "2010-12-01"), "0 1");
  assert.equal(await passing(user, "is", "13.1.2011"), "2");
  assert.equal(await passing(user, "is above", "2010-12-01 12:00"), "1 2");
  assert.match(await passing(user, "is above", "2010-13-45"), /holds dates/);

  await filterOn(user, { "american.csv": table("12/1/2010 8:26", "2/9/2011 9:00", "1/13/2011 10:00") });
  assert.equal(await passing(user, "is above", "12/1/2010"), "1 2");
  assert.equal(await passing(user, "is below", "2011-02-01"), "0 2");

  await filterOn(user, { "either.csv": table("1/2/2011", "2/1/2011") });
  assert.match(await passing(user, "is below", "2011-01-20"), /which comes first/);
  await user.press("The day comes first");
  assert.deepEqual(await user.column("element"), ["item1"]);
});
