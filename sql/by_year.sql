-- One answer for each year. GROUP BY packs the rows of each year into a value, and the call runs on each value.
SELECT year, group_concat(element, ' ') AS authors, round(density, 2) AS density
  FROM (SELECT year, densest_pack_memberships(paper, author) AS teams
          FROM authorship JOIN papers ON id = paper GROUP BY year),
       densest_subset(teams)
 GROUP BY year;
