// Step 1: which data is loaded, and which of it is being asked about.
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { repeat } from "lit-html/directives/repeat.js";

import { controlOf } from "./fields.mjs";
import { samples } from "./samples.mjs";

/** @import { DataFile } from "../types.d.mts" */
/** @import { Workspace } from "./workspace.mjs" */

/**
 * @param {Workspace} workspace
 * @param {DataFile} file
 * @param {(work: Promise<void>) => void} reveal
 */
function entryOf(workspace, file, reveal) {
  const { library } = workspace;
  const isEdited = file !== library.made && library.isEdited(file);
  const select = () => workspace.change(() => (workspace.file = file));
  const remove = html`<button aria-label="Remove ${file.name}" @click=${() => reveal(workspace.removeFile(file))}>
    Remove
  </button>`;
  return html`<li>
    <label>
      <input type="radio" name="file" .checked=${live(file === workspace.file)} @change=${select} />
      ${file.name} ${file.fault ? html`<small class="error">not read</small>` : nothing}
      ${isEdited ? html`<small>changed by your SQL</small>` : nothing}
    </label>
    ${library.files.includes(file) ? remove : nothing}
  </li>`;
}

/**
 * @param {Workspace} workspace
 * @param {(work: Promise<void>) => void} reveal Brings the outcome of some work into view.
 */
export function dataView(workspace, reveal) {
  /** @param {Event} event */
  const choose = (event) => {
    const files = [...(controlOf(event).files ?? [])];
    controlOf(event).value = "";
    reveal(workspace.addFiles(files));
  };
  const sampleButton = (/** @type {string} */ title) =>
    html`<button @click=${() => reveal(workspace.trySample(title))}>${title}</button>`;
  return html`<section>
    <h2>1. Data</h2>
    <label id="drop"
      >Drop or <u>choose</u> CSV, text or SQLite files <input id="chooser" type="file" multiple @change=${choose}
    /></label>
    <p id="samples">Or try ${Object.keys(samples).map(sampleButton)}</p>
    <ul id="files" aria-label="The data to ask about">
      ${repeat(
        workspace.library.entries,
        (file) => file,
        (file) => entryOf(workspace, file, reveal),
      )}
    </ul>
  </section>`;
}
