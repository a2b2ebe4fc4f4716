-- The cheapest plan that keeps the fair shares. flow_shortage says what each node should get, with any priorities.
-- flow_plan then takes those amounts as the demands, and finds the cheapest way to deliver them. A share such as a
-- third is rounded at 15 digits, so the plan may leave that little unmet.
-- For your own tables, change these two views.
CREATE TEMP VIEW network AS SELECT *, iif(source = 'well', 4, 1) AS cost FROM pipes;
CREATE TEMP VIEW limits AS SELECT node, max(supply, 0) AS supply, max(-supply, 0) AS demand FROM places;

CREATE TEMP TABLE fair_limits AS
SELECT node, supply, 0 AS demand FROM limits UNION ALL SELECT node, 0, delivered FROM flow_shortage('network', 'limits');

SELECT source, target, round(flow, 6) AS flow, round(cost, 6) AS cost FROM flow_plan('network', 'fair_limits') WHERE flow <> 0;

DROP TABLE temp.fair_limits;
DROP VIEW temp.limits;
DROP VIEW temp.network;
