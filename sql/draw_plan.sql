-- Prints a network as a Graphviz graph, with its bottlenecks and the nodes that go short in red.
--   sqlite3 data.db '.load build/densest' '.read sql/draw_plan.sql' | dot -Tsvg > plan.svg
-- For your own tables, change these two views. Supplies may be a column demand instead.
CREATE TEMP VIEW network AS SELECT source, target, lower, upper FROM pipes;
CREATE TEMP VIEW wanted AS SELECT node, supply FROM places;
.mode list
.headers off

WITH arcs AS MATERIALIZED (SELECT row_number() OVER () AS arc, * FROM network),
     places_drawn AS MATERIALIZED (
       SELECT row_number() OVER (ORDER BY node) AS number, node, served,
              replace(replace(replace(replace(node, '\', '\\'), '"', '\"'), char(10), '\n'), '&', '&amp;') AS name
         FROM (SELECT source AS node FROM network UNION SELECT target FROM network)
         LEFT JOIN flow_shortage('network', 'wanted') USING (node))
SELECT 'digraph { rankdir=LR; edge [fontname=Helvetica, fontsize=10, color=gray50]; '
       || 'node [shape=box, style="rounded,filled", fontname=Helvetica, fontsize=11, color=gray90]'
UNION ALL
SELECT iif(served < 1, format('n%d [label="%s\ngets %d%%", color=lightsalmon]', number, name, served * 100),
           format('n%d [label="%s"]', number, name))
  FROM places_drawn
UNION ALL
SELECT format('n%d -> n%d [label="%g to %s%s]', a.number, b.number, arcs.lower,
              iif(coalesce(arcs.upper, '') = '', 'any', format('%g', arcs.upper)),
              iif(violation IS NULL, '"', format('\n%.3g %s", color=red3, fontcolor=red3, penwidth=2', violation,
                                                 iif(flow < worst.lower, 'under', 'over'))))
  FROM arcs JOIN places_drawn AS a ON a.node = arcs.source JOIN places_drawn AS b ON b.node = arcs.target
  LEFT JOIN flow_bottlenecks('network', 'wanted') AS worst USING (arc)
UNION ALL
SELECT '}';

DROP VIEW temp.wanted;
DROP VIEW temp.network;
