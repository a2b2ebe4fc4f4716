// The pickers of the filter.
import { html, nothing } from "lit-html";

import { tests } from "../model/filters.mjs";
import { fieldsOf } from "./fields.mjs";

/** @import { Filter, Table } from "../types.d.mts" */
/** @import { Workspace } from "./workspace.mjs" */

/**
 * The condition is then found anew.
 * @param {Filter} filter
 * @param {Partial<Filter>} change
 */
export const setFilter = (filter, change) => Object.assign(filter, change, { condition: undefined });

/**
 * @param {Workspace} workspace
 * @param {Table} table
 */
export function filterView(workspace, table) {
  const { filter } = workspace.file.reading;
  const { choice, entry } = fieldsOf(workspace);
  const columns = [["", "no filter"], ...table.columns.map((column) => [column, column])];
  const test = choice("Test", Object.entries(tests), filter.test, (test) => setFilter(filter, { test }));
  const value = entry("Value", "text", filter.value, (value) => setFilter(filter, { value: value.trim() }));
  return html`<div class="fields">
    ${choice("Only rows where", columns, filter.column, (column) => setFilter(filter, { column, dayOrder: undefined }))}
    ${filter.column ? [test, value] : nothing}
  </div>`;
}
