// Signs that a table of edges is not the graph that its owner has in mind.
#pragma once

#include "extension/check/census.hpp"

namespace densest::sql {

/// The columns of numbers that edges without weights have beside their ends.
void report_ignored_columns(const Census& edges, Reader& reader, Findings& findings);

void report_two_kinds(const Census& edges, Findings& findings, Interrupt& interrupt);

}  // namespace densest::sql
