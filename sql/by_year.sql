-- One answer for each year. A source is text, so the year is pasted into it, safely, by quote().
SELECT year, group_concat(element, ' ') AS authors, round(density, 2) AS density
  FROM (SELECT DISTINCT year FROM papers),
       densest_subset('SELECT paper, author FROM authorship JOIN papers ON id = paper WHERE year = ' || quote(year))
 GROUP BY year;
