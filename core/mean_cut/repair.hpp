// The least change that makes a network feasible: a flow that meets every supply, with the least sum of
// penalty times violation. It is a minimum-cost flow; flow/min_cost/min_cost_flow.hpp has the method.
//
// Certificate: prices under which each arc's flow is its cheapest; see planning/certificate.hpp.
#pragma once

#include "core/mean_cut/mean_cut.hpp"
#include "core/mean_cut/sides.hpp"

namespace densest::mean_cut {

/// As a penalty: the bound cannot be violated. Any other is 0 or more, and below 2^120.
inline constexpr Int128 hard = no_bound;

struct Repair {
  NearFlow near;    ///< whole
  WideArray price;  ///< of each node

  /// The part of the sum that falls on `arc`.
  [[nodiscard]] Wide penalty_of(const BoundedNetwork& network, const SideAmounts& penalty, Index arc) const;
};

/// An arc whose lower bound is 0 or more never runs backwards. The flow depends on the order `precedes` of
/// the nodes, and not on how nodes and arcs are numbered, except among arcs that are alike. Throws a HardCut.
[[nodiscard]] Repair repair(const BoundedNetwork& network, const SideAmounts& penalty,
                            const Precedes& precedes, Interrupt& interrupt);

/// The flow of least total violation among those that leave no bound by more than `mean`, which must allow
/// one.
[[nodiscard]] NearFlow least_violation_within(const BoundedNetwork& network, const Ratio& mean,
                                              const Precedes& precedes, Interrupt& interrupt);

}  // namespace densest::mean_cut
