// Controls. Text only ever enters the page through lit-html's bindings, so an id cannot become markup.
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";

import { isAmount, isId } from "../model/terms.mjs";
import { rounded, shown } from "../model/text.mjs";

/** @import { SqlValue } from "../../bindings/wasm/index.mjs" */
/** @import { Cure } from "../types.d.mts" */
/** @import { Workspace } from "./workspace.mjs" */

/** @param {Event} event */
export const controlOf = (event) => /** @type {HTMLInputElement} */ (event.target);

/**
 * @param {string} label
 * @param {unknown} control
 * @param {string} hint
 */
const field = (label, control, hint) =>
  html`<label class="field"><span>${label}</span>${control}${hint ? html`<small>${hint}</small>` : nothing}</label>`;

/**
 * Makes controls whose every change is a change of the workspace.
 * @param {Workspace} workspace
 */
export function fieldsOf(workspace) {
  /** @param {(value: string) => unknown} apply */
  const onChange = (apply) => (/** @type {Event} */ event) => {
    const { value } = controlOf(event);
    workspace.change(() => apply(value));
  };
  return {
    /** @type {(label: string, options: string[][], value: string, apply: (value: string) => unknown, hint?: string) => unknown} */
    choice(label, options, value, apply, hint = "") {
      const items = options.map(
        ([key, title]) => html`<option value=${key} .selected=${live(key === value)}>${title}</option>`,
      );
      return field(
        label,
        html`<select aria-label=${label} @change=${onChange(apply)}>
          ${items}
        </select>`,
        hint,
      );
    },

    /** @type {(label: string, type: "number" | "text", value: string, apply: (value: string) => unknown, hint?: string) => unknown} */
    entry: (label, type, value, apply, hint = "") =>
      field(
        label,
        html`<input aria-label=${label} type=${type} step="any" min="0" .value=${value} @change=${onChange(apply)} />`,
        hint,
      ),

    /** @type {(label: string, value: string, apply: (value: string) => unknown) => unknown} */
    lines: (label, value, apply) =>
      field(
        label,
        html`<textarea aria-label=${label} rows="1" .value=${value} @change=${onChange(apply)}></textarea>`,
        "",
      ),

    /** @type {(label: string, isOn: boolean, apply: (isOn: boolean) => unknown) => unknown} */
    toggle: (label, isOn, apply) =>
      html`<label class="toggle"
        ><input type="checkbox" .checked=${live(isOn)} @change=${onChange(() => apply(!isOn))} /> ${label}</label
      >`,

    /** @param {Cure[]} cures */
    buttons: (cures) =>
      cures.map(
        ({ label, apply }) => html`<button class="cure" @click=${() => workspace.change(apply)}>${label}</button>`,
      ),
  };
}

/**
 * Amounts are rounded for reading, and a tooltip has the rest. Ids are shown whole.
 * @param {string[]} columns
 * @param {SqlValue[][]} rows
 * @param {boolean} rounds
 */
export function tableOf(columns, rows, rounds) {
  const isNumber = (/** @type {SqlValue} */ value) => typeof value === "number" || typeof value === "bigint";
  const alignments = columns.map((_, at) => (rows.some((row) => isNumber(row[at])) ? "number" : ""));
  /** @type {(value: SqlValue, at: number) => unknown} */
  const cell = (value, at) => {
    const isFraction = typeof value === "number" && !Number.isInteger(value);
    const isRounded = rounds && (isAmount(columns[at]) || (isFraction && !isId(columns[at])));
    const text = isRounded ? rounded(value) : shown(value);
    const className = `${alignments[at]} ${value === null ? "null" : ""} ${text.length > 24 ? "long" : ""}`;
    return html`<td class=${className} title=${text === shown(value) ? nothing : shown(value)}>${text}</td>`;
  };
  return html`<table>
    <thead>
      <tr>
        ${columns.map((name, at) => html`<th class=${alignments[at]}>${name}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${rows.map(
        (row) =>
          html`<tr>
            ${row.map(cell)}
          </tr>`,
      )}
    </tbody>
  </table>`;
}
