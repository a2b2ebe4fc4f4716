// A picture shows what matters most, agrees with the table, and can be read.
import assert from "node:assert/strict";

import { inPlayground, LAPTOP, PHONE, realData } from "./user.mjs";

const numbersIn = (texts) => texts.map((text) => parseFloat(text.replaceAll(",", "")));

/** Every label of the picture, with its size and its place on the screen. Cytoscape.js keeps a graph on its element. */
function labelsOf(page) {
  return page.locator("#figure").evaluate((figure) => {
    const ofGraphs = [...figure.querySelectorAll(".diagram > div")].flatMap((panel) => {
      const { left, top } = panel.getBoundingClientRect();
      return panel._cyreg.cy.nodes("[label]").map((node) => {
        const { x1, x2, y1, y2 } = node.renderedBoundingBox({ includeLabels: false });
        const size = parseFloat(node.renderedStyle("font-size"));
        return { text: node.data("label"), size, left: left + x1, right: left + x2, top: top + y1, bottom: top + y2 };
      });
    });
    const ofOthers = [...figure.querySelectorAll(".bars span, .bars b, svg text, .grid th, .grid td")].map((label) => ({
      ...label.getBoundingClientRect().toJSON(),
      text: label.textContent,
      size: parseFloat(getComputedStyle(label).fontSize),
    }));
    return [...ofGraphs, ...ofOthers].filter(({ text }) => text);
  });
}

async function assertLegible(page) {
  const labels = await labelsOf(page);
  const frame = await page.locator("#figure").boundingBox();
  assert.ok(labels.length > 0);
  for (const [at, one] of labels.entries()) {
    assert.ok(one.size >= 11, `${one.text} is ${one.size} px`);
    assert.ok(one.left >= frame.x - 1 && one.right <= frame.x + frame.width + 1, `${one.text} spills`);
    const isApart = (other) =>
      one.right <= other.left + 1 ||
      other.right <= one.left + 1 ||
      one.bottom <= other.top + 1 ||
      other.bottom <= one.top + 1;
    assert.ok(labels.slice(0, at).every(isApart), `${one.text} covers another label`);
  }
  return labels.map(({ text }) => text);
}

const LONG_NAMES = Array.from({ length: 16 }, (_, at) => `SET OF ${at + 2} HANGING HEART T-LIGHT HOLDERS IN PINK`);
const pairsOf = (names) => names.flatMap((one, at) => names.slice(0, at).map((other) => `${one},${other}\n`)).join("");

for (const [name, device] of Object.entries({ laptop: LAPTOP, phone: PHONE })) {
  inPlayground(
    `the samples and long names are legible on a ${name}`,
    async (user, page) => {
      await assertLegible(page);
      assert.equal(await user.text(".key"), "Group 1 Group 2 Group 3");
      for (const question of ["densest_curve", "densest_layers", "densest_cores"]) {
        await user.ask(question);
        await assertLegible(page);
      }
      await user.press("a water network");
      for (const question of [
        "flow_plan",
        "flow_shortage",
        "flow_repair",
        "flow_bottlenecks",
        "flow_conflicts",
        "max_mean_cut",
      ]) {
        await user.ask(question);
        await assertLegible(page);
      }
      await user.press("a table of costs");
      await assertLegible(page);
      assert.equal(await user.text(".grid tr:first-child th"), "Harbour North mill River mill");
      assert.equal(await user.text(".grid tr:has-text('Dereham')"), "Dereham 40 0 0");
      await user.screenshot(`a transport plan on a ${name}`);
      await user.add({ "gifts.csv": `source,target\n${pairsOf(LONG_NAMES)}` });
      assert.ok((await assertLegible(page)).some((label) => LONG_NAMES.some((name) => label.includes(name))));
    },
    { device },
  );

  inPlayground(
    `calvin and a shop's products are legible on a ${name}`,
    async (user, page) => {
      await user.add({ "calvin.csv": realData("calvin.arcs.csv.gz") });
      await user.press("It has no supplies");
      await assertLegible(page);
      assert.match(await user.ask("flow_repair"), /by 2,758 in all/);
      await assertLegible(page);
      const violations = numbersIn(await user.column("violation")).sort((a, b) => b - a);
      assert.deepEqual(numbersIn(await page.locator(".bars b").allInnerTexts()), violations.slice(0, 10));
      assert.match(
        await user.text("figcaption"),
        new RegExp(`add up to 2,758. It shows 10 of the ${violations.length}`),
      );
      await user.screenshot(`calvin on a ${name}`);

      await user.add({ "retail.csv": realData("online-retail.csv.gz") });
      for (const question of ["densest_curve", "densest_budget", "densest_subset", "densest_communities"]) {
        await user.ask(question);
        await assertLegible(page);
      }
    },
    { device, needsRealData: true },
  );
}

inPlayground("a picture is drawn again when the window narrows", async (user, page) => {
  await user.press("a water network");
  await user.ask("flow_plan");
  await page.setViewportSize({ width: 340, height: 800 });
  await page.waitForFunction(() => document.querySelector("#figure > :first-child > *").offsetWidth < 340);
  await assertLegible(page);
});

inPlayground("the picture of a group has every member and set of the table", async (user, page) => {
  await user.press("shopping baskets");
  await user.ask("densest_subset");
  const labels = await assertLegible(page);
  assert.deepEqual(labels.filter((label) => !label.startsWith("×")).sort(), await user.column("element"));
  const nDrawn = await page.locator(".diagram > div").evaluate(({ _cyreg: { cy } }) => {
    const lines = cy.edges().filter((edge) => !edge.source().hasClass("set"));
    return cy.nodes(".set").reduce((sum, set) => sum + Number(set.data("label")?.slice(1) ?? 1), lines.length);
  });
  assert.equal(String(nDrawn), (await user.column("n_sets"))[0]);
});

inPlayground("a picture is never of other rows than the table's", async (user, page) => {
  await user.press("unmet demand");
  await user.run((await user.sql()).replace(";", " LIMIT 2"));
  assert.equal((await user.column("flow")).length, 2);
  assert.equal(await page.locator("#figure").count(), 0);
  await user.press("a water network");
  assert.match(await user.text("figcaption"), /add up to a deficit of 9/);
});

inPlayground("members that are all alike get one bar", async (user) => {
  await user.add({ "clique.csv": `source,target\n${pairsOf(Array.from({ length: 50 }, (_, at) => `n${at}`))}` });
  assert.match(await user.text(".bars li"), /^In 49 edges each: .* and 47 more 50 nodes$/);
});

inPlayground("a picture that differs from the table says how", async (user) => {
  await user.add({ "ties.csv": "source,target,weight\na,b,2\nb,c,2\na,c,0\n" });
  assert.deepEqual(await user.column("n_sets"), ["2", "2", "2"]);
  assert.match(await user.text("figcaption"), /The picture counts 3 edges where the table has 2/);
});

inPlayground(
  "a group too large to draw is ranked",
  async (user, page) => {
    await user.add({ "chinook.sqlite": realData("chinook.sqlite") });
    await user.press("Use PlaylistTrack");
    await user.enter("Fewest members in a set", "50");
    await user.ask("densest_subset");
    await assertLegible(page);
    assert.match(await user.text("figcaption"), /^Each bar counts the members that are in equally many/);
  },
  { needsRealData: true },
);
