// Draws with Cytoscape.js, which paints labels on a canvas as plain text.
import cytoscape from "cytoscape";

/** @import { Drawing } from "./types.d.mts" */

const colours = ["#a9d3f5", "#fdd0a2", "#b7e4b0", "#e3c6ee", "#f7ec9b", "#f8c0c4"];
const red = "#c0262d";

/** @type {cytoscape.StylesheetJson} */
const style = [
  { selector: "node", style: { width: 7, height: 7, "background-color": "#55616e" } },
  {
    selector: "node[label]",
    style: {
      label: "data(label)",
      shape: "round-rectangle",
      width: "data(width)",
      height: 20,
      "background-color": "data(colour)",
      "font-size": 12,
      "text-valign": "center",
    },
  },
  { selector: "edge", style: { width: 1, "line-color": "#a5aeb8", "target-arrow-color": "#a5aeb8" } },
  { selector: "edge[?isArc]", style: { "curve-style": "bezier", "target-arrow-shape": "triangle" } },
  { selector: "edge.bent", style: { "curve-style": "unbundled-bezier", "control-point-distances": [-110] } },
  {
    selector: "edge[label]",
    style: {
      label: "data(label)",
      width: 2,
      color: red,
      "line-color": red,
      "target-arrow-color": red,
      "font-size": 11,
      "text-background-color": "white",
      "text-background-opacity": 1,
    },
  },
];

/** @type {cytoscape.Core | undefined} */
let graph;

/**
 * Puts each group on a circle, with its sets inside, and the circles in rows.
 * @param {cytoscape.Core} drawn
 */
function arrangeInCircles(drawn) {
  const groups = colours
    .map((_, group) => drawn.nodes(`[label][group = ${group}]`))
    .filter((nodes) => nodes.length > 0);
  const most = Math.max(...groups.map((nodes) => nodes.length));
  const width = drawn.nodes("[label]").max((node) => node.data("width")).value;
  const [across, down] = [Math.max(80, (most * width) / 10), Math.max(60, 8 * most)];
  const nColumns = groups.length === 4 ? 2 : 3;
  groups.forEach((nodes, group) => {
    const [x, y] = [(group % nColumns) * (2 * across + width + 15), Math.floor(group / nColumns) * (2 * down + 45)];
    nodes.forEach((node, at) => {
      const angle = (2 * Math.PI * at) / nodes.length;
      node.position({ x: x + across * Math.sin(angle), y: y - down * Math.cos(angle) });
    });
  });
  drawn.nodes("[^label]").forEach((set) => {
    const places = set
      .neighborhood()
      .nodes()
      .map((member) => member.position());
    /** @param {"x" | "y"} axis */
    const mean = (axis) => places.reduce((sum, place) => sum + place[axis], 0) / places.length;
    set.position({ x: mean("x"), y: mean("y") });
  });
}

/**
 * Puts the nodes in columns, by how far down the arcs they lie.
 * @param {cytoscape.Core} drawn
 */
function arrangeByFlow(drawn) {
  drawn.layout({ name: "breadthfirst", directed: true }).run();
  const columns = [...new Set(drawn.nodes().map((node) => node.position("y")))]
    .sort((a, b) => a - b)
    .map((depth) =>
      drawn
        .nodes()
        .toArray()
        .filter((node) => node.position("y") === depth),
    );
  const step = 100 + drawn.nodes().max((node) => node.data("width")).value;
  columns.forEach((nodes, column) => {
    const gap = Math.max(26, Math.min(100, 300 / nodes.length));
    nodes.sort((a, b) => a.position("x") - b.position("x"));
    // Odd columns are set off a little, or an arc that skips a column would run through its node.
    nodes.forEach((node, at) =>
      node.position({ x: column * step, y: (at - nodes.length / 2 + (column % 2) * 0.4) * gap }),
    );
  });
  drawn
    .edges()
    .filter((arc) => arc.source().position("x") === arc.target().position("x"))
    .addClass("bent");
}

/**
 * @param {HTMLElement} container
 * @param {Drawing} drawing
 */
export function draw(container, { nodes, links, isNetwork }) {
  graph?.destroy();
  const elements = {
    nodes: nodes.map(({ label, ...node }) => {
      if (label === undefined) return { data: node };
      const short = label.length > 18 ? `${label.slice(0, 8)}…${label.slice(-9)}` : label;
      return { data: { ...node, label: short, width: 12 + 6.5 * short.length, colour: colours[node.group] } };
    }),
    edges: links.map((link) => ({ data: { ...link, isArc: isNetwork } })),
  };
  graph = cytoscape({ container, elements, style, layout: { name: "circle" }, maxZoom: 4 });
  if (isNetwork) arrangeByFlow(graph);
  else arrangeInCircles(graph);
  graph.maxZoom(1.4).fit(undefined, 20).maxZoom(4);
}
