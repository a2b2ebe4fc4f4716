-- The dense group around one person. `including` does not find it: that adds the person to the densest group of
-- the whole table, however far away. So first keep only the papers that lie inside the person's circle of
-- co-authors. Every member of the answer has then written with them.
WITH person(name) AS (VALUES ('Finch')),
     circle AS (SELECT author FROM authorship WHERE paper IN (SELECT paper FROM authorship WHERE author IN person)),
     inside AS (SELECT paper FROM authorship GROUP BY paper HAVING min(author IN circle))
SELECT group_concat(element, ' ') AS members, n_sets AS papers
  FROM densest_subset((SELECT densest_pack_memberships(paper, author) FROM authorship WHERE paper IN inside))
 WHERE including = (SELECT densest_pack_elements(name) FROM person);
