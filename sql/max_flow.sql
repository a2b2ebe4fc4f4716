-- The maximum flow from one node to another, and a minimum cut between them. The first node gets an infinite
-- supply, and the second an infinite demand. The capacities of the cut then add up to the flow.
-- An arc that carries flow either way has minus its capacity as its lower bound.
CREATE TEMP TABLE plan AS
SELECT * FROM flow_plan('SELECT source, target, min(lower, 0), upper FROM pipes',
                        'VALUES (''reservoir'', 9e999), (''south'', -9e999)');

SELECT sum(flow * ((target = 'south') - (source = 'south'))) AS maximum_flow FROM plan;

SELECT source, target, abs(flow) AS capacity FROM plan WHERE in_cut;

DROP TABLE temp.plan;
