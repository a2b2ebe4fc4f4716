// The main path in Firefox. Playwright drives only its own build of Firefox, and Puppeteer drives Debian's.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import puppeteer from "puppeteer-core";

import { ENDLESS, MAINS, ORDERS, TOWNS } from "./samples.mjs";

test("from a file to an answer, a change, Cancel and a network", async (context) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.BROWSER_PATH });
  context.after(() => browser.close());
  const page = await browser.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  await page.setViewport({ width: 1280, height: 800 });

  const texts = (selector) => page.$$eval(selector, (all) => all.map((element) => element.textContent));
  const settled = async () => {
    await page.waitForSelector("#answer[aria-busy=false]", { timeout: 120_000 });
    return (await texts("#status"))[0];
  };
  const add = async (name, text) => {
    writeFileSync(name, text);
    await (await page.$("#chooser")).uploadFile(resolve(name));
    await page.waitForSelector(`[aria-label="Remove ${name}"]`);
    return settled();
  };
  const start = async (sql) => {
    await page.$eval("#sql", (editor) => editor.select());
    await page.type("#sql", sql);
    await page.click("#run");
  };
  const choose = async (selector, value) => {
    await page.select(selector, value);
    return settled();
  };

  await page.goto(pathToFileURL(process.env.PLAYGROUND).href);
  assert.match(await settled(), /^3 separate groups were found/);
  assert.equal((await page.$$(".diagram > div")).length, 3);

  await add("export.csv", ORDERS.replace("order,item", "Beleg,Ware"));
  await choose("[aria-label=Set]", "Beleg");
  assert.match(await choose("[aria-label=Member]", "Ware"), /2 members, with 3 sets/);
  await start("UPDATE export SET Ware = 'chai' WHERE Ware = 'tea'");
  assert.match(await settled(), /^Your SQL changed 3 rows/);
  await start(ENDLESS);
  await page.click("#cancel");
  assert.match(await settled(), /^Cancelled/);
  await choose("#question", "densest_curve");
  assert.deepEqual((await texts("#rows td:nth-child(2)")).slice(0, 2).sort(), ["chai", "jam"]);
  assert.ok((await texts("#figure svg text")).some((label) => label.includes("sets completed")));

  await add("towns.csv", TOWNS);
  await add("mains.csv", MAINS);
  await page.click("#offers button");
  assert.match(await settled(), /lacks 2 in all/);
  assert.match(await choose("#question", "flow_repair"), /moves 2 bounds, by 3 in all/);
  await page.screenshot({ path: `${process.env.SCREENSHOTS}/firefox.png` });
  assert.deepEqual(faults, []);
});
