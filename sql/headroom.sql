-- The headroom of a feasible network: the factor by which all supplies and demands can grow together, and the
-- arcs that then fill first. Make them 100 times as large, and find the least fraction by which every bound must
-- stretch. Dividing that flow by 1 + stretch brings it back within the bounds.
-- This needs each arc to allow a flow of 0. If there are no rows, the factor is at least 100.
CREATE TEMP VIEW network AS SELECT source, target, min(lower, 0) AS lower, upper FROM pipes;
CREATE TEMP VIEW today AS SELECT node, supply / 2.0 AS supply FROM places;

SELECT round(100 / (1 + stretch), 6) AS factor, source, target
  FROM flow_bottlenecks('network', 'SELECT node, 100 * supply FROM today') WHERE relative = 1 AND top = 1;

DROP VIEW temp.today;
DROP VIEW temp.network;
