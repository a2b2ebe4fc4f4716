-- Assigns people to shifts. An arc of capacity 1 joins a person to each shift that they can work, and its cost
-- says how little they like it. A person's supply is the most shifts that they take. A shift's demand is the
-- number of people that it needs. The inputs are whole, so every flow is 0 or 1.
CREATE TEMP VIEW available(person, shift, dislike) AS
VALUES ('Avocet', 'Monday', 1), ('Avocet', 'Tuesday', 2), ('Bittern', 'Monday', 1), ('Bittern', 'Tuesday', 5),
       ('Curlew', 'Tuesday', 4), ('Curlew', 'Saturday', 2), ('Curlew', 'Sunday', 3), ('Dunlin', 'Monday', 9);
CREATE TEMP VIEW people(person, most_shifts) AS VALUES ('Avocet', 1), ('Bittern', 1), ('Curlew', 1), ('Dunlin', 2);
CREATE TEMP VIEW shifts(shift, needed) AS VALUES ('Monday', 1), ('Tuesday', 1), ('Saturday', 1), ('Sunday', 1);

-- If people and shifts are both numbered, give them prefixes here, or person 1 and shift 1 are one node.
CREATE TEMP VIEW offers AS SELECT person AS source, shift AS target, 1 AS capacity, dislike AS cost FROM available;
CREATE TEMP VIEW limits AS
SELECT person AS node, most_shifts AS supply FROM people UNION ALL SELECT shift, -needed FROM shifts;

SELECT target AS shift, source AS person FROM flow_plan('offers', 'limits') WHERE flow = 1 ORDER BY shift;

-- If places stay open, each deficit is a cause: these shifts need more than all who can work them could give.
SELECT size AS places_open,
       group_concat(node, ' ') FILTER (WHERE term = 'demand') AS shifts,
       group_concat(coalesce(source, node), ' ') FILTER (WHERE term <> 'demand') AS can_work_them
  FROM flow_conflicts('offers', 'limits') WHERE kind = 'deficit' GROUP BY conflict;

DROP VIEW temp.limits;
DROP VIEW temp.offers;
DROP VIEW temp.shifts;
DROP VIEW temp.people;
DROP VIEW temp.available;
