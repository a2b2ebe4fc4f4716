#pragma once

#include "extension/check/findings.hpp"
#include "extension/problems/set_system_input.hpp"

namespace densest::sql {

/// Reports the sets of one member, and whether some element is densest by them alone. That takes a solve.
void report_single_sets(std::string_view source, const DensityInput& input, Findings& findings,
                        Interrupt& interrupt);

}  // namespace densest::sql
