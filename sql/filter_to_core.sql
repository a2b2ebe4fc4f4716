-- The ratings that are left when users with fewer than 2 ratings, and films with fewer than 3, are removed again
-- and again. Each side's threshold is its cost, so a core number of 1 or more means that an element stays.
-- The prefixes keep user 7 apart from film 7. Without them the answer is wrong, and nothing says so.
CREATE TEMP VIEW links AS SELECT DISTINCT 'user ' || user_id AS source, 'film ' || film_id AS target FROM ratings;
CREATE TEMP VIEW thresholds AS SELECT source AS element, 2 AS cost FROM links UNION SELECT target, 3 FROM links;

WITH kept AS MATERIALIZED (SELECT element FROM densest_cores('links', NULL, 'thresholds') WHERE core >= 1)
SELECT count(DISTINCT user_id) AS users, count(DISTINCT film_id) AS films, count(*) AS ratings
  FROM ratings WHERE 'user ' || user_id IN kept AND 'film ' || film_id IN kept;

DROP VIEW temp.thresholds;
DROP VIEW temp.links;
