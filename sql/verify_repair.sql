-- Checks a repair without trusting the extension. Give every node a price. If no arc would gain by carrying
-- more or less at the rise in price along it, then no flow costs less: any other differs by cycles, round
-- which the rises cancel, or by trading one supply for another. So no supply that is left over may have a lower
-- price than one that is used. Amounts may be REAL, so the check allows for rounding.
-- For your own tables, change these two views. They must hold numbers, with 9e999 for infinity.
CREATE TEMP VIEW network AS
SELECT row_number() OVER () AS arc, source, target, coalesce(lower, 0) AS lower, coalesce(upper, 9e999) AS upper,
       1 AS lower_penalty, 1 AS upper_penalty FROM pipes;
CREATE TEMP VIEW wanted AS SELECT node, supply FROM places;

CREATE TEMP TABLE repair AS SELECT arc, flow, source_price, target_price FROM flow_repair('network', 'wanted');

-- From here on, plain SQL.
WITH routed AS MATERIALIZED (
       SELECT *, target_price - source_price AS rise,
              CASE WHEN flow < lower - 1e-6 THEN -lower_penalty WHEN flow < upper - 1e-6 THEN 0
                   ELSE upper_penalty END AS cost_of_more,
              CASE WHEN flow > upper + 1e-6 THEN upper_penalty WHEN flow > lower + 1e-6 THEN 0
                   WHEN lower >= 0 AND flow < 1e-6 THEN -9e999 ELSE -lower_penalty END AS saving_by_less
         FROM network LEFT JOIN repair USING (arc)),
     nodes AS (SELECT total(amount) AS used, total(supply) AS supply, max(price) AS price, max(price) - min(price) AS spread
                 FROM (SELECT source AS node, flow AS amount, 0 AS supply, source_price AS price FROM routed
                       UNION ALL SELECT target, -flow, 0, target_price FROM routed
                       UNION ALL SELECT node, max(-supply, 0), max(supply, 0), NULL FROM wanted) GROUP BY node)
SELECT total(CASE WHEN flow < lower THEN (lower - flow) * lower_penalty
                  WHEN flow > upper THEN (flow - upper) * upper_penalty END) AS penalty,
       (SELECT min(used BETWEEN -1e-6 AND supply + 1e-6) FROM nodes) AS every_demand_is_met,
       (SELECT max(spread) FROM nodes) = 0 AS each_node_has_one_price,
       min(coalesce(rise BETWEEN saving_by_less - 1e-9 AND cost_of_more + 1e-9 AND (lower < 0 OR flow >= 0), 0))
         AND NOT EXISTS (SELECT 1 FROM nodes WHERE used < supply - 1e-6
                            AND price < (SELECT max(price) FROM nodes WHERE used > 1e-6))
         AS no_change_would_gain
  FROM routed;

DROP TABLE temp.repair;
DROP VIEW temp.wanted;
DROP VIEW temp.network;
