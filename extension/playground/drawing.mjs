// Chooses what a picture of an answer shows. It must stay legible, so a large answer is shown in part.
import { counted, shown } from "./text.mjs";

/** @import { Database, SqlValue } from "../bindings/wasm/index.mjs" */
/** @import { Drawing, Row, Sources } from "./types.d.mts" */

const MOST_GROUPS = 6;
const MOST_LINKS_IN_A_GROUP = 70;
const MOST_ARCS = 12;

/**
 * The rows of `source`, with a table `drawn` of some ids at hand. Ids are compared as text, so 7 is '7'.
 * @param {Database} db
 * @param {string} source
 * @param {SqlValue[]} ids
 * @param {string} query
 */
function select(db, source, ids, query) {
  const drawn = "drawn(id) AS MATERIALIZED (SELECT value FROM json_each(?))";
  try {
    const statement = db.prepare(`SELECT * FROM (${source})`);
    const width = statement.getColumnNames().length;
    statement.free();
    const columns = ["a", "b", "c", "d", "e", "f"].slice(0, width).join();
    return (
      db.exec(`WITH drawn_from(${columns}) AS (${source}), ${drawn} ${query}`, [JSON.stringify(ids.map(shown))])[0]
        ?.values ?? []
    );
  } catch {
    return []; // The SQL was edited, and its source is no plain statement. The ids are then drawn alone.
  }
}

/**
 * In how many rows each of `elements` stands.
 * @param {Database} db
 * @param {Sources} sources
 * @param {SqlValue[]} elements
 */
function rowCounts(db, { edges, memberships = "" }, elements) {
  const ids = `SELECT CAST(b AS TEXT) AS id FROM drawn_from${edges ? " UNION ALL SELECT CAST(a AS TEXT) FROM drawn_from" : ""}`;
  const counts = select(
    db,
    edges ?? memberships,
    elements,
    `SELECT id, count(*) FROM (${ids}) WHERE id IN drawn GROUP BY id`,
  );
  return new Map(counts.map(([id, count]) => [id, count]));
}

/**
 * The members of the sets that lie wholly among `elements`, smallest first.
 * @param {Database} db
 * @param {Sources} sources
 * @param {SqlValue[]} elements
 */
function setsAmong(db, { edges, memberships = "" }, elements) {
  if (edges) {
    const inside = "CAST(a AS TEXT) IN drawn AND CAST(b AS TEXT) IN drawn AND a <> b";
    return select(db, edges, elements, `SELECT DISTINCT min(a, b), max(a, b) FROM drawn_from WHERE ${inside}`);
  }
  const query = `SELECT DISTINCT json_group_array(DISTINCT CAST(b AS TEXT) ORDER BY CAST(b AS TEXT)) FROM drawn_from
                  WHERE a IN (SELECT a FROM drawn_from WHERE CAST(b AS TEXT) IN drawn) AND b <> ''
                  GROUP BY a HAVING min(CAST(b AS TEXT) IN drawn) AND count(DISTINCT b) > 1 ORDER BY count(DISTINCT b)`;
  return select(db, memberships, elements, query).map(([list]) => /** @type {SqlValue[]} */ (JSON.parse(String(list))));
}

/**
 * @param {Database} db
 * @param {Row[]} rows
 * @param {number} nRows
 * @param {Sources} sources
 * @returns {Drawing}
 */
