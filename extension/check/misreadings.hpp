// Sources that are read by position, as the manual promises, although their names suggest another meaning.
#pragma once

#include "extension/check/census.hpp"

namespace densest::sql {

/// looks_like_edges: memberships whose two columns seem to be the ends of edges.
void report_edges_read_as_sets(const Census& memberships, Findings& findings, Interrupt& interrupt);

/// looks_like_demands: a column that seems to hold demands, and is read as supplies or not at all.
void report_demands_read_as_supplies(const Census& supplies, Findings& findings);

/// read_by: which functions read the gives, penalties and costs among these columns of arcs.
void report_readers(const std::vector<std::string>& columns, std::size_t n_arcs, Findings& findings);

/// list_in_cell.
void report_lists_in_cells(const Census& memberships, Findings& findings, Interrupt& interrupt);

/// looks_like_capacities.
void report_capacities_read_as_lower_bounds(const Census& arcs, Findings& findings);

}  // namespace densest::sql
