-- Prints a network as a Graphviz graph, with its mean cut in red.
--   sqlite3 data.db '.load build/densest' '.read sql/draw_mean_cut.sql' | dot -Tsvg > cut.svg
-- For your own tables, change these two views.
CREATE TEMP VIEW network AS SELECT source, target, lower, upper FROM pipes;
CREATE TEMP VIEW wanted AS SELECT node, supply FROM places;
.mode list
.headers off

-- Nodes go by number. Names appear only in labels, escaped.
WITH cut AS MATERIALIZED (SELECT * FROM max_mean_cut('network', 'wanted')),
     nodes AS MATERIALIZED (
       SELECT row_number() OVER (ORDER BY node) AS number, node, node IN (SELECT node FROM cut) AS inside,
              replace(replace(replace(replace(node, '\', '\\'), '"', '\"'), char(10), '\n'), '&', '&amp;')
                || coalesce('\n' || (SELECT supply FROM wanted WHERE wanted.node = ends.node), '') AS label
         FROM (SELECT source AS node FROM network UNION SELECT target FROM network) AS ends)
SELECT format('digraph { rankdir=LR; fontname=Helvetica; label="%s"; edge [fontname=Helvetica, fontsize=10]; '
              || 'node [shape=box, style="rounded,filled", fontname=Helvetica, fontsize=11]',
              coalesce((SELECT format('excess %s over %d arcs', excess, n_arcs) FROM cut), 'feasible'))
UNION ALL
SELECT format('n%d [label="%s", color=%s]', number, label, iif(inside, 'lightsalmon', 'gray90')) FROM nodes
UNION ALL
SELECT format('n%d -> n%d [label="%g to %s", %s]', a.number, b.number, lower,
              iif(upper IS NULL, 'any', format('%g', upper)),
              iif(a.inside <> b.inside, 'color=red3, fontcolor=red3, penwidth=2', 'color=gray50'))
  FROM network JOIN nodes AS a ON a.node = source JOIN nodes AS b ON b.node = target
UNION ALL
SELECT '}';

DROP VIEW temp.wanted;
DROP VIEW temp.network;
