-- The densest block when a rating of a popular film counts for less: 1 / ln(its ratings + 5). These are the weights
-- of Fraudar (Hooi and others, KDD 2016). A dense block is no evidence of fraud. It needs SQLite's math functions.
CREATE TEMP VIEW discounted AS
SELECT user_id AS source, film_id AS target, 1 / ln(count(*) OVER (PARTITION BY film_id) + 5) AS weight
  FROM (SELECT DISTINCT user_id, film_id FROM ratings);

SELECT side, group_concat(element, ' ') AS members, round(density, 3) AS density
  FROM densest_blocks('discounted') WHERE top = 1 GROUP BY side;

DROP VIEW temp.discounted;
