// Each answer is right for what the user gave, and says in words what it is.
import assert from "node:assert/strict";

import { FRIENDS, MAINS, ORDERS, TOWNS } from "./samples.mjs";
import { inPlayground, realData } from "./user.mjs";

inPlayground("every question has a sentence, a picture and its terms", async (user, page) => {
  let nAsked = 0;
  for (const sample of ["co-authors", "shopping baskets", "a water network"]) {
    await user.press(sample);
    const questions = await page.locator("#question option").evaluateAll((all) => all.map(({ value }) => value));
    for (const question of questions) {
      assert.match(await user.ask(question), /^[A-Z\d].*\d.*\. .*(proved|exact)/, question);
      assert.match(await user.sql(), new RegExp(`${question}\\(\\s+\\(SELECT densest_pack_`));
      assert.notEqual(await user.text("#figure figcaption"), "");
      assert.equal(await user.text("#terms dt"), await user.text("#rows th"));
      assert.doesNotMatch(await user.text("#answer"), /\d{7}|NaN|undefined/);
      ++nAsked;
    }
  }
  assert.equal(nAsked, 10 + 10 + 6);
});

inPlayground("each newer question has a sample that leads to it", async (user) => {
  assert.match(await user.press("a mean cut"), /^A group of 2 nodes lacks 9, and has 3 arcs .* mean of 3 /);
  assert.deepEqual(await user.column("node"), ["east", "south"]);
  assert.match(await user.press("unmet demand"), /delivers 81 of the 90 demanded. That leaves 9 unmet/);
  assert.match(await user.press("priorities"), /no priority could get more/);
  assert.deepEqual([await user.column("node"), await user.column("shortage")].map(String), [
    "east,north,south",
    "9,0,0",
  ]);
  assert.match(await user.press("a table of costs"), /meets the whole demand of 150, at a cost of 480/);

  assert.match(await user.press("a ring of reviewers"), /joins 4 from “reviewer” to 3 from “product”, by 12 edges/);
  assert.deepEqual([...new Set(await user.column("target"))], ["elixir", "magnet", "tonic"]);
  assert.match(await user.tick("Discount the popular"), /joins 34 from “reviewer”/);
});

inPlayground("a large block shows both its sides, under the names of their columns", async (user) => {
  const ratings = Array.from({ length: 900 }, (_, at) => `${at % 300},${Math.floor(at / 300)}\n`);
  await user.add({ "ratings.csv": `userId,Id\n${ratings.join("")}` });
  assert.match(await user.press("They are two kinds"), /joins 300 from “userId” to 3 from “Id”/);
  assert.deepEqual([...new Set(await user.column("side"))], ["Id", "userId"]);
  assert.doesNotMatch(await user.text("#options, #warnings"), /Loops|Fewest|Leave those out/);
});

inPlayground("an option whose field is hidden is not in force", async (user) => {
  await user.add({ "orders.csv": ORDERS });
  await user.enter("Fewest members in a set", "3");
  assert.match(await user.ask("densest_blocks"), /joins 3 from “order” to 2 from “item”/);
  await user.ask("densest_subset");
  assert.match(await user.pick("It holds", "the edges of a graph"), /numbers that play no role/);
  assert.match(await user.press("Leave them out"), /5 nodes, with 6 edges/);
});

inPlayground("every question takes spare supply, and none denies a conflict", async (user) => {
  await user.add({ "towns.csv": "node,supply\nlake,50\ntown,-5\n", "mains.csv": MAINS });
  await user.press("Use towns.csv");
  assert.match(await user.ask("flow_repair"), /moves 2 bounds, by 3 in all/);
  assert.match(await user.ask("flow_bottlenecks"), /^2 arcs must give way/);
  await user.add({ "forced.csv": "source,target,lower,upper\nlake,town,8,9\n" });
  assert.match(await user.press("Use towns.csv"), /^The network cannot work, as its lower bounds force/);
});

