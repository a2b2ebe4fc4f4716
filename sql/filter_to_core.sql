-- The ratings that are left when users and films with fewer than 2 ratings are removed, again and again.
-- The prefixes keep user 7 apart from film 7.
CREATE TEMP VIEW links AS SELECT DISTINCT 'user ' || user_id AS source, 'film ' || film_id AS target FROM ratings;

WITH kept AS MATERIALIZED (SELECT element FROM densest_cores('links') WHERE core >= 2)
SELECT count(DISTINCT user_id) AS users, count(DISTINCT film_id) AS films, count(*) AS ratings
  FROM ratings WHERE 'user ' || user_id IN kept AND 'film ' || film_id IN kept;

DROP VIEW temp.links;
