// The plan of a network that is known to have a best one.
//
// Problem: first the greatest delivery, then the least cost for it.
//
// Invariant: a maximum flow, with every supply on offer and every demand wanted, tells how much can be
// delivered. It may leave its excess anywhere. So a second flow sends just that amount, from one hub that
// feeds all supplies to another that drains all demands. With costs it is a minimum-cost flow. Without, it
// starts from the first, and only takes the excess back. Last, the cycles that save nothing are taken out.
//
// Bound: two flows, and flow/cycles.hpp.
//
// Certificate: the prices, and that no spare supply can reach an unmet demand; see
// tests/certificates/plan.hpp.
#pragma once

#include "core/mean_cut/planning/plan.hpp"

namespace densest::mean_cut {

[[nodiscard]] Plan bounded_plan(const BoundedNetwork& network, const ArcCosts& costs,
                                const Precedes& precedes, Interrupt& interrupt);

}  // namespace densest::mean_cut
