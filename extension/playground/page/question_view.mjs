// Step 3: what is asked, as a question with its options, and as SQL.
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";

import { questions, questionsFor } from "../model/questions.mjs";
import { controlOf, fieldsOf } from "./fields.mjs";

/** @import { Workspace } from "./workspace.mjs" */

const shapes = [
  ["sum", "sides of similar size"],
  ["geometric", "any shape"],
];

const repeats = [
  ["", "as the weights suggest"],
  ["1", "count once"],
  ["0", "add up"],
];
const loops = [
  ["", "as the weights suggest"],
  ["2", "leave out"],
  ["1", "keep"],
];

/** @param {Workspace} workspace */
function optionFields(workspace) {
  const { options, question, reading } = workspace.file;
  const { choice, entry, lines, toggle } = fieldsOf(workspace);
  const labels = { ...questions[question]?.options };
  const hasTwoSides = questions[question]?.hasTwoSides;
  if (reading.kind === "memberships" && !hasTwoSides)
    Object.assign(labels, { minSetSize: "Fewest members in a set", distinctSets: "Count equal sets once" });
  const isGraph = reading.kind === "edges";

  /** @param {"size" | "top" | "effort" | "minSetSize"} name */
  const number = (name) =>
    labels[name] ? entry(labels[name], "number", options[name], (value) => (options[name] = value)) : nothing;
  /** @param {"distinctSets" | "relative" | "discount"} name */
  const flag = (name) =>
    labels[name] ? toggle(labels[name], options[name], (isOn) => (options[name] = isOn)) : nothing;
  return [
    /** @type {const} */ (["size", "top", "effort", "minSetSize"]).map(number),
    labels.measure ? choice(labels.measure, shapes, options.measure, (value) => (options.measure = value)) : nothing,
    labels.including ? lines(labels.including, options.including, (value) => (options.including = value)) : nothing,
    /** @type {const} */ (["distinctSets", "relative", "discount"]).map(flag),
    isGraph || hasTwoSides
      ? choice("Repeated edges", repeats, options.repeats, (value) => (options.repeats = value))
      : nothing,
    isGraph && !hasTwoSides ? choice("Loops", loops, options.loops, (value) => (options.loops = value)) : nothing,
  ];
}

/** @param {Workspace} workspace */
function earlierSql(workspace) {
  /** @param {Event} event */
  const recall = (event) => workspace.recall(controlOf(event).value || workspace.writtenSql);
  const item = (/** @type {string} */ sql) =>
    html`<option value=${sql} .selected=${live(sql === workspace.draft)}>
      ${sql.replace(/\s+/g, " ").slice(0, 90)}
    </option>`;
  const isUnlisted = workspace.draft !== undefined && !workspace.typed.includes(workspace.draft);
  return html`<select
    id="typed"
    aria-label="SQL that you typed before"
    ?hidden=${workspace.typed.length === 0 && !isUnlisted}
    @change=${recall}
  >
    <option value="" .selected=${live(workspace.draft === undefined)}>The SQL of the question</option>
    <optgroup label="Typed by you">
      <option ?hidden=${!isUnlisted} value=${workspace.draft ?? ""} .selected=${live(isUnlisted)}>
        What you are typing
      </option>
      ${workspace.typed.map(item)}
    </optgroup>
  </select>`;
}

/**
 * @param {Workspace} workspace
 * @param {(work: Promise<void>) => void} reveal
 */
export function questionView(workspace, reveal) {
  const { file } = workspace;
  const offered = questionsFor(file.fault ? "" : file.reading.kind);
  /** @param {Event} event */
  const ask = (event) => workspace.change(() => (file.question = controlOf(event).value));
  /** @param {KeyboardEvent} event */
  const runByKey = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && !event.repeat) reveal(workspace.run());
  };
  // Cancel is never disabled, which would take the focus from it.
  return html`<section id="asking">
    <h2>
      <label for="question">3. Question</label>
      <select id="question" ?disabled=${offered.length === 0} @change=${ask}>
        ${offered.map((name) => html`<option value=${name} .selected=${live(name === file.question)}>${questions[name].title}</option>`)}
      </select>
    </h2>
    <div id="options">${offered.length > 0 ? optionFields(workspace) : nothing}</div>
    <div id="editor">
      <textarea
        id="sql"
        aria-label="SQL"
        rows="5"
        spellcheck="false"
        placeholder="The SQL of the question comes here. You can also type your own."
        .value=${live(workspace.sql)}
        @input=${(/** @type {Event} */ event) => workspace.type(controlOf(event).value)}
        @keydown=${runByKey}
      ></textarea>
      <button id="run" class="main" title="Ctrl+Enter" @click=${() => reveal(workspace.run())}>Run</button>
      <button id="cancel" aria-disabled=${workspace.activity ? "false" : "true"} @click=${() => workspace.cancel()}>
        Cancel
      </button>
      ${earlierSql(workspace)}
    </div>
  </section>`;
}
