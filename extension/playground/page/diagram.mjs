// Draws nodes and links with Cytoscape.js, which paints labels on a canvas as plain text. Its layouts are tried in
// turn, until one gives a picture in which every label is legible and none covers another.
import cytoscape from "cytoscape";
import dagre from "cytoscape-dagre";
import fcose from "cytoscape-fcose";

import { colourOf } from "./palette.mjs";

/** @import { Diagram } from "../types.d.mts" */

cytoscape.use(dagre);
cytoscape.use(fcose);

const FONT_SIZE = 13;
const SMALLEST_FONT_SIZE = 11;
const GREATEST_HEIGHT = 520;
const PADDING = 8;

/** @type {cytoscape.StylesheetJson} */
const style = [
  { selector: "node", style: { width: 8, height: 8, "background-color": "#55616e" } },
  {
    selector: "node[label]",
    style: {
      label: "data(label)",
      shape: "round-rectangle",
      "background-color": "data(fill)",
      "background-opacity": 0.7, // or a line that runs under a label would seem to end there
      "font-size": FONT_SIZE,
      "font-family": "system-ui, sans-serif",
      "text-valign": "center",
      "text-wrap": "wrap",
      "text-max-width": "130px",
    },
  },
  { selector: "node.set[label]", style: { "background-color": "#d5d9df" } },
  { selector: "node.middle", style: { width: 1, height: 1, color: "data(line)", "background-color": "white" } },
  {
    selector: "edge",
    style: { width: 1.2, "curve-style": "bezier", "control-point-step-size": 14, "line-color": "data(line)" },
  },
  { selector: "edge.marked", style: { width: 2.2 } },
  { selector: "edge.last", style: { "target-arrow-shape": "triangle", "target-arrow-color": "data(line)" } },
];

const layered = { name: "dagre", useDagreEdgeControlPoints: true, automaticDagreEdgeStyle: true, acyclicer: "greedy" };
const ofNetworks = [
  { ...layered, rankDir: "LR", rankSep: 16, nodeSep: 22 },
  { ...layered, rankDir: "TB", rankSep: 18, nodeSep: 16 },
];

/** Springs show the shape of a group. They start from a circle, so that they always end alike. */
const ofGroups = [
  ...[55, 85].map((length) => ({ name: "fcose", quality: "proof", randomize: false, idealEdgeLength: () => length })),
  ...[120, 170, 220].map((radius) => ({ name: "circle", radius, avoidOverlap: false })),
];

/**
 * An arc runs through a node of its own, which holds its label. The layout then keeps labels apart as it does nodes.
 * @param {Diagram} diagram
 * @returns {cytoscape.ElementDefinition[]}
 */
function elementsOf({ nodes, links, isNetwork }) {
  const named = nodes.map(({ id, label, series, isSet }) => ({
    data: { id: `node ${id}`, ...(label !== undefined && { label }), ...colourOf(series) },
    classes: isSet ? "set" : "",
  }));
  /** @type {(link: Diagram["links"][number], at: number) => cytoscape.ElementDefinition[]} */
  const partsOf = ({ source, target, label, series }, at) => {
    const [from, to, middle] = [`node ${source}`, `node ${target}`, `arc ${at}`];
    const colour = colourOf(series);
    if (!isNetwork) return [{ data: { source: from, target: to, ...colour } }];
    const mark = label ? "marked" : "";
    return [
      { data: { id: middle, ...(label && { label }), ...colour }, classes: "middle" },
      { data: { source: from, target: middle, ...colour }, classes: mark },
      { data: { source: middle, target: to, ...colour }, classes: `${mark} last` },
    ];
  };
  return [...named, ...links.flatMap(partsOf)];
}

/** @param {cytoscape.Core} graph */
function hasOverlap(graph) {
  const boxes = graph.nodes().map((node) => node.boundingBox({ includeLabels: false }));
  return boxes.some((one, at) =>
    boxes
      .slice(0, at)
      .some((other) => one.x1 < other.x2 && other.x1 < one.x2 && one.y1 < other.y2 && other.y1 < one.y2),
  );
}

/**
 * Each group has a panel of its own, with the sets that lie in it.
 * @param {Diagram} diagram
 * @returns {Diagram[]}
 */
function panelsOf(diagram) {
  if (diagram.isNetwork) return [diagram];
  const allSeries = new Set(diagram.nodes.map((node) => node.series));
  return Array.from(allSeries, (series) => {
    const nodes = diagram.nodes.filter((node) => node.series === series);
    return { ...diagram, nodes, links: diagram.links.filter((link) => nodes.some((node) => node.id === link.source)) };
  });
}

/**
 * @param {cytoscape.Core} graph
 * @param {HTMLElement} panel Its container, which is cut to the size of the picture.
 * @param {object[]} layouts
 * @param {number} width
 * @returns {boolean} Whether one of the layouts is legible.
 */
function arrange(graph, panel, layouts, width) {
  for (const node of graph.nodes("[label]")) {
    const { w, h } = node.boundingBox({ includeNodes: false });
    node.style({ width: w + (node.is(".middle, .set") ? 0 : 8), height: h + 2 });
  }
  for (const layout of layouts) {
    graph.layout({ name: "circle", radius: 100, avoidOverlap: false }).run();
    graph.layout(/** @type {cytoscape.LayoutOptions} */ ({ ...layout, animate: false, fit: false })).run();
    const { w, h } = graph.elements().boundingBox();
    const zoom = Math.min(1, (width - 2 * PADDING) / w, GREATEST_HEIGHT / h);
    if (FONT_SIZE * zoom < SMALLEST_FONT_SIZE || hasOverlap(graph)) continue;
    panel.style.width = `${Math.floor(w * zoom) + 2 * PADDING}px`;
    panel.style.height = `${Math.floor(h * zoom) + 2 * PADDING}px`;
    graph.resize().zoom(zoom).center();
    return true;
  }
  return false;
}

/**
 * @param {HTMLElement} container
 * @param {Diagram} diagram
 * @returns {(() => void) | undefined} What frees the picture, or nothing if none is legible at this width.
 */
export function drawDiagram(container, diagram) {
  /** @type {cytoscape.Core[]} */
  const graphs = [];
  const destroy = () => graphs.forEach((graph) => graph.destroy());
  for (const part of panelsOf(diagram)) {
    const panel = container.appendChild(document.createElement("div"));
    const graph = cytoscape({ container: panel, elements: elementsOf(part), style, layout: { name: "preset" } });
    graphs.push(graph);
    if (!arrange(graph, panel, diagram.isNetwork ? ofNetworks : ofGroups, container.clientWidth)) {
      destroy();
      return undefined;
    }
  }
  return destroy;
}
