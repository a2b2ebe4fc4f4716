// Draws a figure at the width that it has, and again whenever that changes. Text keeps its size.
import * as Plot from "@observablehq/plot";
import { html, nothing, render } from "lit-html";

import { rounded } from "../model/text.mjs";
import { drawDiagram } from "./diagram.mjs";
import { colourOf } from "./palette.mjs";

/** @import { Bars, Figure, Grid, Lines } from "../types.d.mts" */

/** @type {{ observer: ResizeObserver, destroy?: () => void } | undefined} Of the one figure in the page. */
let showing;

/**
 * Bars are plain elements, since a long name must wrap, which it cannot do in a plot.
 * @param {Bars} figure
 */
function barsOf({ bars }) {
  const longest = Math.max(...bars.map((bar) => bar.value)) || 1;
  return html`<ol class="bars">
    ${bars.map(
      ({ label, value, text, series }) =>
        html`<li>
          <span>${label}</span><b>${text}</b
          ><i style="width: ${(100 * value) / longest}%; background: ${colourOf(series ?? 0).line}"></i>
        </li>`,
    )}
  </ol>`;
}

/** @param {Grid} figure */
function gridOf({ corner, columns, rows }) {
  /** @param {Grid["rows"][number]["cells"][number]} cell */
  const cellOf = (cell) =>
    cell?.series === undefined
      ? html`<td class="null">${cell?.text}</td>`
      : html`<td style="background: ${colourOf(cell.series).fill}"><b>${cell.text}</b></td>`;
  return html`<table class="grid">
    <tr>
      <td class="null">${corner}</td>
      ${columns.map((label) => html`<th scope="col">${label}</th>`)}
    </tr>
    ${rows.map(
      ({ label, cells }) =>
        html`<tr>
          <th scope="row">${label}</th>
          ${cells.map(cellOf)}
        </tr>`,
    )}
  </table>`;
}

/**
 * @param {Lines} figure
 * @param {number} width
 */
function plotOf({ lines, xLabel, yLabel }, width) {
  const marks = lines.map(({ points }, series) =>
    Plot.line(points, {
      stroke: colourOf(series).line,
      strokeWidth: series === 0 ? 2.5 : 1.5,
      strokeDasharray: series === 0 ? undefined : "5 4",
      marker: series === 0 && points.length <= 40 && lines.length > 1,
      title: ([x, y]) => `${xLabel}: ${rounded(x)}\n${yLabel}: ${rounded(y)}`,
      tip: series === 0 && "x",
    }),
  );
  const isWhole = lines[0].points.every(([x]) => Number.isInteger(x));
  return Plot.plot({
    width,
    height: 260,
    marginLeft: 56,
    marginTop: 28,
    marginBottom: 42,
    style: { fontSize: "12px" },
    x: {
      label: xLabel,
      zero: true,
      tickSpacing: 90,
      tickFormat: (x) => (isWhole && !Number.isInteger(x) ? "" : rounded(x)),
    },
    y: {
      label: yLabel,
      zero: true,
      grid: true,
      nice: true,
      tickFormat: (y) => (y < 100_000 ? rounded(y) : y.toExponential()),
    },
    marks: [...marks, Plot.ruleY([0])],
  });
}

/** @param {Exclude<Figure, Lines>} figure */
function marksOf(figure) {
  if (figure.type === "grid") return figure.rows.flatMap((row) => row.cells);
  return figure.type === "bars" ? figure.bars : [...figure.nodes, ...figure.links];
}

/**
 * The names of the colours that a figure uses.
 * @param {Figure} figure
 */
function keyOf(figure) {
  if (figure.type === "lines")
    return figure.lines.length > 1 ? [...figure.lines.map((line) => line.name).entries()] : [];
  return [...figure.key.entries()].filter(([series]) => marksOf(figure).some((mark) => mark?.series === series));
}

/**
 * @param {HTMLElement} element
 * @param {Figure} figure
 * @param {number} width
 * @returns {(() => void) | undefined} What frees it.
 */
function draw(element, figure, width) {
  let picture;
  if (figure.type === "diagram")
    picture = Object.assign(document.createElement("div"), {
      className: "diagram",
      role: "img",
      ariaLabel: figure.caption,
    });
  else if (figure.type === "grid") picture = gridOf(figure);
  else picture = figure.type === "bars" ? barsOf(figure) : plotOf(figure, width);
  const key = keyOf(figure).map(
    ([series, name]) => html`<span class="key"><i style="background: ${colourOf(series).line}"></i>${name}</span>`,
  );
  render(
    html`${picture}
      <figcaption>${key.length > 0 ? key : nothing} ${figure.caption}</figcaption>`,
    element,
  );
  if (figure.type !== "diagram") return undefined;
  return drawDiagram(/** @type {HTMLElement} */ (picture), figure) ?? draw(element, figure.fallback, width);
}

/** @param {Figure} figure */
export function figureOf(figure) {
  showing?.observer.disconnect();
  showing?.destroy?.();
  const element = Object.assign(document.createElement("figure"), { id: "figure" });
  let width = 0;
  const redraw = () => {
    if (element.clientWidth === width || element.clientWidth === 0) return;
    width = element.clientWidth;
    shown.destroy?.();
    shown.destroy = draw(element, figure, width);
  };
  /** @type {NonNullable<typeof showing>} */
  const shown = { observer: new ResizeObserver(() => requestAnimationFrame(redraw)) };
  shown.observer.observe(element);
  showing = shown;
  queueMicrotask(redraw); // by when it is in the page
  return element;
}
