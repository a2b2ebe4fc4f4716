// What the user must still say before a question can be asked. Nothing here is guessed, or attached unasked.
import { questions } from "../model/questions.mjs";
import { isPromising, kindByNames, kinds, unfilledRoles } from "../model/roles.mjs";
import { labelOf, settingsIn, withoutAdvice } from "../model/settings.mjs";
import { listed } from "../model/text.mjs";
import { labelOfUse } from "./doubts.mjs";

/** @import { Cure, DataFile, Format, Kind, Pick, Side, Table } from "../types.d.mts" */
/** @import { Workspace } from "./workspace.mjs" */
/** @typedef {{ type: "request" | "error", text: string, cures: Cure[] }} Need */

const MOST_OFFERS = 6;

/** @type {(text: string, cures?: Cure[]) => Need} */
const request = (text, cures = []) => ({ type: "request", text, cures: cures.slice(0, MOST_OFFERS) });

/**
 * @param {DataFile} file
 * @param {Format} setting
 * @returns {Cure}
 */
export const cureOfFormat = (file, setting) => ({
  label: labelOf(setting),
  apply: () => Object.assign(file, { format: { ...file.format, ...setting }, isRead: false }),
});

/**
 * A button for each setting that a parser's message advises.
 * @param {DataFile} file
 * @param {string} message
 */
export const curesOfFormat = (file, message) => settingsIn(message).map((setting) => cureOfFormat(file, setting));

/**
 * A button for each way in which the extension would fill the roles.
 * @param {Kind} kind
 * @param {Pick} pick
 * @param {Table} table
 * @returns {Cure[]}
 */
function curesOfColumns(kind, pick, table) {
  const isUntouched = Object.entries(pick.columns).every(
    ([role, column]) => table.matches[kind].columns[role] === column,
  );
  return (isUntouched ? table.matches[kind].alternatives : []).map((meaning) => ({
    label: labelOfUse(meaning.kind, meaning.columns),
    apply: () => Object.assign(pick, structuredClone(meaning), { isGuessed: false }),
  }));
}

/** @param {Workspace} workspace */
function needOfTable({ file, library }) {
  const { imported } = file;
  if (imported && !imported.table) {
    const apply = (/** @type {keyof typeof kinds} */ kind) => () => {
      file.reading.kind = kind;
      file.isRead = false;
    };
    return request(
      "What does this file hold?",
      imported.kinds.map((kind) => ({ label: `It holds ${kinds[kind].title}`, apply: apply(kind) })),
    );
  }
  if (imported)
    return request("Your SQL has dropped or renamed this file's table.", [
      { label: "Read the file again", apply: () => (file.isRead = false) },
    ]);
  const tables = library.tablesOf(file);
  if (tables.length === 0) return request("It has no tables.");
  const offers = tables
    .filter((table) => tables.length <= MOST_OFFERS || isPromising(table))
    .map((table) => ({ label: `Use ${table.name}`, apply: () => (file.reading = library.suggestReading(table)) }));
  return request(
    `Which table do you want to ask about? Choose ${offers.length > 0 ? "one of these, or any" : "one"} under “How it is read”.`,
    offers,
  );
}

/** @param {Workspace} workspace */
function needOfSupplies({ file, library, engine }) {
  const { reading } = file;
  const isOfSupplies = (/** @type {Table} */ table) => {
    const owner = library.ownerOf(table);
    if (owner.reading.table === table.id) return owner.reading.kind === "supplies";
    return kindByNames(table) === "supplies" && (owner === file || owner.type === "database" || owner.type === "made");
  };
  const offers = engine.tables.filter(isOfSupplies).map(({ id }) => ({
    label: `Use ${library.titleOf(/** @type {never} */ (engine.table(id)))}`,
    apply: () => (reading.sides.supplies = library.suggestPick("supplies", id)),
  }));
  return request(
    "This is a network. Where does its flow come from, and where is it wanted? Drop a file with a node and a supply or demand on each row, or choose a table under “How it is read”.",
    [
      ...offers.slice(0, MOST_OFFERS - 1),
      { label: "It has no supplies: the flow goes round", apply: () => (reading.hasNoSupplies = true) },
    ],
  );
}

