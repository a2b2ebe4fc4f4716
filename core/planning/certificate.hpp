// Checks a repair against its prices in one pass, with none of the solver's code.
#pragma once

#include "core/planning/repair.hpp"

namespace densest::planning {

/// Whether the flow meets the supplies and the hard limits, and no arc would gain by carrying more or less at
/// the rise in price along it. Any other flow differs by cycles, round which the rises cancel; so none costs
/// less.
[[nodiscard]] bool proves_least_penalty(const BoundedNetwork& network, const SideAmounts& penalty,
                                        const Repair& repair);

}  // namespace densest::planning
