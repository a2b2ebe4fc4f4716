-- Checks a mean cut without trusting the extension. The cut shows that the bounds must be widened by its
-- mean, and a flow that leaves them by no more shows that this is enough. Flows may be REAL, so the check
-- allows for rounding. For your own tables, change these two views.
CREATE TEMP VIEW network AS SELECT row_number() OVER () AS arc, source, target, lower, upper FROM pipes;
CREATE TEMP VIEW wanted AS SELECT node, supply FROM places;

CREATE TEMP TABLE cut AS SELECT node FROM max_mean_cut('network', 'wanted');
CREATE TEMP TABLE flows AS SELECT arc, flow FROM max_mean_cut_flow('network', 'wanted');

-- From here on, plain SQL.
WITH routed AS (SELECT source, target, coalesce(lower, 0) AS lower, coalesce(upper, 9e999) AS upper,
                       coalesce(flow, 0) AS flow FROM network LEFT JOIN flows USING (arc)),
     claim AS (SELECT coalesce((total(iif(source IN cut, lower, -upper))
                                - (SELECT total(supply) FROM wanted WHERE node IN cut)) / count(*), 0) AS mean
                 FROM routed WHERE (source IN cut) <> (target IN cut)),
     errors AS (SELECT abs(total(amount)) AS error
                  FROM (SELECT source AS node, flow AS amount FROM routed
                        UNION ALL SELECT target, -flow FROM routed
                        UNION ALL SELECT node, -supply FROM wanted) GROUP BY node)
SELECT mean,
       (SELECT max(error) FROM errors) < 1e-6 AS every_supply_is_met,
       (SELECT max(max(lower - flow, flow - upper)) FROM routed) < mean + 1e-6 AS no_violation_is_larger
  FROM claim;

DROP TABLE temp.flows;
DROP TABLE temp.cut;
DROP VIEW temp.wanted;
DROP VIEW temp.network;
