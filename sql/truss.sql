-- The k-truss is the largest subgraph in which every edge is in at least k - 2 triangles. Take the edges as
-- elements, and each triangle as a set of three. An edge's core number, plus 2, is then the greatest k whose
-- truss holds it. An edge that is in no triangle has 2.
-- For your own graph, change the SELECT that fills links: it lists each edge once, lesser end first.
CREATE TEMP TABLE links(id INTEGER PRIMARY KEY, a, b, UNIQUE (a, b));
INSERT OR IGNORE INTO links(a, b)
SELECT x.author, y.author FROM authorship AS x JOIN authorship AS y ON x.paper = y.paper AND x.author < y.author;

CREATE TEMP TABLE triangles AS
SELECT ab.id AS ab, bc.id AS bc, ac.id AS ac
  FROM links AS ab JOIN links AS bc ON bc.a = ab.b JOIN links AS ac ON ac.a = ab.a AND ac.b = bc.b;

SELECT coalesce(core, 0) + 2 AS truss, count(*) AS edges
  FROM links LEFT JOIN densest_cores('SELECT rowid AS set_id, ab AS element FROM triangles
                                      UNION ALL SELECT rowid, bc FROM triangles
                                      UNION ALL SELECT rowid, ac FROM triangles') ON element = id
 GROUP BY truss ORDER BY truss DESC;

DROP TABLE temp.triangles;
DROP TABLE temp.links;
