// The page can be used at 1280 by 800, on a phone, and by keyboard.
import assert from "node:assert/strict";

import { ENDLESS, MAINS, ORDERS, TOWNS } from "./samples.mjs";
import { inPlayground, LAPTOP, PHONE } from "./user.mjs";

const focused = (page) => page.evaluate(() => document.activeElement.id || document.activeElement.ariaLabel);
const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);

for (const [name, device] of Object.entries({ laptop: LAPTOP, phone: PHONE })) {
  inPlayground(
    `the answer or the error comes into view on a ${name}`,
    async (user, page) => {
      await user.add({ [`${"a long name ".repeat(6)}.csv`]: ORDERS });
      assert.ok(await user.isInView("#status"));
      await user.run("SELECT * FROM absent");
      assert.ok(await user.isInView("#status.error"));
      await user.add({ "towns.csv": TOWNS, "mains.csv": MAINS });
      await user.press("Use towns.csv");
      assert.ok(await user.isInView("#status"));
      await user.ask("flow_repair");
      await user.press("Run");
      assert.ok(await user.isInView("#status"));
      await page.locator("#remarks").evaluate((remarks) => remarks.scrollIntoView());
      assert.ok(await user.isInView("#rows th:text-is('violation')"));
      assert.equal(await overflow(page), 0);
    },
    { device },
  );
}

inPlayground("on a laptop, the question and its SQL stay in view beside a long answer", async (user, page) => {
  await user.ask("densest_curve");
  await page.locator("#terms").scrollIntoViewIfNeeded();
  for (const part of ["#question", "#sql", "#run", "#drop"]) assert.ok(await user.isInView(part), part);
  await user.ask("densest_layers");
  assert.ok(await user.isInView("#status"));
});

inPlayground(
  "on a phone, a bar tells of the answer while a picker is changed",
  async (user, page) => {
    await user.add({ "orders.csv": ORDERS });
    await user.control("Set").evaluate((picker) => picker.scrollIntoView({ block: "center" }));
    await user.pick("Set", "date");
    assert.match(await page.locator("#glimpse:visible").innerText(), /^One group was found/);
    await page.tap("#glimpse");
    assert.ok(await user.isInView("#status"));
  },
  { device: PHONE },
);

inPlayground("the keyboard alone gets from a file to a saved answer", async (user, page) => {
  const tabTo = async (name, key = "Tab") => {
    for (let nPresses = 0; (await focused(page)) !== name; ++nPresses) {
      assert.ok(nPresses < 60, `${key} never reaches ${name}`);
      await page.keyboard.press(key);
    }
  };
  const pressAndStay = async (key) => {
    const before = await focused(page);
    await page.keyboard.press(key);
    const sentence = await user.settled();
    assert.equal(await focused(page), before);
    return sentence;
  };

  const choosing = page.waitForEvent("filechooser");
  await tabTo("chooser");
  await page.keyboard.press("Space");
  await (await choosing).setFiles({ name: "orders.csv", mimeType: "text/csv", buffer: Buffer.from(ORDERS) });
  await user.settled();
  await tabTo("Set");
  await pressAndStay("ArrowUp");
  assert.match(await user.text("#origin"), /“date” is the set/);
  await pressAndStay("ArrowDown");
  await tabTo("question");
  await pressAndStay("ArrowDown");
  await pressAndStay("ArrowDown");
  await tabTo("Size, at most");
  await page.keyboard.type("2");
  assert.match(await pressAndStay("Enter"), /2 members, with 3 sets/);
  await tabTo("save");
  await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);

  await tabTo("sql", "Shift+Tab");
  await page.keyboard.press("Control+A");
  await page.keyboard.insertText(ENDLESS);
  await page.keyboard.press("Control+Enter");
  await tabTo("cancel");
  assert.match(await pressAndStay("Enter"), /^Cancelled/);
});

inPlayground("when a button has done its job, the keyboard goes on from the answer", async (user, page) => {
  await user.add({ "towns.csv": TOWNS, "mains.csv": MAINS });
  await page.getByRole("button", { name: "Use towns.csv" }).press("Enter");
  await user.settled();
  assert.equal(await focused(page), "answer");
});
