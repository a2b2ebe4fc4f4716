-- From the top of the project, after building: sqlite3 :memory: '.read sql/demo.sql'
.load build/densest
.read sql/demo_data.sql
.mode box --wrap 80

.print "Which group of authors has the most papers for each member, counting only papers written within it?"
SELECT element AS author, density, n_sets AS papers, n_elements AS authors FROM densest_subset('authorship');

.print
.print "The same, with each paper weighted by its citations:"
SELECT element AS author, round(density, 2) AS density, total_weight AS citations
  FROM densest_subset('authorship', 'SELECT id, citations FROM papers');

.print
.print "Turning each paper into a clique of co-authors gives another answer, because one long list of"
.print "authors then counts many times:"
.read sql/sets_and_cliques.sql

.print
.print "The water network cannot meet its demand. These places lack the most, for each pipe around them:"
SELECT node, excess AS lacking, n_arcs AS pipes, mean FROM max_mean_cut('pipes', 'places');

.print
.print "These are the pipes. Widening every bound by the mean is just enough."
SELECT source, target, lower, upper, direction FROM max_mean_cut_arcs('pipes', 'places');
