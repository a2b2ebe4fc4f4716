// Someone who knows no SQL can say how a file is to be read, and the page does not guess.
import assert from "node:assert/strict";

import { MAINS, ORDERS, TOWNS } from "./samples.mjs";
import { inPlayground, realData } from "./user.mjs";

const chosen = (user, label) => user.control(label).locator("option:checked").innerText();

inPlayground("the kind of a file goes by its header alone", async (user) => {
  const files = [
    ["post,tag\n1,capacity\n1,demand\n", "sets and their members"],
    ["town,demand\nBath,4\n", "supplies and demands"],
    ["Source,Target,Capacity\na,b,4\n", "the arcs of a network"],
    ["Source,Target\ncapacity,b\n", "the edges of a graph"],
  ];
  for (const [text, kind] of files) {
    await user.add({ "data.csv": text });
    assert.equal(await chosen(user, "It holds"), kind);
  }
});

inPlayground("known names are found below a title, in a comment, or with padding", async (user) => {
  const files = [
    ["Details,Values\nnode,supply\nlake,5\ntown,-5\n", "node supply"],
    ["Report,,\n,,\nsource,target,capacity\na,b,4\nb,c,2\n", "source target capacity"],
    ["# FromNodeId\tToNodeId\tRemarks\n1\t2\tchecked\n2\t3\tnew\n", "FromNodeId ToNodeId Remarks"],
    ["source ,target ,weight \na,b,1.5\nb,c,2\n", "source target weight"],
  ];
  for (const [text, names] of files) {
    await user.add({ "data.csv": text });
    assert.equal(await user.text("#preview th"), names);
    assert.equal(await user.text("#warnings"), "");
  }
  assert.match(await user.add({ "gaps.csv": "order,item,weight\n1,tea,\n" }), /^Set 1 has no weight; fill that in/);
});

inPlayground("an export with many columns is read by pickers", async (user) => {
  const text = ORDERS.replace("date,order,item,price", "Monat,Beleg,Ware,Preis");
  assert.match(await user.add({ "export.csv": `Umsatz 2026\n\n${text.replaceAll(",", ";")}` }), /Please choose/);
  assert.equal(await user.text("#preview th"), "Monat Beleg Ware Preis");
  await user.pick("Set", "Beleg");
  assert.match(await user.pick("Member", "Ware"), /2 members, with 3 sets/);
  assert.match(await user.sql(), /densest_pack_memberships\("Beleg", "Ware"\) FROM "export"/);
  assert.match(await user.text("#notes"), /Passed over .* 1 line.*Umsatz 2026/);

  assert.doesNotMatch(await user.pick("Weight", "Preis"), /GROUP BY/);
  assert.match(await user.press("Add up the rows of each set"), /3 sets of total weight 15/);
  await user.pick("Only rows where", "Monat");
  await user.pick("Test", "is");
  assert.match(await user.enter("Value", "June"), /1 set of total weight 5/);
});

inPlayground("a column is read as what it is chosen for", async (user) => {
  await user.add({ "versions.csv": "build,version\na,1.10\na,1.1\n" });
  assert.deepEqual(await user.column("element"), ["1.1", "1.10"]);
  await user.add({ "towns.csv": TOWNS, "mains.csv": "source;target;capacity\nlake;town;1,5\n" });
  assert.match(await user.press("Use towns.csv"), /lacks 3.5 in all/);
  assert.match(await user.add({ "heavy.csv": "source,target,weight\na,b,2\nb,c,lots\n" }), /lots/);
});

inPlayground("each warning about ids has a button that cures it", async (user) => {
  const cases = [
    ["order,item\n1,Tea\n1,jam\n2,tea\n2,jam\n", "Ignore case and padding", ["jam", "tea"]],
    ["order,item\n1,007\n1,8\n2,7\n2,8\n", "Ignore leading zeros", ["7", "8"]],
    ["order,item\n1,None\n1,jam\n2,None\n2,jam\n2,tea\n3,jam\n3,tea\n", "It means unknown", ["jam", "tea"]],
    ['order,item\n1,"tea, jam"\n2,"jam, tea"\n3,"tea, salt, soap"\n', "Split the lists", ["jam", "tea"]],
  ];
  for (const [text, cure, members] of cases) {
    await user.add({ "orders.csv": text });
    await user.ask("densest_subset");
    assert.notDeepEqual((await user.column("element")).sort(), members);
    await user.press(cure);
    assert.deepEqual((await user.column("element")).sort(), members);
    assert.equal(await user.page.getByRole("button", { name: cure }).count(), 0);
  }
});

