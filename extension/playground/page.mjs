// The steps of the page: from data, to its check, to a question and its answer.
import { clearAnswer, say, showAnswer, showFindings } from "./answer_view.mjs";
import { byId, choice, make } from "./dom.mjs";
import { Cancelled, Engine } from "./engine.mjs";
import { questionsFor, sqlFor } from "./questions.mjs";
import { SourceForm, titles } from "./source_form.mjs";
import { messageOf } from "./text.mjs";

/** @import { Data, Kind, TextFile } from "./types.d.mts" */

const samples = { "co-authors": "authorship", "shopping baskets": "sales", "a water network": "pipes" };

const engine = new Engine();
const form = new SourceForm(byId("source"), () => perform(checkAndAnswer));
const question = byId("question", HTMLSelectElement);
const editor = byId("sql", HTMLTextAreaElement);
const chooser = byId("chooser", HTMLInputElement);
/** @type {Data} */
let data = { texts: [] };
let nAtWork = 0;

/**
 * Runs a step that asks the worker, and shows its failure. A step that starts later cancels it.
 * @param {() => Promise<void>} step
 */
async function perform(step) {
  clearAnswer();
  byId("cancel", HTMLButtonElement).disabled = ++nAtWork === 0;
  try {
    await step();
  } catch (error) {
    if (!(error instanceof Cancelled)) say(messageOf(error), "error");
    else if (nAtWork === 1) say("Cancelled. Your files stay, but any table that your own SQL made is gone.");
  }
  byId("cancel", HTMLButtonElement).disabled = --nAtWork === 0;
}

/**
 * @param {Data} wanted
 * @param {string} [table]
 */
async function open(wanted, table) {
  say("Reading…");
  data = wanted;
  for (const id of ["files", "findings"]) byId(id).replaceChildren();
  form.show([]);
  offerQuestions();
  const { tables, texts, faults } = await engine.open(wanted);
  data = { ...wanted, texts };
  if (data.database) byId("files").append(fieldsOfDatabase(data.database));
  byId("files").append(...texts.map(fieldsOfText));
  if (faults.length > 0) throw new Error(faults.join(" "));
  form.show(tables, table);
  await checkAndAnswer();
}

/** @param {File} file */
function fieldsOfDatabase(file) {
  const remove = make("button", { onclick: () => perform(() => open({ texts: data.texts })) }, "Remove");
  return make("div", { className: "fields" }, make("b", {}, file.name), remove);
}

/** @param {TextFile} text */
function fieldsOfText(text) {
  /** @param {Partial<TextFile>[]} changes None, to remove the file. */
  const replace = (...changes) => {
    const texts = data.texts.flatMap((other) =>
      other === text ? changes.map((change) => ({ ...text, ...change })) : other,
    );
    perform(() => open({ ...data, texts }));
  };
  const kind = choice("holds", Object.entries(titles), text.kind ?? "", (value) =>
    replace({ kind: /** @type {Kind} */ (value) }),
  );
  const placeholder = "options, such as columns = 'order, item'";
  const options = make("input", { value: text.options, placeholder, ariaLabel: "Options", spellcheck: false });
  options.onchange = () => replace({ options: options.value });
  const remove = make("button", { onclick: () => replace() }, "Remove");
  return make("div", { className: "fields" }, make("b", {}, text.file.name), kind, options, remove);
}

function offerQuestions() {
  const before = question.value;
  const offered = questionsFor(form.sources());
  question.replaceChildren(...offered.map(({ title, call }) => new Option(title, call)));
  if (offered.some(({ call }) => call === before)) question.value = before;
  writeSql();
}

function writeSql() {
  const chosen = questionsFor(form.sources()).find(({ call }) => call === question.value);
  editor.value = editor.defaultValue = chosen ? sqlFor(chosen, form.sources()) : "";
}

async function checkAndAnswer() {
  offerQuestions();
  byId("findings").replaceChildren();
  if (editor.value === "") return say("Add a file of sets, edges or arcs, or try a sample.");
  say("Checking…");
  showFindings(await engine.ask("check", form.sources()));
  await answer();
}

async function answer() {
  say("Solving…");
  const sql = editor.value;
  const isFeasible = /\bflow_(bottlenecks|repair)\b/.test(sql) && sql === editor.defaultValue;
  showAnswer(await engine.ask("run", sql), isFeasible ? "Some flow meets every bound and supply." : "");
}

/**
 * A database takes the place of all else. Text files add up, so that arcs and supplies can come one by one.
 * @param {File[]} files
 */
async function add(files) {
  /** @type {Data} */
  const wanted = {
    database: data.database,
    texts: data.texts.filter(({ file }) => files.every(({ name }) => name !== file.name)),
  };
  const texts = [];
  for (const file of files) {
    if ((await file.slice(0, 16).text()) === "SQLite format 3\0") Object.assign(wanted, { database: file, texts: [] });
    else texts.push({ file, options: "" });
  }
  await open({ ...wanted, texts: [...wanted.texts, ...texts] });
}

for (const [title, table] of Object.entries(samples)) {
  byId("samples").append(
    make("button", { onclick: () => perform(() => open({ hasSamples: true, texts: [] }, table)) }, title),
  );
}
chooser.onchange = () => {
  const files = [...(chooser.files ?? [])];
  chooser.value = "";
  perform(() => add(files));
};
for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  document.addEventListener(name, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", name === "dragover");
    const files = [...event.dataTransfer.files];
    if (name === "drop") perform(() => add(files));
  });
}
question.onchange = () => {
  writeSql();
  perform(answer);
};
editor.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) perform(answer);
});
byId("run").onclick = () => perform(answer);
byId("cancel").onclick = () => engine.cancel();

perform(() => open({ hasSamples: true, texts: [] }, "authorship"));
