// Checks a plan in a few passes, with none of the solvers' code.
#pragma once

#include "core/mean_cut/planning/plan.hpp"

namespace densest::mean_cut {

/// Whether the flow keeps every bound and limit, the short nodes are just those that can reach an unmet
/// demand, and none of them has supply to spare. No flow then delivers more.
[[nodiscard]] bool proves_greatest_delivery(const BoundedNetwork& network, const Plan& plan);

/// Whether no arc would gain by carrying more or less at the rise in price along it, no spare supply is
/// dearer than a used one, and no unmet demand is cheaper than a served one. No flow that delivers as much
/// then costs less.
[[nodiscard]] bool proves_least_cost(const BoundedNetwork& network, const ArcCosts& costs, const Plan& plan);

}  // namespace densest::mean_cut