inPlayground("a graph with other numbers, or with two kinds of id, is asked about", async (user) => {
  const calls = "source,target,minutes\na,b,1\nb,c,1\nc,a,1\nx,y,9\n";
  assert.match(await user.add({ "calls.csv": calls }), /edges has numbers that play no role, in “minutes”/);
  assert.match(await user.press("Use “minutes” as the weight"), /2 nodes, with 1 edge of total weight 9/);

  await user.add({ "ratings.csv": "user_id,film_id\n1,1\n1,2\n2,1\n2,2\n3,1\n" });
  assert.match(await user.pick("It holds", "the edges of a graph"), /Does such an id name the same thing in both/);
  assert.match(await user.press("They are two kinds"), /joins 3 from “user_id” to 2 from “film_id”/);

  await user.add({ "towns.csv": TOWNS, "lanes.csv": "From,To,Cost per tonne\nlake,town,7\nlake,town,2\n" });
  await user.press("Use “Cost per tonne” as the cost in a network");
  await user.press("Use towns.csv");
  assert.match(await user.ask("flow_plan"), /at a cost of 10\b/);
});

inPlayground("what the extension would refuse as ambiguous is asked before any answer", async (user) => {
  const follows = { "follows.csv": "follower,followed\n1,2\n2,3\n3,1\n" };
  assert.match(await user.add(follows), /^Some ids are in both/);
  assert.match(await user.press("Read it as a graph"), /3 nodes, with 3 edges/);
  await user.add(follows);
  assert.match(await user.press("Read it as sets and members"), /1 member, with 1 set/);

  assert.match(await user.add({ "calls.csv": "source,target\na,b\na,b\n" }), /is on several rows/);
  assert.match(await user.press("Count every row"), /2 nodes, with 2 edges/);

  const lanes = "From,To,Capacity,Cost per tonne,Note\nlake,town,9,7,rail\nlake,town,9,2,road\n";
  await user.add({ "towns.csv": "node,supply,height\nlake,5,80\ntown,-5,10\n", "lanes.csv": lanes });
  assert.match(await user.press("Use towns.csv"), /arcs has numbers that play no role/);
  assert.match(await user.press("Use “Cost per tonne” as the cost"), /supplies has numbers that play no role/);
  await user.press("Leave them out");
  assert.match(await user.ask("flow_plan"), /at a cost of 10\b/);
});

inPlayground("no column of numbers is passed over in silence", async (user) => {
  await user.add({ "towns.csv": TOWNS });
  for (const [column, role] of [
    ["Price", "cost"],
    ["Rate", "cost"],
    ["Minimum", "lower bound"],
    ["Least", "lower bound"],
  ]) {
    await user.add({ "lanes.csv": `From,To,Capacity,${column}\n${"lake,town,9,\n".repeat(12_000)}lake,town,9,2\n` });
    assert.match(await user.press("Use towns.csv"), new RegExp(`play no role, in “${column}”`));
    await user.press(new RegExp(`^Use “${column}” as the ${role}$`));
    assert.match(await user.text("#origin"), new RegExp(`“${column}” is the ${role}`));
  }
  await user.add({ "mains.csv": MAINS });
  await user.press("Use towns.csv");
  await user.run("ALTER TABLE mains ADD upper_penalty DEFAULT 10");
  assert.match(await user.ask("flow_repair"), /for a penalty of 30/);
  await user.run("ALTER TABLE mains ADD toll DEFAULT 3");
  assert.match(await user.ask("flow_plan"), /play no role, in “toll”/);
});

inPlayground("a missing amount is never free, unlimited or dropped", async (user) => {
  const lanes = (second) => `from,to,capacity,cost\nlake,town,9,7\nlake,town,${second}\n`;
  const faults = [
    [TOWNS, lanes("9,"), /^Row 2 has a blank cost/],
    [TOWNS, lanes("9,N/A"), /^Line 3: cost is 'N\/A'/],
    [TOWNS, lanes("NaN,2"), /^Line 3: capacity is 'NaN'/],
    ["node,supply,demand\nlake,5,\ntown,,#N/A\n", lanes("9,2"), /^Line 3: demand is '#N\/A'/],
    ["node,supply,demand\nlake,5,\ntown,,2\ntown,,2\n", lanes("9,2"), /'town'/],
  ];
  for (const [at, [towns, arcs, message]] of faults.entries()) {
    const first = await user.add({ [`towns${at}.csv`]: towns, "lanes.csv": arcs });
    if (first.startsWith("This is a network")) await user.press(`Use towns${at}.csv`);
    assert.match(await user.ask("flow_plan"), message);
    assert.equal(await user.page.locator("#status.error").count(), 1);
    await user.press(`Remove towns${at}.csv`);
  }
});

