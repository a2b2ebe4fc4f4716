// The package in a page of headless Chromium.
import assert from "node:assert/strict";
import { test } from "node:test";

import { browser } from "./playground/user.mjs";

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
