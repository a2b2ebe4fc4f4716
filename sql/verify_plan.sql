-- Checks a plan without trusting the extension. It delivers the most if no path with room to spare leads from
-- an unused supply to an unmet demand. It costs the least if, at its prices, no arc would gain by carrying more
-- or less, and no trade of one supply or demand for another would gain. Amounts may be REAL, so the check
-- allows for rounding.
-- For your own tables, change these two views. They must hold numbers, with 9e999 for infinity. The check knows
-- no closed arcs, and no nodes that have both a supply and a demand.
CREATE TEMP VIEW network AS
SELECT row_number() OVER () AS arc, source, target, coalesce(lower, 0) AS lower, coalesce(upper, 9e999) AS upper,
       iif(source = 'well', 4, 1) AS cost FROM pipes;
CREATE TEMP VIEW limits AS SELECT node, supply FROM places;

CREATE TEMP TABLE plan AS SELECT arc, flow, source_price, target_price FROM flow_plan('network', 'limits');

-- From here on, plain SQL.
CREATE TEMP TABLE routed AS
SELECT *, target_price - source_price AS rise, flow < upper - 1e-6 AS can_rise, flow > lower + 1e-6 AS can_fall
  FROM network LEFT JOIN plan USING (arc);

CREATE TEMP TABLE nodes AS
SELECT node, total(flow) AS sent, total(supply) AS supply, max(price) AS price, max(price) - min(price) AS spread
  FROM (SELECT source AS node, flow, NULL AS supply, source_price AS price FROM routed
        UNION ALL SELECT target, -flow, NULL, target_price FROM routed
        UNION ALL SELECT node, NULL, supply, NULL FROM limits) GROUP BY node;

CREATE TEMP TABLE room AS
SELECT source, target FROM routed WHERE can_rise UNION ALL SELECT target, source FROM routed WHERE can_fall;
CREATE INDEX temp.room_by_source ON room(source);

WITH RECURSIVE
     unused AS (SELECT node, price FROM nodes WHERE supply > 0 AND sent < supply - 1e-6),
     unmet AS (SELECT node, price FROM nodes WHERE supply < 0 AND sent > supply + 1e-6),
     reached(node) AS (SELECT node FROM unused UNION SELECT target FROM reached JOIN room ON source = node)
SELECT (SELECT total(max(sent, 0)) FROM nodes) AS delivered,
       total(abs(flow) * cost) AS cost,
       min(coalesce(flow BETWEEN lower - 1e-6 AND upper + 1e-6, 0))
         AND (SELECT min(sent BETWEEN min(supply, 0) - 1e-6 AND max(supply, 0) + 1e-6) FROM nodes) AS within_limits,
       NOT EXISTS (SELECT 1 FROM unmet WHERE node IN reached) AS delivers_the_most,
       (SELECT max(spread) FROM nodes) = 0
         AND min(coalesce((NOT can_rise OR rise <= iif(flow > -1e-6, cost, -cost) + 1e-9)
                          AND (NOT can_fall OR rise >= iif(flow > 1e-6, cost, -cost) - 1e-9), 0))
         AND NOT EXISTS (SELECT 1 FROM unused WHERE price > (SELECT min(price) FROM nodes WHERE sent > 1e-6))
         AND NOT EXISTS (SELECT 1 FROM unmet WHERE price < (SELECT max(price) FROM nodes WHERE sent < -1e-6))
         AS costs_the_least
  FROM routed;

DROP TABLE temp.room;
DROP TABLE temp.nodes;
DROP TABLE temp.routed;
DROP TABLE temp.plan;
DROP VIEW temp.limits;
DROP VIEW temp.network;
