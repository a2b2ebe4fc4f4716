// The best plan as things stand: deliver as much as the bounds allow, at the least cost. This is maximum
// flow, minimum cut, minimum-cost flow, transport and assignment in one.
#pragma once

#include <stdexcept>

#include "core/mean_cut/bounded_network.hpp"

namespace densest::mean_cut {

/// The cost of each arc, for each unit in either direction. With none stored, all are 0. A cost is below
/// 2^120 in magnitude, and is negative only where the lower bound is 0 or more.
struct ArcCosts {
  Array<Int128> values;

  [[nodiscard]] Int128 operator[](Index arc) const { return values.empty() ? 0 : values[arc]; }
};

struct Plan {
  WideArray flow;  ///< of each arc. None runs round a cycle that saves nothing.
  /// Of each node: the least dual values that are not negative, and prove the cost minimal for this delivery.
  WideArray price;
  Flags is_short;  ///< of each node: more could still be sent from it to an unmet demand
  Wide unmet = 0;  ///< the total of the demands less the delivery, where all demands are finite

  /// Whether the arc holds those nodes back by more than a lower bound of 0.
  [[nodiscard]] bool is_in_cut(const BoundedNetwork& network, Index arc) const {
    const auto [source, target] = network.ends[arc];
    return is_short[source] != is_short[target] && (is_short[target] != 0 || network.bounds[arc].lower != 0);
  }
};

/// Thrown where no plan is best.
struct Unbounded : std::domain_error {
  Unbounded() : std::domain_error("the plan is unbounded") {}

  bool is_delivery = false;  ///< if not, it is a saving
  /// In order, and none with a bound that way: a path from an infinite supply to an infinite demand, or a
  /// cycle whose cost is below 0.
  Array<Index> arcs;
};

/// Supplies and demands are limits, and may be no_bound. The flow depends on the order `precedes` of the
/// nodes, and not on how nodes and arcs are numbered, except among arcs that are alike. Throws an Unbounded,
/// or a HardCut if the bounds admit no flow.
[[nodiscard]] Plan best_plan(const BoundedNetwork& network, const ArcCosts& costs, const Precedes& precedes,
                             Interrupt& interrupt);

/// The demand that `plan` leaves unmet, or nothing if that is infinite. It is 0 if the network lacks only
/// remainders that balance_supplies forgives, and `whole` is as it is there.
[[nodiscard]] std::optional<Wide> unmet_demand(const BoundedNetwork& network, const Plan& plan,
                                               const Wide& whole, const Precedes& precedes,
                                               Interrupt& interrupt);

}  // namespace densest::mean_cut
