-- Checks a plan without trusting the extension. It delivers the most if no path with room to spare leads from
-- an unused supply to an unmet demand. It costs the least if, at its prices, no arc would gain by carrying more
-- or less, and no trade of one supply or demand for another would gain. Amounts may be REAL, so the check
-- allows for rounding.
-- For your own tables, change these two views. They must hold numbers, with 9e999 for infinity. A demand is
-- a negative supply, so a node that has both takes two rows.
CREATE TEMP VIEW network AS
SELECT row_number() OVER () AS arc, source, target, coalesce(lower, 0) AS lower, coalesce(upper, 9e999) AS upper,
       iif(source = 'well', 4, 1) AS cost FROM pipes;
CREATE TEMP VIEW limits AS SELECT node, supply FROM places;

CREATE TEMP TABLE plan AS SELECT arc, flow, source_price, target_price FROM flow_plan('network', 'limits');

-- From here on, plain SQL.
CREATE TEMP TABLE routed AS
WITH arcs AS (SELECT arc, source, target, lower, upper, cost FROM network WHERE cost < 9e999
              UNION ALL SELECT arc, source, target, 0, 0, 0 FROM network WHERE cost = 9e999)  -- these are closed
SELECT *, target_price - source_price AS rise, flow < upper - 1e-6 AS can_rise, flow > lower + 1e-6 AS can_fall
  FROM arcs LEFT JOIN plan USING (arc);

-- A node serves itself with what it does not send away, as far as its demand is not met from elsewhere.
CREATE TEMP TABLE nodes AS
WITH terms AS (SELECT source AS node, flow, NULL AS amount, source_price AS price FROM routed
               UNION ALL SELECT target, -flow, NULL, target_price FROM routed
               UNION ALL SELECT node, NULL, supply, NULL FROM limits),
     totals AS (SELECT node, max(total(flow), 0) AS sent, max(-total(flow), 0) AS received,
                       total(max(amount, 0)) AS supply, total(max(-amount, 0)) AS demand,
                       max(price) AS price, max(price) - min(price) AS spread FROM terms GROUP BY node),
     keeping AS (SELECT *, max(min(supply - sent, demand - received), 0) AS kept FROM totals)
SELECT node, supply, demand, sent + kept AS used, received + kept AS served, price, spread FROM keeping;

CREATE TEMP TABLE room AS
SELECT source, target FROM routed WHERE can_rise UNION ALL SELECT target, source FROM routed WHERE can_fall;
CREATE INDEX temp.room_by_source ON room(source);

WITH RECURSIVE
     unused AS (SELECT node, price FROM nodes WHERE used < supply - 1e-6),
     unmet AS (SELECT node, price FROM nodes WHERE served < demand - 1e-6),
     reached(node) AS (SELECT node FROM unused UNION SELECT target FROM reached JOIN room ON source = node)
SELECT (SELECT total(used) FROM nodes) AS delivered,
       total(abs(flow) * cost) AS cost,
       min(coalesce(flow BETWEEN lower - 1e-6 AND upper + 1e-6, 0))
         AND (SELECT min(used <= supply + 1e-6 AND served <= demand + 1e-6) FROM nodes) AS within_limits,
       NOT EXISTS (SELECT 1 FROM unmet WHERE node IN reached) AS delivers_the_most,
       (SELECT max(spread) FROM nodes) = 0
         AND min(coalesce((NOT can_rise OR rise <= iif(flow > -1e-6, cost, -cost) + 1e-9)
                          AND (NOT can_fall OR rise >= iif(flow > 1e-6, cost, -cost) - 1e-9), 0))
         AND NOT EXISTS (SELECT 1 FROM unused WHERE price > (SELECT min(price) FROM nodes WHERE used > 1e-6))
         AND NOT EXISTS (SELECT 1 FROM unmet WHERE price < (SELECT max(price) FROM nodes WHERE served > 1e-6))
         AS costs_the_least
  FROM routed;

DROP TABLE temp.room;
DROP TABLE temp.nodes;
DROP TABLE temp.routed;
DROP TABLE temp.plan;
DROP VIEW temp.limits;
DROP VIEW temp.network;
