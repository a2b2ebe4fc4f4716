// Minimum-cost flow, where an arc is free between two bounds and has a penalty for each unit beyond them.
//
// A plan has many different costs, and nearly every unit pays some. min_cost_flow merges cost curves if the
// network is series-parallel (series_parallel_flow.hpp), and else runs the network simplex
// (network_simplex.hpp).
//
// In a repair most flow is free and the penalties are few, so the simplex alone would make long runs of
// pivots that change no price. least_penalty_flow begins with primal-dual (primal_dual.hpp), which needs one
// cut for each step in price. If that stalls, cost scaling (cost_scaling.hpp) takes over on meshes and
// tables. On roads and long networks, whose prices must move far, the simplex and primal-dual take turns.
//
// Bound: the simplex's turns double in length, so one of them ends. Turns are counted in steps, and never in
// time.
#pragma once

#include <optional>

#include "core/support/number.hpp"

namespace densest::flow {

/// least <= lower <= 0 <= upper <= most. The flow lies between the outer two, and is free between the inner
/// two.
template <class Num>
struct PenalisedArc {
  Index tail;
  Index head;  ///< another node
  Num least;
  Num lower;
  Num upper;
  Num most;
  Num penalty_below;
  Num penalty_above;

  /// What one unit more than `flow` adds to the cost.
  [[nodiscard]] Num cost_of_raising(const Num& flow) const {
    if (flow < lower) return -penalty_below;
    return flow < upper ? Num(0) : penalty_above;
  }
  /// What one unit less adds.
  [[nodiscard]] Num cost_of_lowering(const Num& flow) const {
    if (flow > upper) return -penalty_above;
    return flow > lower ? Num(0) : penalty_below;
  }
  /// The next flow above `flow` at which the cost of a unit changes, or else `most`.
  [[nodiscard]] const Num& breakpoint_above(const Num& flow) const {
    if (flow < lower) return lower;
    return flow < upper ? upper : most;
  }
  [[nodiscard]] const Num& breakpoint_below(const Num& flow) const {
    if (flow > upper) return upper;
    return flow > lower ? lower : least;
  }
};

template <class Num>
struct PricedFlow {
  Array<Num> flow;   ///< of each arc
  Array<Num> price;  ///< of each node. They prove that the flow is the cheapest.
};

/// The number that Num must hold, where no arc's flow nor the sum of the excesses is above `most_flow`.
[[nodiscard]] inline Wide min_cost_bound(Index n_nodes, Index n_arcs, const Wide& most_flow,
                                         const Wide& most_penalty) {
  const Wide nodes = Wide(n_nodes) + 1;
  return 4 * std::max((most_flow + 1) * (Wide(n_arcs) + 1), nodes * nodes * (most_penalty + 1));
}

/// Moves all `excess`, which sums to 0, at the least cost. Some flow within the limits must do so.
template <class Num>
[[nodiscard]] PricedFlow<Num> min_cost_flow(const Array<PenalisedArc<Num>>& arcs, Array<Num> excess,
                                            Interrupt& interrupt);

/// The same, for a network that is nearly feasible within the inner bounds. It gives the least prices, or
/// nothing if some excess cannot be moved.
template <class Num>
[[nodiscard]] std::optional<PricedFlow<Num>> least_penalty_flow(const Array<PenalisedArc<Num>>& arcs,
                                                                Array<Num> excess, Interrupt& interrupt);

/// The least prices that are not negative and prove a flow, given any that prove it.
template <class Num>
[[nodiscard]] Array<Num> least_prices(const Array<PenalisedArc<Num>>& arcs, PricedFlow<Num> proved,
                                      Interrupt& interrupt);

}  // namespace densest::flow
