-- Limits the flow through a node, such as a pump or a warehouse. The node becomes two. Arcs enter the first and
-- leave the second, and one new arc between the two has the node's capacity. A supply or demand stays at the
-- first. An arc that runs both ways must first be written as one arc for each direction.
CREATE TEMP VIEW throughput(node, capacity) AS VALUES ('junction', 50);

CREATE TEMP VIEW one_way AS
SELECT source, target, max(lower, 0) AS lower, max(upper, 0) AS upper FROM pipes
UNION ALL SELECT target, source, max(-coalesce(upper, 9e999), 0), -lower FROM pipes WHERE lower < 0;

CREATE TEMP VIEW split AS
SELECT iif(source IN (SELECT node FROM throughput), source || ' out', source) AS source, target, lower, upper
  FROM one_way
UNION ALL SELECT node, node || ' out', 0, capacity FROM throughput;

SELECT source, target, flow, in_cut FROM flow_plan('split', 'places') WHERE target = source || ' out';

DROP VIEW temp.split;
DROP VIEW temp.one_way;
DROP VIEW temp.throughput;
