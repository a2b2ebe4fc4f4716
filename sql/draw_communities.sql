-- Prints the communities as a Graphviz graph: a box for each, and a dot for each set.
--   sqlite3 data.db '.load build/densest' '.read sql/draw_communities.sql' | dot -Tsvg > communities.svg
-- For your own table, change this view.
CREATE TEMP VIEW members AS SELECT DISTINCT paper AS set_id, author AS element FROM authorship;
.mode list
.headers off

-- Nodes go by number. Names appear only in labels, escaped.
WITH found AS MATERIALIZED (
       SELECT row_number() OVER () AS node, community, element, density,
              replace(replace(replace(replace(element, '\', '\\'), '"', '\"'), char(10), '\n'), '&', '&amp;') AS label
         FROM densest_communities('members')),
     links AS MATERIALIZED (
       SELECT dense_rank() OVER (ORDER BY set_id) AS dot, node, community,
              count(node) OVER whole = count(*) OVER whole
                AND min(community) OVER whole = max(community) OVER whole AS inside
         FROM members LEFT JOIN found USING (element) WINDOW whole AS (PARTITION BY set_id))
SELECT 'graph { layout=fdp; K=0.7; outputorder=edgesfirst; graph [fontname=Helvetica, fontsize=12]; node [shape=point, width=0.09, color=gray35]'
UNION ALL
SELECT format('subgraph cluster%d { label="community %d: density %.3g"; style=rounded; color=gray70; '
              || 'n%d [label="%s", shape=box, style="rounded,filled", height=0.3, fontname=Helvetica, fontsize=11, '
              || 'color="/set312/%d"] }', community, community, density, node, label, (community - 1) % 12 + 1) FROM found
UNION ALL
SELECT DISTINCT format('subgraph cluster%d { s%d }', community, dot) FROM links WHERE inside
UNION ALL
SELECT format('s%d -- n%d [color=%s]', dot, node, iif(inside, 'gray35', 'gray85')) FROM links WHERE node IS NOT NULL
UNION ALL
SELECT '}';

DROP VIEW temp.members;
