-- The group with the most triangles for each member. It is often nearer to a clique than the densest subgraph is.
-- For your own graph, change the SELECT that fills links: it lists each edge once, lesser end first.
CREATE TEMP TABLE links(a, b, PRIMARY KEY (a, b)) WITHOUT ROWID;
INSERT OR IGNORE INTO links
SELECT x.author, y.author FROM authorship AS x JOIN authorship AS y ON x.paper = y.paper AND x.author < y.author;

CREATE TEMP TABLE triangles AS
SELECT ab.a, ab.b, bc.b AS c
  FROM links AS ab JOIN links AS bc ON bc.a = ab.b JOIN links AS ac ON ac.a = ab.a AND ac.b = bc.b;

SELECT group_concat(element, ' ') AS members, n_sets AS triangles
  FROM densest_subset('SELECT rowid, a FROM triangles UNION ALL SELECT rowid, b FROM triangles
                       UNION ALL SELECT rowid, c FROM triangles');

DROP TABLE temp.triangles;
DROP TABLE temp.links;
