// Every bottleneck, worst first.
//
// Problem: an arc's stretch is its violation over the give of that bound. Meet the supplies so that the
// stretches, from the greatest, are lexicographically least. Invariant: the greatest stretch is the greatest
// excess of a set over the gives around it, and the arcs around every such set have just that stretch in
// every answer. With their flows fixed, the parts that are left are independent, and have lower stretches. So
// parts wait in a queue, each with its own greatest stretch. Denominators multiply from level to level, so no
// fixed width holds them. A rounded flow therefore does the work (rough_flow.hpp), and an exact search runs
// only on the few nodes that it cannot merge (tight_cuts.hpp). Bound: a few cuts on a part for each of its
// levels. Source: the mean cut with weights, in McCormick and Ervolina, "Computing maximum mean cuts",
// Discrete Applied Mathematics 52, 1994.
#pragma once

#include "core/mean_cut/sides.hpp"
#include "core/support/rational.hpp"

namespace densest::mean_cut {

struct Bottleneck {
  struct Arc {
    Index arc;
    bool is_above;  ///< its upper bound; if not, it is below its lower
  };

  Rational stretch;
  Array<Arc> arcs;  ///< rising
};

/// The `top` greatest stretches above 0. A give is 0 or more, and below 2^120; 0 makes its bound hard.
/// Throws a HardCut if those alone admit no flow.
[[nodiscard]] Array<Bottleneck> bottlenecks(const BoundedNetwork& network, const SideAmounts& give,
                                            std::size_t top, const Precedes& precedes, Interrupt& interrupt);

/// Each give is the magnitude of its bound.
[[nodiscard]] SideAmounts relative_gives(const BoundedNetwork& network, Interrupt& interrupt);

/// The flow of an arc that has this stretch.
[[nodiscard]] Rational flow_at(const BoundedNetwork::Bounds& bounds, const Sides& give, bool is_above,
                               const Rational& stretch);

}  // namespace densest::mean_cut
