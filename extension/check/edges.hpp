// Signs that a table of edges is not the graph that its owner has in mind.
#pragma once

#include "extension/check/census.hpp"

namespace densest::sql {

/// The columns of numbers that a table of edges without weights has beside its ends.
[[nodiscard]] std::vector<std::string> unread_numbers(const Source& source, sqlite3* db);

void report_ignored_columns(const Census& edges, const std::vector<std::string>& columns, Findings& findings);

/// It sorts the pairs of the census.
void report_both_directions(Census& edges, Findings& findings, Interrupt& interrupt);

void report_two_kinds(const Census& edges, Findings& findings, Interrupt& interrupt);

}  // namespace densest::sql