inPlayground("a misspelt site is pointed out beside the answer", async (user) => {
  await user.add({ "towns.csv": `${TOWNS}spirng,5\n`, "mains.csv": `${MAINS}spring,town,4\n` });
  await user.press("Use towns.csv");
  assert.match(await user.text("#warnings"), /No flow can pass .* 'spring'.* No arc reaches .* 'spirng'/);
  assert.ok(await user.isInView("#warnings li"));
});

inPlayground("ids keep their spelling in any order of dropping and editing", async (user) => {
  await user.add({ "lanes.csv": "from,to,capacity\n1.10,1.1,4\n" });
  await user.run("UPDATE lanes SET capacity = 3");
  await user.add({ "sites.csv": "node,supply\n1.10,5\n1.1,-5\n" });
  await user.press("Use them for lanes.csv");
  await user.ask("flow_plan");
  assert.deepEqual([await user.column("source"), await user.column("flow")], [["1.10"], ["3"]]);

  await user.add({ "builds.csv": "a,b,c\nx,1.10,0\nx,1.1,0\n" });
  await user.run("UPDATE builds SET c = 1");
  await user.pick("Set", "a");
  assert.match(await user.pick("Member", "b"), /^“b” is chosen for ids, but was read as amounts/);
  await user.press("Read the file again");
  assert.deepEqual(await user.column("element"), ["1.1", "1.10"]);
  assert.equal(await user.value("SELECT sum(c) FROM builds_edited"), "2");
});

inPlayground("a first row that may be data is pointed out", async (user) => {
  await user.add({ "pairs.csv": "Anna,Ben\nCarl,Dora\nCarl,Emil\n" });
  assert.ok(await user.isInView("[aria-label='First row']"));
  await user.press("It is data");
  assert.match(await user.text("#origin"), /^From 3 rows/);
});

inPlayground("unknown names get the extension's own alternatives as buttons", async (user) => {
  await user.add({
    "sales.csv": "Sales in May,,,\n,,,\nBeleg,Ware,Menge,\n1,tea,2,\n1,jam,1,\n2,tea,2,\n2,jam,4,\nTotal,,9,\n",
  });
  assert.doesNotMatch(await user.text("#offers"), /Read it as/);
  assert.match(await user.press("Use “Beleg” as the set and “Ware” as the member"), /2 members, with 2 sets/);
});

inPlayground("a file in another encoding is read once that is named", async (user) => {
  const cyrillic = Buffer.from("source,target\n\xc0,\xc1\n", "latin1");
  assert.match(await user.add({ "towns.csv": cyrillic }), /is not UTF-8/);
  await user.pick("Encoding", "Cyrillic (Windows-1251)");
  assert.deepEqual(await user.column("element"), ["А", "Б"]);
  for (const encoding of await user
    .control("Encoding")
    .locator("option")
    .evaluateAll((all) => all.map(({ value }) => value)))
    assert.doesNotMatch(
      await user.run(`SELECT * FROM densest_parse_edges('1,22') WHERE encoding = '${encoding || "auto"}'`),
      /iconv|know/,
      encoding,
    );
});

inPlayground("a doubt about the format has a button for each way out", async (user) => {
  await user.add({ "baskets.csv": "tea,jam\ntea,jam\nsalt,tea,jam,soap\ntea,jam\n" });
  assert.match(await user.press("Read it as one set on each line"), /2 members, with 3 sets/);
  await user.add({ "towns.csv": TOWNS, "mains.csv": "source;target;capacity\nlake;town;1.500\n" });
  await user.press("Decimal mark: comma");
  assert.match(await user.press("Use towns.csv"), /^The network works/);
});

inPlayground("a problem of maximum flow opens with its plan", async (user) => {
  assert.match(
    await user.add({ "net.max": "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4\n" }),
    /^The best plan delivers 4\./,
  );
});

inPlayground(
  "a database of many tables asks which one",
  async (user) => {
    assert.match(await user.add({ "chinook.sqlite": realData("chinook.sqlite") }), /^Which table/);
    assert.equal(await user.text("#offers button"), "Use InvoiceLine Use PlaylistTrack");
    await user.press("Use InvoiceLine");
    await user.press(/^Use “InvoiceId” as the set and “TrackId” as the member$/);
    assert.match(await user.text("#origin"), /“InvoiceId” is the set and “TrackId” is the member/);
    assert.match(await user.text("#notes"), /2,240 rows, with 412 sets and 1,984 members/);
  },
  { needsRealData: true },
);
