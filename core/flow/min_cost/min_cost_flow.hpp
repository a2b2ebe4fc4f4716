// Minimum-cost flow, where an arc is free between two bounds and has a penalty for each unit beyond them.
//
// A plan has many different costs, and nearly every unit pays some. min_cost_flow merges cost curves if the
// network is series-parallel (series_parallel_flow.hpp), and else runs the network simplex
// (simplex_rounds.hpp).
//
// In a repair most flow is free and the penalties are few, so the simplex alone would make long runs of
// pivots that change no price. least_penalty_flow begins with primal-dual (primal_dual.hpp), which needs one
// cut for each step in price. If that stalls, one more maximum flow settles all excess at any cost, and
// another method lowers that cost: cost scaling (cost_scaling.hpp) where paths are short and many, and
// else the simplex. Neither can go: each is several times as fast as the other on some networks.
#pragma once

#include <optional>

#include "core/flow/min_cost/penalised_arc.hpp"
#include "core/support/number.hpp"

namespace densest::flow {

/// The number that Num must hold. `all_flows` is at least the sum of the excesses and of the widths of all
/// ranges.
[[nodiscard]] inline Wide min_cost_bound(Index n_nodes, const Wide& all_flows, const Wide& most_penalty) {
  const Wide nodes = Wide(n_nodes) + 1;
  return 4 * std::max<Wide>(all_flows + 1, nodes * nodes * (most_penalty + 1));
}

/// Moves all `excess`, which sums to 0, at the least cost. Some flow within the limits must do so.
template <class Num>
[[nodiscard]] PricedFlow<Num> min_cost_flow(const Array<CostedArc<Num>>& arcs, const Array<Num>& excess,
                                            Interrupt& interrupt);

/// The same, for a network that is nearly feasible within the inner bounds. It gives the least prices, or
/// nothing if some excess cannot be moved.
template <class Num>
[[nodiscard]] std::optional<PricedFlow<Num>> least_penalty_flow(const Array<PenalisedArc<Num>>& arcs,
                                                                const Array<Num>& excess,
                                                                Interrupt& interrupt);

}  // namespace densest::flow
