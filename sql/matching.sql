-- The best matching, where not everyone need be matched. flow_plan first delivers as much as it can, so by itself it
-- would take two poor pairs over one good one. So each person also gets a free arc straight to the end, which stands
-- for staying unmatched. A cost is minus a score.
CREATE TEMP VIEW scores(person, task, score) AS
VALUES ('Avocet', 'survey', 9), ('Avocet', 'report', 2), ('Bittern', 'survey', 3), ('Curlew', 'map', 4), ('Dunlin', 'map', -1);

-- The prefixes keep person 1 and task 1 apart.
CREATE TEMP VIEW offers(source, target, capacity, cost) AS
SELECT 'person ' || person, 'task ' || task, 1, -score FROM scores
UNION ALL SELECT DISTINCT 'task ' || task, 'end', 1, 0 FROM scores
UNION ALL SELECT DISTINCT 'person ' || person, 'end', 1, 0 FROM scores;
CREATE TEMP VIEW limits(node, supply) AS
SELECT DISTINCT 'person ' || person, 1 FROM scores UNION ALL SELECT 'end', -count(DISTINCT person) FROM scores;

SELECT substr(source, 8) AS person, substr(target, 6) AS task, -cost AS score
  FROM flow_plan('offers', 'limits') WHERE flow = 1 AND target <> 'end' ORDER BY person;

DROP VIEW temp.limits;
DROP VIEW temp.offers;
DROP VIEW temp.scores;
