-- The densest group when each person also brings a value of their own, of either sign. Here Egret is worth 1,
-- and Dunlin -3. The same lift is added to every value until none is negative, and each person gets a
-- set of their own with that weight. The best group stays the same, and its density rises by the lift.
-- With costs, add the lift times each person's cost.
CREATE TEMP VIEW own_values AS
SELECT DISTINCT author, CASE author WHEN 'Egret' THEN 1 WHEN 'Dunlin' THEN -3 ELSE 0 END AS value FROM authorship;

CREATE TEMP VIEW lift AS SELECT max(0, -min(value)) AS amount FROM own_values;

CREATE TEMP VIEW lifted AS
SELECT 'paper ' || paper AS set_id, author AS element, 1 AS weight FROM authorship
UNION ALL
SELECT 'own ' || author, author, value + amount FROM own_values, lift;

SELECT group_concat(element, ' ') AS members, round(density - amount, 3) AS density FROM densest_subset('lifted'), lift;

DROP VIEW temp.lifted;
DROP VIEW temp.lift;
DROP VIEW temp.own_values;
