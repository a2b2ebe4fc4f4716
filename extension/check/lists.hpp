// Cells that seem to hold several elements.
#pragma once

#include "extension/check/census.hpp"

namespace densest::sql {

void report_lists_in_cells(const Census& memberships, Findings& findings, Interrupt& interrupt);

}  // namespace densest::sql
