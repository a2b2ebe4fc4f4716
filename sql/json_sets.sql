-- Sets kept as JSON arrays, one in each row.
SELECT element, density
  FROM densest_subset('SELECT papers.id, member.value FROM papers, json_each(papers.authors) AS member');

-- A hypergraph in the Hypergraph Interchange Format (HIF), where a set is an edge and an element a node.
-- For a file, put CAST(readfile('graph.hif.json') AS TEXT) in place of the text.
CREATE TEMP TABLE hif AS SELECT '{"incidences": [
  {"edge": "x", "node": 1}, {"edge": "x", "node": 2}, {"edge": "y", "node": 1}, {"edge": "y", "node": 2},
  {"edge": "z", "node": 2}, {"edge": "z", "node": 3}, {"edge": "z", "node": 4}]}' AS document;

SELECT element, density
  FROM densest_subset('SELECT value ->> ''edge'', value ->> ''node'' FROM hif, json_each(document, ''$.incidences'')');

DROP TABLE temp.hif;
