// Shows findings and answers.
import { byId, make } from "./dom.mjs";
import { draw } from "./picture.mjs";
import { counted, shown } from "./text.mjs";

/** @import { SqlValue } from "../bindings/wasm/index.mjs" */
/** @import { Answer, Checked } from "./types.d.mts" */

/** @param {SqlValue} value */
const classOf = (value) => (value === null ? "null" : ["number", "bigint"].includes(typeof value) ? "number" : "");

/**
 * @param {string} text
 * @param {"" | "error"} className
 */
export function say(text, className = "") {
  Object.assign(byId("status"), { textContent: text, className });
}

/**
 * Ids are shown whole. A long fraction among the figures is shortened, and its tooltip has the rest.
 * @param {string[]} columns
 * @param {SqlValue[][]} rows At least one.
 */
function tableOf(columns, rows) {
  /** @type {(value: SqlValue, at: number) => HTMLElement} */
  const cell = (value, at) => {
    const isLong = /^(density|flow|violation)$/.test(columns[at]) && typeof value === "number" && value % 1 !== 0;
    const text = isLong ? String(Number(value.toPrecision(7))) : shown(value);
    return make("td", { className: classOf(value), title: isLong ? shown(value) : "" }, text);
  };
  const head = columns.map((name, at) => make("th", { className: classOf(rows[0][at] ?? "") }, name));
  const body = rows.map((row) => make("tr", {}, ...row.map(cell)));
  return make("table", {}, make("thead", {}, make("tr", {}, ...head)), make("tbody", {}, ...body));
}

/** @param {Checked} checked */
export function showFindings({ findings, previews }) {
  const items = findings.map(({ severity, source, finding, n, example, advice }) => {
    const item = make("li", { className: shown(severity) });
    const preview = previews[shown(source)];
    if (finding === "read_as") {
      item.append(make("b", {}, shown(source)), `: ${advice}`, preview ? tableOf(preview.columns, preview.values) : "");
    } else {
      const title = `${severity}: ${shown(finding).replaceAll("_", " ")}${n === null ? "" : ` (${n})`}`;
      item.append(make("b", {}, title), example === null ? "" : `: ${example}`, make("small", {}, shown(advice)));
    }
    return item;
  });
  byId("findings").replaceChildren(...items);
}

export function clearAnswer() {
  byId("rows").replaceChildren();
  byId("figure").hidden = byId("save").hidden = true;
}

/**
 * @param {Answer} answer
 * @param {string} ifEmpty What it means when there are no rows.
 */
export function showAnswer({ columns, firstRows, nRows, seconds, csv, nGuarded, drawing }, ifEmpty) {
  const remarks = [
    `${counted(nRows, "row")} in ${seconds.toFixed(2)} s.`,
    nRows === 0 && ifEmpty,
    nRows > firstRows.length && `The first ${firstRows.length} are shown, and the CSV has them all.`,
    nGuarded > 0 &&
      `The CSV puts an apostrophe before ${counted(nGuarded, "text")} that a spreadsheet would run as a formula.`,
  ];
  say(remarks.filter(Boolean).join(" "));
  if (nRows === 0) return;

  byId("rows").replaceChildren(tableOf(columns, firstRows));
  byId("save").hidden = false;
  byId("save").onclick = () => {
    const href = URL.createObjectURL(csv);
    make("a", { href, download: "answer.csv" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  if (!drawing?.nodes.length) return;
  byId("figure").hidden = false;
  byId("caption").textContent = drawing.caption;
  draw(byId("picture"), drawing);
}