inPlayground("rounding does not hide a shortfall", async (user) => {
  await user.add({
    "towns.csv": "node,supply\nlake,1300\ntown,-1200.4\n",
    "mains.csv": "from,to,capacity\nlake,town,1200\n",
  });
  await user.press("Use towns.csv");
  assert.match(await user.ask("flow_plan"), /delivers 1,200 of the 1,200.4 demanded. That leaves 0.4 unmet/);
});

inPlayground("the saved plan has the file's own columns", async (user) => {
  const lanes = "from,to,capacity,cost,line\nlake,town,3,7,rail\nlake,town,9,1,closed\nlake,town,3,2,=road\n";
  await user.add({ "towns.csv": TOWNS, "numbered.csv": lanes });
  await user.press("Use towns.csv");
  await user.pick("Only rows where", "line");
  await user.pick("Test", "is not");
  await user.enter("Value", "closed");
  await user.ask("flow_plan");
  const [header, ...rows] = (await user.saved()).trimEnd().split("\r\n");
  assert.match(header, /"arc","cost in the table","line"$/);
  assert.deepEqual(rows, [`3,"lake","town",0,3,6,0,0,2,2,"'=road"`, `2,"lake","town",0,3,14,0,0,1,7,"rail"`]);
});

inPlayground("the saved file guards every start of a formula", async (user) => {
  await user.run(
    "SELECT value FROM json_each(json_array(char(9) || 'x', char(13) || 'x', '＝1', '＋1', '－1', '＠a', '-1'))",
  );
  assert.match(await user.text("#remarks"), /apostrophe before 6 texts/);
  assert.match(await user.saved(), /^.?"value"\r\n("'[^"]+"\r\n){6}"-1"\r\n$/);
});

inPlayground("penalties count, and a hard arc is never widened", async (user) => {
  const arcs = "source,target,upper,upper_penalty\nlake,town,3,inf\nlake,pump,1,2\npump,town,1,5\n";
  await user.add({ "towns.csv": TOWNS, "mains.csv": arcs });
  await user.press("Use towns.csv");
  assert.match(await user.ask("flow_repair"), /moves 2 bounds, by 2 in all, for a penalty of 7/);
  assert.deepEqual(await user.column("source"), ["lake", "pump"]);
  assert.deepEqual(await user.column("target"), ["pump", "town"]);
  assert.match(await user.ask("flow_bottlenecks"), /does not look at “upper_penalty”/);
});

inPlayground("a list that is cut short says so, and can go on", async (user) => {
  const numbers = [1, 2, 3, 4, 5, 6, 7];
  await user.add({
    "towns.csv": `node,supply\n${numbers.map((n) => `well${n},${10 + n}\ntown${n},${-10 - n}\n`).join("")}`,
    "mains.csv": `source,target,capacity\n${numbers.map((n) => `well${n},town${n},10\n`).join("")}`,
  });
  await user.press("Use towns.csv");
  assert.match(await user.ask("flow_bottlenecks"), /cut short at 5, and there may be more/);
  assert.match(await user.press("Show more"), /^7 arcs must give way.* There are no more/);
  assert.deepEqual(await user.column("violation"), ["7", "6", "5", "4", "3", "2", "1"]);
});

inPlayground("options hold from question to question", async (user) => {
  await user.add({ "tags.csv": "post,tag\n1,a\n2,a\n3,a\n4,b\n4,c\n5,b\n5,c\n" });
  await user.ask("densest_subset");
  assert.deepEqual(await user.column("element"), ["a"]);
  await user.press("Leave those out");
  assert.deepEqual(await user.column("element"), ["b", "c"]);
  for (const question of [
    "densest_communities",
    "densest_budget",
    "densest_at_least",
    "densest_curve",
    "densest_cores",
  ]) {
    await user.ask(question);
    assert.match(await user.sql(), /min_set_size = 2/);
  }

  await user.press("shopping baskets");
  await user.ask("densest_subset");
  const [densest] = await user.column("density");
  await user.ask("densest_at_least");
  assert.ok(Number(densest) >= Number((await user.column("density"))[0]));
});

inPlayground("a group takes its size and its members from fields", async (user) => {
  await user.add({ "orders.csv": ORDERS });
  await user.ask("densest_budget");
  assert.match(await user.enter("Size, at most", "2"), /2 members, with 3 sets.* It is proved/);
  await user.enter("Must include, one on each line", "soap");
  assert.deepEqual(await user.column("element"), ["salt", "soap"]);
  assert.match(await user.enter("Must include, one on each line", "gold"), /“Must include”.*gold/);
  assert.match(await user.enter("Size, at most", ""), /needs a number/);
});

inPlayground("an empty answer says why", async (user) => {
  await user.add({ "orders.csv": ORDERS });
  assert.match(await user.enter("Fewest members in a set", "3"), /Every set has fewer than 3 members/);
  await user.enter("Fewest members in a set", "1");
  await user.ask("densest_budget");
  assert.match(await user.enter("Size, at most", "1"), /Every set is too large for a group with at most 1 member/);
  await user.pick("Only rows where", "price");
  assert.match(await user.enter("Value", "10"), /No row passes the filter/);

  await user.add({ "towns.csv": TOWNS.replaceAll("5", "2"), "mains.csv": MAINS });
  assert.match(
    await user.press("Use towns.csv"),
    /^The network works.* some flow meets every bound, supply and demand/,
  );
  assert.match(await user.ask("flow_shortage"), /^No one goes short/);
});

inPlayground("SQL sees the file's own names, and a misspelt one is an error", async (user) => {
  await user.add({ "mains.csv": MAINS });
  await user.run('SELECT "capacity" FROM "mains"');
  assert.deepEqual(await user.column("capacity"), ["3", "4"]);
  assert.match(await user.run('SELECT "capacty" FROM "mains"'), /no such column: "?capacty/);
  assert.equal(await user.page.locator("#rows, #save, #figure").count(), 0);
});

inPlayground("numbers are rounded on the page, and whole in the file", async (user) => {
  await user.add({ "path.csv": FRIENDS.replace("fir,ash\nfir,oak\n", "") });
  assert.deepEqual(await user.column("density"), Array(3).fill("0.6667"));
  assert.match(await user.saved(), new RegExp(`"ash",${2 / 3},`));
});

inPlayground("ids stay text, on the page and in the file", async (user) => {
  const ids = ["007", "9007199254740993", "<img src=x onerror=alert(1)>", "=1+1", 'Köln, "Dom"'];
  await user.add({ "odd ids.csv": `paper,author\n${ids.map((id) => `p,"${id.replaceAll('"', '""')}"\n`).join("")}` });
  assert.deepEqual((await user.column("element")).sort(), ids);
  await user.run("SELECT element FROM densest_subset('odd_ids')");
  assert.match(await user.text("#remarks"), /apostrophe before 1 text /);
  const lines = ['\uFEFF"element"', "9007199254740993", '"007"', `"${ids[2]}"`, `"'=1+1"`, '"Köln, ""Dom"""', ""];
  assert.deepEqual((await user.saved()).split("\r\n"), lines);
});

inPlayground(
  "files as their fields publish them",
  async (user) => {
    const add = (name) => user.add({ [name]: realData(`files/${name}`) });
    assert.match(await add("CA-GrQc.txt"), /46 nodes, with 1,030 edges.* density of 22.39/);
    assert.match(await add("karate.mtx"), /16 nodes, with 42 edges/);
    await add("weighted.hgr");
    assert.match(await user.press("Read it as hMETIS"), /density of 0.5556, in weight per unit of cost/);
    await add("example_weighted.graph");
    await user.press("Read it as METIS");
    // Five of the file's 132 vertices lie on no edge.
    assert.match(await user.text("#notes"), /328 edges, with 127 nodes\. The costs have 132 rows, with 132 nodes\./);
    assert.match(await add("sample.min"), /^The network works/);
  },
  { needsRealData: true },
);
