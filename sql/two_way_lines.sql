-- Lines that carry flow both ways, with a cost. Give each line a lower bound of minus its rating. Its cost is then
-- paid for each unit in either direction, and a negative flow runs from its target to its source.
-- If the two directions differ in rating or cost, write a one-way arc for each instead.
CREATE TEMP VIEW lines(one_end, other_end, rating, cost) AS
VALUES ('hill', 'coast', 50, 1), ('city', 'coast', 30, 1), ('hill', 'city', 40, 3);
CREATE TEMP VIEW places_today(node, supply, demand) AS VALUES ('hill', 100, 0), ('coast', 10, 20), ('city', 0, 45);

CREATE TEMP VIEW network AS SELECT one_end AS source, other_end AS target, -rating AS lower, rating AS upper, cost FROM lines;

SELECT iif(flow > 0, source, target) AS sender, iif(flow > 0, target, source) AS receiver, abs(flow) AS amount, cost
  FROM flow_plan('network', 'places_today') WHERE flow <> 0;

DROP VIEW temp.network;
DROP VIEW temp.places_today;
DROP VIEW temp.lines;
