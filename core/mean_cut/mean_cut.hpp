// The mean-cut problems. The excess of a set of nodes is the lower bounds of the arcs that leave it, less
// the upper bounds of those that enter it, less its supplies. Its mean is that over the arcs that cross.
#pragma once

#include "core/mean_cut/bounded_network.hpp"
#include "core/method.hpp"
#include "core/trace.hpp"

namespace densest {

struct MeanCut {
  Array<Index> nodes;  ///< rising; empty where the network is feasible
  Wide excess;
  Index n_arcs = 0;

  [[nodiscard]] Ratio mean() const { return {excess, std::max<Index>(n_arcs, 1)}; }
};

/// The set of the greatest mean, if that is above 0. Among ties it has the most crossing arcs, and then the
/// fewest nodes. `method` is any but Method::parametric.
[[nodiscard]] MeanCut max_mean_cut(const BoundedNetwork& network, Method method, Interrupt& interrupt,
                                   Trace* trace = nullptr);

struct Crossing {
  Index arc;
  bool leaves;  ///< the cut's nodes; if not, it enters them
};

/// The arcs that cross `cut`, in order.
[[nodiscard]] Array<Crossing> crossings_of(const BoundedNetwork& network, const MeanCut& cut,
                                           Interrupt& interrupt);

/// A flow that meets every supply, and leaves no arc's bounds by more than the greatest mean.
struct NearFlow {
  Wide denominator;
  WideArray flow;  ///< of each arc, over `denominator`

  /// How far the flow of `arc` is outside its bounds, over `denominator`.
  [[nodiscard]] Wide violation(const BoundedNetwork& network, Index arc) const;
};

/// Among such flows it has the least total violation.
/// The flow depends on the order `precedes` of the nodes, and not on how nodes and arcs are numbered,
/// except among arcs that are alike.
[[nodiscard]] NearFlow max_mean_cut_flow(const BoundedNetwork& network, const Precedes& precedes,
                                         Method method, Interrupt& interrupt);

}  // namespace densest