/** @param {Workspace} workspace */
function needOfNetwork(workspace) {
  const { file, library } = workspace;
  const offers = library.entries
    .filter(({ reading }) => reading.kind === "arcs")
    .reverse()
    .map((network) => ({
      label: `Use them for ${network === library.samples ? "the sample network" : network.name}`,
      apply() {
        network.reading.sides.supplies = library.suggestPick("supplies", file.reading.table);
        workspace.file = network;
      },
    }));
  return request(
    "These are supplies and demands, so they need a network. Drop a file of arcs, if you have not yet.",
    offers,
  );
}

/** @param {Workspace} workspace */
function needOfSides({ file, library, engine }) {
  if (file.reading.sides.weights && file.reading.columns.weight)
    return request("Both a column and a table give the weights. Set one of them to none, under “How it is read”.");
  for (const [side, pick] of /** @type {[Side, Pick][]} */ (Object.entries(file.reading.sides))) {
    const table = engine.table(pick.table);
    if (!table) return request(`The table of ${kinds[side].title} is gone. Choose another under “How it is read”.`);
    const owner = library.ownerOf(table);
    if (owner.fault)
      return request(
        `${owner.name}, which has the ${kinds[side].title}, cannot be read as it is set. Choose it in the list to see why.`,
      );
    const roles = unfilledRoles(side, pick.columns, table);
    if (roles.length > 0)
      return request(
        `Choose the column for ${listed(roles)} in ${library.titleOf(table)}, under “How it is read”.`,
        curesOfColumns(side, pick, table),
      );
  }
}

/** @param {DataFile} file */
function needOfNumbers({ question, options, reading }) {
  const takesSizes = reading.kind === "memberships" && !questions[question].hasTwoSides;
  const labels = { ...questions[question].options, ...(takesSizes && { minSetSize: "Fewest members" }) };
  for (const name of /** @type {const} */ (["size", "top", "effort", "minSetSize"])) {
    const isCount = name === "top" || name === "minSetSize";
    const number = options[name].trim() === "" ? NaN : Number(options[name]);
    const isGood = isCount ? Number.isInteger(number) && number >= 1 : Number.isFinite(number) && number >= 0;
    if (labels[name] && !isGood)
      return request(`“${labels[name]}” needs ${isCount ? "a whole number from 1" : "a number of 0 or more"}.`);
  }
}

/**
 * @param {Workspace} workspace
 * @returns {Need | undefined}
 */
export function needOf(workspace) {
  const { file, engine } = workspace;
  const { reading, fault } = file;
  if (!file.isRead) return request("The file has not been read yet. Press Run.");
  if (fault) return { type: "error", text: withoutAdvice(fault), cures: curesOfFormat(file, fault) };
  const table = engine.table(reading.table);
  if (!table || !reading.kind) return needOfTable(workspace);
  const roles = unfilledRoles(reading.kind, reading.columns, table);
  if (roles.length > 0) {
    const doubt = file.imported?.doubt;
    const choose = `choose the ${roles.length === 1 ? "column" : "columns"} for ${listed(roles)}, under “How it is read”.`;
    if (doubt) return request(`${withoutAdvice(doubt)} If it is a plain table, ${choose}`, curesOfFormat(file, doubt));
    const otherwise = `If it does not hold ${kinds[reading.kind].title}, first say there what it holds.`;
    return request(`The names of the columns do not tell which to use. Please ${choose} ${otherwise}`, [
      ...curesOfColumns(reading.kind, reading, table),
      ...(file.imported?.otherFormats ?? []).map((setting) => cureOfFormat(file, setting)),
    ]);
  }
  if (reading.kind === "supplies") return needOfNetwork(workspace);
  if (reading.kind === "arcs" && !reading.sides.supplies && !reading.hasNoSupplies) return needOfSupplies(workspace);
  return needOfSides(workspace) ?? needOfNumbers(file);
}
