-- The densest subset of a set system, beside that of the graph in which each set is a clique.
-- For your own table, change this view.
CREATE TEMP VIEW members AS SELECT DISTINCT paper AS set_id, author AS element FROM authorship;

CREATE TEMP VIEW cliques AS
SELECT a.element AS source, b.element AS target
  FROM members AS a JOIN members AS b ON a.set_id = b.set_id AND a.element < b.element;

SELECT 'sets' AS counted_as, group_concat(element, ' ') AS densest, n_sets || '/' || n_elements AS density
  FROM densest_subset('members')
UNION ALL
SELECT 'cliques', group_concat(element, ' '), n_sets || '/' || n_elements
  FROM densest_subgraph('cliques') WHERE distinct_sets = 0;  -- a pair counts once for each set that it shares

DROP VIEW temp.cliques;
DROP VIEW temp.members;
