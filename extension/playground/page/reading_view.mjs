// Step 2: how the chosen data is read. It shows a preview, and a picker for all that the reading depends on.
import { html, noChange, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";

import { changeKind, kinds, kindsOfFiles, newReading } from "../model/roles.mjs";
import { settings } from "../model/settings.mjs";
import { fieldsOf, tableOf } from "./fields.mjs";
import { filterView } from "./filter_view.mjs";

/** @import { Columns, Format, Kind, Side, Table } from "../types.d.mts" */
/** @import { Workspace } from "./workspace.mjs" */

const ROWS_SHOWN = 3;
const NO_SUPPLIES = "none";

/**
 * A setting that is in force is never hidden. Only the user closes a panel, as the focus may be in it.
 * @param {unknown} hasSetting
 */
const openIf = (hasSetting) => (hasSetting ? live(true) : noChange);

/**
 * @param {Workspace} workspace
 * @param {keyof Format} name
 */
function formatField(workspace, name) {
  const { file } = workspace;
  const { choice, entry } = fieldsOf(workspace);
  const value = file.format[name] ?? "";
  /** @param {string} chosen */
  const apply = (chosen) => Object.assign(file, { format: { ...file.format, [name]: chosen }, isRead: false });
  if (name === "skip") return entry("Lines to pass over", "number", value, apply);
  const { label, titles } = settings[name];
  const found = name === "format" && !value && !file.fault && file.imported?.format;
  const options = { ...(value && { [value]: value }), ...titles };
  return choice(
    label,
    [["", found ? `detect: ${titles[found] ?? found}` : "detect"], ...Object.entries(options)],
    value,
    apply,
  );
}

/** @param {Workspace} workspace */
function tableField(workspace) {
  const { file, library, engine } = workspace;
  const options = library.tablesOf(file).map((table) => [table.id, table.name]);
  /** @param {string} id */
  const apply = (id) => {
    const table = engine.table(id);
    file.reading = table ? library.suggestReading(table) : newReading();
  };
  return fieldsOf(workspace).choice("Table", [["", "choose…"], ...options], file.reading.table, apply);
}

/**
 * @param {Workspace} workspace
 * @param {Table} table
 */
function kindField(workspace, table) {
  const { file } = workspace;
  const options = (file.imported?.kinds ?? kindsOfFiles).map((kind) => [kind, kinds[kind].title]);
  /** @param {string} kind */
  const apply = (kind) => {
    changeKind(file.reading, /** @type {Kind} */ (kind), table);
    const hasParserOfKind = file.imported && !file.imported.holds;
    if (hasParserOfKind) file.isRead = false;
  };
  return fieldsOf(workspace).choice("It holds", options, file.reading.kind, apply);
}

/**
 * @param {Workspace} workspace
 * @param {import("../model/roles.mjs").Role[]} roles
 * @param {Table} table
 * @param {Columns} columns
 */
function roleFields(workspace, roles, table, columns) {
  return roles.map(({ name, label, hint, isId }) => {
    const options = [["", isId ? "choose…" : "none"], ...table.columns.map((column) => [column, column])];
    /** @param {string} column */
    const apply = (column) => {
      columns[name] = column;
      if (name === "set_id" || name === "element") workspace.file.reading.isGuessed = false;
    };
    return fieldsOf(workspace).choice(label, options, columns[name] ?? "", apply, hint);
  });
}

/**
 * @param {Workspace} workspace
 * @param {Side} side
 */
function sideFields(workspace, side) {
  const { file, library, engine } = workspace;
  const { reading } = file;
  const pick = reading.sides[side];
  const table = pick && engine.table(pick.table);
  const others = engine.tables.filter((each) => file === library.samples || library.ownerOf(each) !== library.samples);
  const absences =
    side === "supplies"
      ? [
          ["", "choose…"],
          [NO_SUPPLIES, "none"],
        ]
      : [["", "none"]];
  /** @param {string} id */
  const apply = (id) => {
    if (side === "supplies") reading.hasNoSupplies = id === NO_SUPPLIES;
    if (engine.table(id)) reading.sides[side] = library.suggestPick(side, id);
    else delete reading.sides[side];
  };
  const value = pick?.table ?? (side === "supplies" && reading.hasNoSupplies ? NO_SUPPLIES : "");
  const options = [...absences, ...others.map((each) => [each.id, library.titleOf(each)])];
  return html`<div class="fields" role="group" aria-label=${kinds[side].title}>
    ${fieldsOf(workspace).choice(`Table of ${side}`, options, value, apply)}
    ${table ? roleFields(workspace, kinds[side].roles, table, pick.columns) : nothing}
  </div>`;
}

/**
 * The switches that the cures of warnings turn on.
 * @param {Workspace} workspace
 */
function switchesOf(workspace) {
  const { reading } = workspace.file;
  const isOfSets = reading.kind === "memberships";
  /** @type {[string, "sumsWeights" | "splitsLists" | "foldsCase" | "dropsZeros", boolean][]} */
  const all = [
    ["Add up the weights on the rows of each set", "sumsWeights", isOfSets && Boolean(reading.columns.weight)],
    ["The cell of members is a list", "splitsLists", isOfSets],
    ["Ignore the case and padding of ids", "foldsCase", true],
    ["Ignore leading zeros", "dropsZeros", true],
  ];
  const { toggle } = fieldsOf(workspace);
  return [
    all.map(([label, name, applies]) =>
      applies ? toggle(label, reading[name], (isOn) => (reading[name] = isOn)) : nothing,
    ),
    reading.missingWords.map((word) =>
      toggle(
        `“${word}” means unknown`,
        true,
        () => (reading.missingWords = reading.missingWords.filter((other) => other !== word)),
      ),
    ),
  ];
}

/** @param {Workspace} workspace */
export function readingView(workspace) {
  const { file, engine, preview, findings } = workspace;
  const { reading } = file;
  const table = file.fault ? undefined : engine.table(reading.table);
  const { roles = [], sides = [] } = table && reading.kind ? kinds[reading.kind] : {};
  const isAskable = table && reading.kind !== "supplies";
  const hasRareRole = roles.some((role) => role.isRare && reading.columns[role.name]);
  const hasSwitchOn =
    reading.sumsWeights ||
    reading.splitsLists ||
    reading.foldsCase ||
    reading.dropsZeros ||
    reading.missingWords.length > 0;
  const hasOtherSide = reading.sides.weights || reading.sides.costs;
  const hasSetting = Object.entries(file.format).some(([name, value]) => !["format", "header"].includes(name) && value);
  const detailsOfFormat = /** @type {const} */ (["separator", "decimal", "skip", "encoding"]);
  /** @type {(isRare: boolean) => unknown} */
  const pickers = (isRare) =>
    table
      ? roleFields(
          workspace,
          roles.filter((role) => Boolean(role.isRare) === isRare),
          table,
          reading.columns,
        )
      : nothing;

  return html`<section id="reading">
    <h2>2. How it is read</h2>
    <div class="fields wide">
      ${file.type === "text" ? formatField(workspace, "format") : tableField(workspace)}
      ${table ? kindField(workspace, table) : nothing}
      ${file.type === "text" ? formatField(workspace, "header") : nothing}
    </div>
    ${
      table && preview?.values.length
        ? html`<div id="preview" class="scrolls" tabindex="0" role="region" aria-label="The first rows">
            ${tableOf(preview.columns, preview.values.slice(0, ROWS_SHOWN), false)}
          </div>`
        : nothing
    }
    <div class="fields">${pickers(false)}</div>
    ${sides.includes("supplies") ? sideFields(workspace, "supplies") : nothing}
    ${isAskable ? filterView(workspace, table) : nothing}
    <ul id="notes">
      ${findings.filter((finding) => !finding.isWarning).map(({ text }) => html`<li>${text}</li>`)}
    </ul>
    <details ?hidden=${!isAskable} .open=${openIf(hasRareRole || hasSwitchOn || hasOtherSide)}>
      <summary>More about ids and amounts</summary>
      <div class="fields">${pickers(true)}</div>
      ${switchesOf(workspace)} ${sides.filter((side) => side !== "supplies").map((side) => sideFields(workspace, side))}
    </details>
    <details ?hidden=${file.type !== "text"} .open=${openIf(hasSetting || file.fault)}>
      <summary>More about the format</summary>
      <div class="fields">${detailsOfFormat.map((name) => formatField(workspace, name))}</div>
    </details>
  </section>`;
}
