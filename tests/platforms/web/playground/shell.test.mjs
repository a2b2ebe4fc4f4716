// The page's rows are those of the SQL that it shows, run in the sqlite3 shell on the same files.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";

import { inPlayground } from "./user.mjs";

const seeded = (length, rowAt) =>
  Array.from({ length }, (_, at) => rowAt(at, (at * at * 31 + 7 * at) % 101)).join("\n");

const files = {
  orders: `order,item,price\n${seeded(90, (at, draw) => `${at % 31},it's ${draw % 11},${(draw % 7) / 2}`)}\n`,
  calls: `source,target,weight\n${seeded(60, (at, draw) => `${at % 17},${draw % 13},${1 + (draw % 4)}`)}\n`,
  sites: "Site,Supply,Demand,Priority\nn0,30,0,1\nn1,25,4,2\nn5,0,21,1\nn6,0,30,2\n",
  lanes: `From,To,Capacity,Cost,Mode\n${seeded(20, (at, draw) => `n${at % 5},n${2 + (draw % 5)},${2 + (draw % 9)},${1 + at},m${at}`)}\n`,
};

/** Both are CSV with a header. A cell is compared as a number if it is one. */
const cellsOf = (csv) =>
  csv
    .replace(/^\uFEFF|"/g, "")
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split(",").map((cell) => (/^-?\d/.test(cell) ? Number(Number(cell).toPrecision(12)) : cell)));

function inShell(sql) {
  const folder = mkdtempSync("shell-");
  const imports = Object.entries(files).map(([name, text]) => {
    writeFileSync(`${folder}/${name}.csv`, text);
    const columns = text
      .split("\n")[0]
      .split(",")
      .map((column) => `"${column}" NUMERIC`);
    return `CREATE TABLE ${name}(${columns});\n.import --csv --skip 1 ${folder}/${name}.csv ${name}`;
  });
  const input = [`.load "${process.env.DENSEST_EXTENSION}"`, ...imports, sql].join("\n");
  return execFileSync("sqlite3", ["-bail", "-csv", "-header"], { input, encoding: "utf-8" });
}

async function compareEveryQuestion(user) {
  const questions = await user.page.locator("#question option").evaluateAll((all) => all.map(({ value }) => value));
  assert.ok(questions.length >= 6);
  for (const question of questions) {
    assert.match(await user.ask(question), /proved|exact/, question);
    assert.deepEqual(cellsOf(await user.saved()), cellsOf(inShell(await user.sql())), question);
  }
}

inPlayground("sets, with a filter", async (user) => {
  await user.add({ "orders.csv": files.orders });
  await user.pick("Only rows where", "price");
  await user.enter("Value", ",5");
  await user.ask("densest_blocks");
  await user.pick("Repeated edges", "count once");
  await compareEveryQuestion(user);
});

inPlayground("a weighted graph", async (user) => {
  await user.add({ "calls.csv": files.calls });
  await compareEveryQuestion(user);
});

inPlayground("a network with costs and priorities", async (user) => {
  await user.add({ "sites.csv": files.sites, "lanes.csv": files.lanes });
  await user.press("Use sites.csv");
  await compareEveryQuestion(user);
});
