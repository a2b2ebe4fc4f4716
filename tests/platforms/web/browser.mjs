// The package and the playground in headless Chromium. Screenshots go to the folder SCREENSHOTS.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-quic"] });
after(() => browser.close());

/** Each test gets a new page, which must make no request and raise no error. */
function inPlayground(title, act) {
  test(title, async () => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 860 } });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on(
      "request",
      (request) => /^(blob:|data:|file:.*playground\.html$)/.test(request.url()) || faults.push(request.url()),
    );
    await page.goto(pathToFileURL(process.env.PLAYGROUND).href);
    await settled(page);
    try {
      await act(page);
    } finally {
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/${title.replace(/\W+/g, "_")}.png`, fullPage: true });
      await page.close();
    }
    assert.deepEqual(faults, []);
  });
}

async function settled(page) {
  await page.locator("#cancel:disabled").waitFor({ timeout: 120_000 });
  return page.textContent("#status");
}

async function choose(page, files) {
  const chosen = Object.entries(files).map(([name, content]) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(content),
  }));
  await page.setInputFiles("#chooser", chosen);
  return settled(page);
}

async function run(page, sql) {
  await page.fill("#sql", sql);
  await page.click("#run");
  return settled(page);
}

const column = (page, place) => page.locator(`#rows td:nth-child(${place})`).allTextContents();

async function saved(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  return readFileSync(await download.path(), "utf-8");
}

test("the package runs in a page", async () => {
  const page = await browser.newPage();
  await page.route("**", (route) => {
    const name = new URL(route.request().url()).pathname;
    return route.fulfill(
      name === "/" ? { contentType: "text/html", body: "" } : { path: `node_modules/sqlite-densest-wasm${name}` },
    );
  });
  await page.goto("http://localhost/");
  const found = await page.evaluate(async () => {
    const { Database } = await (await import("/index.mjs")).default();
    return new Database().exec("SELECT element FROM densest_subgraph(?)", ["VALUES (1, 2), (1, 3), (4, 5)"]);
  });
  assert.deepEqual(found[0].values, [[1], [2], [3]]);
});

inPlayground("communities", async (page) => {
  assert.equal((await column(page, 2)).join(" "), "Avocet Bittern Curlew Dunlin Egret Finch Grebe Heron Ibis Jay");
  assert.match(await page.textContent("#findings"), /39 rows, with 15 sets and 12 elements.*p01Avocet/);
  assert.match(await page.textContent("#caption"), /Each community has a colour, .* A line is a set of two/);
});

inPlayground("every question of every sample", async (page) => {
  for (const sample of await page.locator("#samples button").all()) {
    await sample.click();
    await settled(page);
    const count = await page.locator("#question option").count();
    assert.ok(count >= 3);
    for (let index = count - 1; index >= 0; --index) {
      await page.selectOption("#question", { index });
      assert.match(await settled(page), /^[1-9]\d* rows? in/);
    }
  }
  assert.deepEqual(await column(page, 3), ["east", "south", "river"]);
  assert.match(await page.textContent("#caption"), /Red arcs/);
});

inPlayground("ids stay text", async (page) => {
  const ids = ["007", "9007199254740993", "<img src=x onerror=alert(1)>", "=1+1", 'Köln, "Dom"'];
  await choose(page, {
    "odd ids.csv": `paper,author\n${ids.map((id) => `p,"${id.replaceAll('"', '""')}"\n`).join("")}`,
  });
  assert.deepEqual((await column(page, 2)).sort(), ids);
  assert.match(await run(page, "SELECT element FROM densest_subset('odd_ids')"), /apostrophe before 1 text /);
  const lines = ['\uFEFF"element"', "9007199254740993", '"007"', `"${ids[2]}"`, `"'=1+1"`, '"Köln, ""Dom"""', ""];
  assert.deepEqual((await saved(page)).split("\r\n"), lines);
});

inPlayground("errors", async (page) => {
  assert.match(await run(page, "SELECT * FROM densest_subset('absent')"), /densest_subset: memberships: .*absent/);
  assert.equal(await page.locator("#rows table, #save:visible, #figure:visible").count(), 0);
  assert.match(
    await choose(page, { "orders.csv": "date,order,item\nMay,1,tea\nMay,1,jam\n" }),
    /^orders.csv: .*columns/,
  );
  await page.getByLabel("Options").fill("columns = 'order, item'");
  await page.keyboard.press("Enter");
  await settled(page);
  assert.deepEqual(await column(page, 2), ["jam", "tea"]);
  assert.match(await choose(page, { "cut.db": "SQLite format 3\0 and no more" }), /^cut.db: /);
});

inPlayground("a dropped network in two files", async (page) => {
  for (const file of [
    ["roads.csv", "source;target;capacity\na;b;1,5\nb;c;9\n"],
    ["towns.csv", "node,demand\na,-4\nc,4\n"],
  ]) {
    const dataTransfer = await page.evaluateHandle(([name, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], name));
      return transfer;
    }, file);
    await page.dispatchEvent("#drop", "drop", { dataTransfer });
    await settled(page);
  }
  assert.deepEqual(await column(page, 7), ["2.5"]);
  await page.getByLabel("Supplies", { exact: true }).selectOption("");
  assert.match(await settled(page), /^0 rows .* Some flow meets every bound/);
});

inPlayground("a database", async (page) => {
  const sql = `CREATE VIEW broken AS SELECT * FROM absent; CREATE TABLE "it's"(id, "who ""x""", club);
               INSERT INTO "it's" VALUES (1, 'a', 'x'), (2, 'b', 'x'), (3, 'a', 'y'), (4, 'b', 'y'), (5, 'c', NULL)`;
  execFileSync("sqlite3", ["clubs.db", sql]);
  await choose(page, { "clubs.db": readFileSync("clubs.db") });
  await page.getByLabel("set_id", { exact: true }).selectOption("club");
  await settled(page);
  assert.deepEqual(await column(page, 2), ["a", "b"]);
  assert.match(await page.textContent("#findings"), /warning: skipped rows \(1\)/);
});

inPlayground("a million rows, and cancelling", async (page) => {
  const clique = [..."abcdefgh"].flatMap((a, at, all) => all.slice(0, at).map((b) => `${a},${b}\n`));
  const tree = Array.from({ length: 1_000_000 - clique.length }, (_, at) => `${at + 1},${at >> 1}\n`);
  await choose(page, { "large.csv": `source,target\n${tree.join("")}${clique.join("")}` });
  assert.match(await page.textContent("#findings"), /1000000 edges/);
  assert.equal((await column(page, 2)).slice(0, 8).join(""), "abcdefgh");
  assert.equal((await column(page, 2)).length, 200);
  assert.equal((await saved(page)).trimEnd().split("\r\n").length, 1 + 8 + tree.length + 1);

  await page.fill("#sql", "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n");
  await page.click("#run");
  await page.click("#cancel");
  assert.match(await settled(page), /^Cancelled/);
  await run(page, "SELECT count(*) FROM large");
  assert.deepEqual(await column(page, 1), ["1000000"]);
  await page.selectOption("#question", "densest_subset");
  assert.match(await settled(page), /^8 rows/);
});
