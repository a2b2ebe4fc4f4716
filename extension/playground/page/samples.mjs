// The samples. Each leads to one question.
import { tableId } from "../model/text.mjs";

/** @import { Options, Reading } from "../types.d.mts" */
/** @typedef {{ question: string, reading: Partial<Reading>, options?: Partial<Options> } | { file: File }} Sample */

const table = (/** @type {string} */ name) => tableId("samples", name);

/** @type {(name: string, set_id: string, element: string) => Partial<Reading>} */
const sets = (name, set_id, element) => ({ table: table(name), kind: "memberships", columns: { set_id, element } });

/** @type {(places: string, more?: Record<string, string>) => Partial<Reading>} */
const pipes = (places, more) => ({
  table: table("pipes"),
  kind: "arcs",
  columns: { source: "source", target: "target", lower: "lower", upper: "upper" },
  sides: { supplies: { table: table(places), columns: { node: "node", supply: "supply", ...more } } },
});

const FREIGHT = `,Ashby,Burford,Colne,Dereham,Epping,supply
North mill,4,6,9,7,3,60
River mill,5,3,4,8,6,45
Harbour,8,7,3,2,,50
demand,30,25,35,40,20,
`;

/** @type {Record<string, Sample>} */
export const samples = {
  "co-authors": { question: "densest_communities", reading: sets("authorship", "paper", "author") },
  "shopping baskets": {
    question: "densest_communities",
    reading: { ...sets("sales", "basket", "product"), filter: { column: "quantity", test: ">", value: "0" } },
  },
  "a ring of reviewers": {
    question: "densest_block_edges",
    reading: sets("shop_reviews", "reviewer", "product"),
    options: { discount: true, top: "1" },
  },
  "a water network": { question: "flow_conflicts", reading: pipes("places") },
  "a mean cut": { question: "max_mean_cut", reading: pipes("places") },
  "unmet demand": { question: "flow_plan", reading: pipes("places") },
  priorities: { question: "flow_shortage", reading: pipes("ranked_places", { priority: "priority" }) },
  "a table of costs": { file: new File([FREIGHT], "freight.csv") },
};
