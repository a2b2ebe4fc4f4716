// Minimum-cost flow on a series-parallel network, such as a market, or a store that carries stock through
// time.
//
// Each arc has a convex curve of cost against flow. series_parallel.hpp joins the arcs two by two, and the
// joint arc gets the least cost at which the two can carry each flow.
//
// - In parallel, each further unit takes the cheaper way. So the segments of the two curves are merged by
//   slope.
// - In series, both carry the flow, but for the excess of the node between them. So one curve is shifted by
//   that excess, and the slopes are added wherever both allow the flow.
// - The arc of a leaf carries just the leaf's excess.
//
// When no arc is left, the reductions are undone from the last, and each gives its flow to its two arcs. For
// parallel arcs that takes a record of where the segments of the smaller curve went.
//
// Prices take the same two passes. At its flow, each arc allows an interval of rises in price. Those add up
// in series, and intersect in parallel. On the way back, each node gets a price that suits its one or two
// arcs.
//
// Bound: the smaller curve always goes into the larger, so O(arcs log^2 arcs). It is O(arcs log arcs) where
// single arcs join one large curve, as is usual.
//
// Source: Booth and Tarjan, "Finding the minimum-cost maximum flow in a series-parallel network", J.
// Algorithms 15, 1993.
#pragma once

#include <optional>

#include "core/flow/min_cost/penalised_arc.hpp"

namespace densest::flow {

/// As min_cost_flow, but it gives nothing if the network is not series-parallel.
/// Among the cheapest flows, this one has the least sum of magnitudes.
template <class Num>
[[nodiscard]] std::optional<PricedFlow<Num>> series_parallel_flow(const Array<CostedArc<Num>>& arcs,
                                                                  const Array<Num>& excess,
                                                                  Interrupt& interrupt);

}  // namespace densest::flow
