// The answer: what was read, a sentence, warnings, a picture, and the rows with their terms.
import { html, nothing } from "lit-html";
import { guard } from "lit-html/directives/guard.js";

import { meaningsOf } from "../model/terms.mjs";
import { counted, prose } from "../model/text.mjs";
import { fieldsOf, tableOf } from "./fields.mjs";
import { figureOf } from "./figure_view.mjs";

/** @import { Answer, Summary } from "../types.d.mts" */
/** @import { Workspace } from "./workspace.mjs" */

/**
 * @param {Workspace} workspace
 * @returns {Summary}
 */
export function headlineOf({ activity, outcome }) {
  if (!outcome) return { found: activity, standing: "" };
  if (outcome.type !== "answer") return { found: outcome.text, standing: "" };
  return outcome.answer.summary;
}

/** @param {Blob} csv */
function save(csv) {
  const href = URL.createObjectURL(csv);
  Object.assign(document.createElement("a"), { href, download: "answer.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {Answer} answer
 * @param {string} [question]
 */
function detailsOf({ columns, firstRows, nRows, seconds, csv, nGuarded, figure }, question = "") {
  if (nRows === 0) return nothing;
  const remarks = prose(
    `${counted(nRows, "row")} in ${seconds.toFixed(2)} s.`,
    nRows > firstRows.length && `The first ${firstRows.length} are shown.`,
    "Numbers are rounded here. The file has every row and digit.",
    nGuarded > 0 &&
      `It puts an apostrophe before ${counted(nGuarded, "text")} that a spreadsheet would run as a formula.`,
  );
  const terms = question ? meaningsOf(columns, question) : [];
  return html`${figure ? figureOf(figure) : nothing}
    <p id="remarks"><button id="save" @click=${() => save(csv)}>Save as CSV</button> <small>${remarks}</small></p>
    <div id="rows" class="scrolls" tabindex="0" role="region" aria-label="The rows of the answer">
      ${tableOf(columns, firstRows, true)}
    </div>
    <dl id="terms">
      ${terms.map(
        ([column, meaning]) =>
          html`<dt>${column}</dt>
            <dd>${meaning}</dd>`,
      )}
    </dl>`;
}

/** @param {Workspace} workspace */
export function answerView(workspace) {
  const { outcome, findings, notice, activity } = workspace;
  const { buttons } = fieldsOf(workspace);
  const { found, standing } = headlineOf(workspace);
  const warnings = findings.filter((finding) => finding.isWarning);
  return html`<section id="answer" tabindex="-1" aria-label="Answer" aria-busy=${activity ? "true" : "false"}>
    <p id="origin">${prose(outcome?.origin, notice)}</p>
    <p id="status" role="status" class=${outcome?.type ?? "working"}><b>${found}</b> ${standing}</p>
    <p id="offers">${buttons(outcome?.cures ?? [])}</p>
    <ul id="warnings">
      ${warnings.map(({ text, cures }) => html`<li>${text} ${buttons(cures)}</li>`)}
    </ul>
    ${guard([outcome], () => (outcome?.type === "answer" ? detailsOf(outcome.answer, outcome.question) : nothing))}
  </section>`;
}
