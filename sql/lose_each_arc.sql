-- Takes out each arc in turn, as in an N-1 study, and lists those whose loss leaves more demand unmet. The
-- deficits of a network add up to its unmet demand, where every arc allows a flow of 0.
-- Each loss costs a maximum flow. Only an arc that the plan uses can be missed, so the others are not tried.
CREATE TEMP TABLE network AS SELECT source, target, min(lower, 0) AS lower, upper FROM pipes;

WITH losses AS MATERIALIZED (
       SELECT source, target,
              (SELECT total(amount) FROM flow_conflicts(
                        (SELECT densest_pack_arcs(source, target, lower, upper) FROM network WHERE rowid <> lost.arc),
                        'places')
                WHERE kind = 'deficit') AS unmet
         FROM flow_plan('network', 'places') AS lost WHERE flow <> 0)
SELECT source, target, unmet FROM losses
 WHERE unmet > (SELECT total(amount) FROM flow_conflicts('network', 'places') WHERE kind = 'deficit')
 ORDER BY unmet DESC, source, target;

DROP TABLE temp.network;
