-- Checks an answer without trusting the extension. If every set's weight is split among its members, and
-- none gets more than the density, then no subset is denser. With whole weights the check is exact.
-- For your own tables, change these two views. With costs, multiply the limit on a load by the cost.
CREATE TEMP VIEW members AS SELECT DISTINCT paper AS set_id, author AS element FROM authorship;
CREATE TEMP VIEW worth AS SELECT id AS set_id, citations AS weight FROM papers;

CREATE TEMP TABLE answer AS SELECT element FROM densest_subset('members', 'worth');
CREATE TEMP TABLE proof AS SELECT * FROM densest_proof('members', 'worth');

-- From here on, plain SQL.
WITH sets AS (SELECT set_id, weight, min(element IN answer) AS inside
                FROM members JOIN worth USING (set_id) GROUP BY set_id),
     claim AS (SELECT sum(weight) AS weight, (SELECT count(*) FROM answer) AS size,
                      (SELECT max(denominator) FROM proof) AS unit FROM sets WHERE inside),
     splits AS (SELECT set_id, sum(numerator) AS split FROM proof JOIN members USING (set_id, element)
                 WHERE numerator > 0 GROUP BY set_id),
     loads AS (SELECT sum(max(numerator, 0)) AS load FROM proof GROUP BY element)
SELECT weight || '/' || size AS density,
       NOT EXISTS (SELECT 1 FROM sets LEFT JOIN splits USING (set_id)
                    WHERE coalesce(split, 0) IS NOT sets.weight * unit) AS every_set_is_split,
       (SELECT max(load) FROM loads) * size <= weight * unit AS no_load_is_too_high
  FROM claim;

DROP TABLE temp.proof;
DROP TABLE temp.answer;
DROP VIEW temp.worth;
DROP VIEW temp.members;
