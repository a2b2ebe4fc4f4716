// Where the extension would refuse a table as ambiguous, the page asks the same question before any answer.
import { changeKind, kinds } from "../model/roles.mjs";
import { doubtSql } from "../model/sources.mjs";
import { literal, shown } from "../model/text.mjs";

/** @import { QueryExecResult } from "../../bindings/wasm/index.mjs" */
/** @import { Cure, Inquiry, Pick, Table } from "../types.d.mts" */
/** @import { Engine } from "./engine.mjs" */
/** @typedef {{ type: "request", text: string, cures: Cure[] }} Doubt */

const LONGEST_QUOTED = 50; // a message cuts a longer name short

/**
 * @param {Inquiry} inquiry
 * @param {Table} table
 * @param {QueryExecResult} checked The rows of densest_check.
 * @returns {Doubt | undefined}
 */
export function doubtOfSets({ reading }, table, checked) {
  const sharesIds = checked.values.some((row) => / is in both .* may be the edges of a graph/.test(shown(row.at(-1) ?? "")));
  if (!sharesIds) return undefined;
  const { set_id: first, element: second } = reading.columns;
  return {
    type: "request",
    text: `Some ids are in both “${first}” and “${second}”. Is each row an edge between two nodes, or a set and its member?`,
    cures: [
      { label: "Read it as a graph", apply: () => changeKind(reading, "edges", table) },
      { label: "Read it as sets and members", apply: () => (reading.isGuessed = false) },
    ],
  };
}

/**
 * @param {Engine} engine
 * @param {Inquiry} inquiry
 * @param {"arcs" | "supplies"} kind
 * @param {Pick | undefined} pick
 * @returns {Promise<Doubt | undefined>}
 */
async function doubtOfAmounts(engine, inquiry, kind, pick) {
  const table = pick && engine.table(pick.table);
  const others = table?.columns.filter((column) => !Object.values(pick?.columns ?? {}).includes(column)) ?? [];
  if (!pick || pick.ignoresOthers || others.length === 0) return undefined;
  const advice = shown((await engine.ask("select", doubtSql(kind, pick, others, inquiry))).values[0][0]);
  const cures = others.flatMap((column) => {
    const name = literal(column.slice(0, LONGEST_QUOTED)).slice(0, -1);
    const lines = advice.split("\n").filter((line) => line.startsWith(`  if ${name}`));
    const titles = lines.map((line) => /^[^']*' is the (\w+(?: bound)?)/.exec(line.slice(`  if ${name}`.length))?.[1]);
    return kinds[kind].roles
      .filter(({ label }) => titles.includes(label.toLowerCase()))
      .map((role) => ({
        label: `Use “${column}” as the ${role.label.toLowerCase()}`,
        apply: () => (pick.columns[role.name] = column),
      }));
  });
  if (cures.length === 0) return undefined;
  return {
    type: "request",
    text: `The table of ${kind} has numbers that play no role. What are they?`,
    cures: [...cures, { label: "Leave them out", apply: () => (pick.ignoresOthers = true) }],
  };
}

/**
 * @param {Engine} engine
 * @param {Inquiry} inquiry
 */
export async function doubtOfNetwork(engine, inquiry) {
  const { reading } = inquiry;
  if (reading.kind !== "arcs") return undefined;
  return (
    (await doubtOfAmounts(engine, inquiry, "arcs", reading)) ??
    (await doubtOfAmounts(engine, inquiry, "supplies", reading.sides.supplies))
  );
}