function ofGroups(db, rows, nRows, sources) {
  const numbers = [...new Set(rows.map((row) => row.community))].slice(0, MOST_GROUPS);
  const groups = numbers.map((number) => rows.filter((row) => row.community === number).map((row) => row.element));
  const rowsOf = rowCounts(db, sources, groups.flat());
  /** @param {SqlValue} element */
  const count = (element) => Number(rowsOf.get(shown(element)) ?? 0);
  const drawn = groups.map((group) => group.sort((a, b) => count(b) - count(a)).slice(0, groups.length > 2 ? 8 : 14));

  const groupOf = new Map(drawn.flatMap((elements, group) => elements.map((element) => [shown(element), group])));
  /** @type {Drawing["nodes"]} */
  const nodes = Array.from(groupOf, ([label, group]) => ({ id: `id ${label}`, label, group }));
  const links = [];
  const nLinks = groups.map(() => 0);
  for (const set of setsAmong(db, sources, drawn.flat())) {
    const members = set.map(shown);
    const group = groupOf.get(members[0]);
    if (group === undefined || members.some((member) => groupOf.get(member) !== group)) continue;
    nLinks[group] += members.length > 2 ? members.length : 1;
    if (nLinks[group] > MOST_LINKS_IN_A_GROUP) continue;
    const hub = members.length === 2 ? `id ${members.pop()}` : `set ${nodes.length}`;
    if (members.length > 2) nodes.push({ id: hub, group });
    links.push(...members.map((member) => ({ source: hub, target: `id ${member}` })));
  }
  const caption = [
    groupOf.size < nRows && `It shows ${groupOf.size} of the ${counted(nRows, "element")}: those in the most rows.`,
    groups.length > 1 && "Each community has a colour, and the sets inside it.",
    links.length > 0 && (sources.edges ? "Lines are edges." : "A line is a set of two, and a dot is a larger set."),
    Math.max(...nLinks) > MOST_LINKS_IN_A_GROUP && "Not all are drawn.",
  ];
  return { nodes, links, isNetwork: false, caption: caption.filter(Boolean).join(" ") };
}

/**
 * @param {Database} db
 * @param {Row[]} rows
 * @param {number} nRows
 * @param {Sources} sources
 * @returns {Drawing}
 */
function ofBottleneck(db, rows, nRows, { arcs = "" }) {
  /** @param {SqlValue} value */
  const short = (value) => (typeof value === "number" ? String(Number(value.toPrecision(4))) : shown(value));
  /** @param {Row} arc */
  const label = ({ flow, lower, upper, violation }) => {
    if ([flow, lower, upper].includes(/** @type {never} */ (undefined))) return `by ${short(violation)}`;
    return Number(flow) < Number(lower)
      ? `${short(violation)} under ${short(lower)}`
      : `${short(violation)} over ${short(upper)}`;
  };
  const broken = rows.filter((row) => Number(row.violation) > 0).slice(0, MOST_ARCS);
  const ends = broken.flatMap((arc) => [arc.source, arc.target]);
  const near = `SELECT DISTINCT a, b FROM drawn_from WHERE a <> '' AND b <> ''
                   AND (CAST(a AS TEXT) IN drawn OR CAST(b AS TEXT) IN drawn)
                 ORDER BY CAST(a AS TEXT) IN drawn AND CAST(b AS TEXT) IN drawn DESC LIMIT ${MOST_ARCS + 6}`;

  /** @type {Drawing["links"]} */
  const links = broken.map((arc) => ({
    source: `id ${shown(arc.source)}`,
    target: `id ${shown(arc.target)}`,
    label: label(arc),
  }));
  for (const [source, target] of select(db, arcs, ends, near).map((pair) => pair.map((end) => `id ${shown(end)}`))) {
    if (!links.some((link) => link.source === source && link.target === target)) links.push({ source, target });
  }
  const ids = new Set(links.flatMap((link) => [link.source, link.target]));
  const nodes = Array.from(ids, (id) => ({ id, label: id.slice("id ".length), group: 0 }));
  const part = broken.length < nRows ? `It shows ${broken.length} of the ${counted(nRows, "arc")}. ` : "";
  return {
    nodes,
    links,
    isNetwork: true,
    caption: `${part}Red arcs break a bound. Grey arcs are some of their neighbours.`,
  };
}

/**
 * The columns of the answer decide whether it has a picture.
 * @param {Database} db
 * @param {Row[]} rows The first of `nRows`.
 * @param {number} nRows
 * @param {Sources} sources
 */
export function drawingOf(db, rows, nRows, sources) {
  /** @param {string[]} names */
  const has = (...names) => rows.length > 0 && names.every((name) => name in rows[0]);
  if (has("source", "target", "violation")) return ofBottleneck(db, rows, nRows, sources);
  const isGroup = has("element", "community") || (has("element", "n_sets") && !has("layer"));
  return isGroup ? ofGroups(db, rows, nRows, sources) : undefined;
}
