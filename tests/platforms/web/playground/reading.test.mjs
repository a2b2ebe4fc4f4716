// Someone who knows no SQL can say how a file is to be read, and the page does not guess.
import assert from "node:assert/strict";

import { ORDERS, TOWNS } from "./samples.mjs";
import { inPlayground, realData } from "./user.mjs";

const chosen = (user, label) => user.control(label).locator("option:checked").innerText();

inPlayground("the kind of a file goes by its header alone", async (user) => {
  const files = [
    ["post,tag\n1,capacity\n1,demand\n", "sets and their members"],
    ["town,demand\nBath,4\n", "supplies and demands"],
    ["Source,Target,Cap\na,b,4\n", "the arcs of a network"],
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

inPlayground("each warning about roles has a button that cures it", async (user) => {
  await user.add({ "calls.csv": "source,target,minutes\na,b,1\nb,c,1\nc,a,1\nx,y,9\n" });
  assert.match(await user.press("Use “minutes” as the weight"), /2 nodes, with 1 edge of total weight 9/);

  await user.add({ "ratings.csv": "user_id,film_id\n1,1\n1,2\n2,1\n2,2\n3,1\n" });
  await user.pick("It holds", "the edges of a graph");
  assert.match(await user.press("Ask which belong together"), /block/);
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

inPlayground("a doubt about the format has a button for each way out", async (user) => {
  await user.add({ "baskets.csv": "tea,jam\ntea,jam\nsalt,tea,jam,soap\ntea,jam\n" });
  assert.match(await user.press("Read it as one set on each line"), /2 members, with 3 sets/);
  await user.add({ "towns.csv": TOWNS, "mains.csv": "source;target;capacity\nlake;town;1.500\n" });
  await user.press("Use towns.csv");
  assert.match(await user.press("Decimal mark: comma"), /^The network works/);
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
    assert.match(await user.text("#origin"), /each “InvoiceId” is a set, and each “TrackId” a member/);
    assert.match(await user.text("#notes"), /2,240 rows, with 412 sets and 1,984 members/);
  },
  { needsRealData: true },
);
