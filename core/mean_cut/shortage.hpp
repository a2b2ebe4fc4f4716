// Who goes short, if every bound holds. A supply is the most that a node gives, and a demand the most that it
// takes.
//
// Problem: deliver as much as possible, so that the fractions served, from the least, are lexicographically
// greatest. Invariant: let every node of a part ask for one fraction of its demand. The least set that lacks
// most then holds just the nodes that get less than that, and all arcs around it are at their bounds in every
// answer. So the two sides are independent. The first cut is at 1, and each later one at the part's own
// average; a part that does not split gets that. Fixed flows are bounds, so amounts stay whole. Bound: a cut
// for each part. The parts of one depth do not overlap, and the depth is at most the number of levels.
// Source: Megiddo, "Optimal flows in networks with multiple sources and sinks", Math. Programming 7, 1974;
// and Fujishige, "Lexicographically optimal base of a polymatroid", Math. Oper. Res. 5(2), 1980.
#pragma once

#include "core/mean_cut/bounded_network.hpp"

namespace densest::mean_cut {

struct Shortage {
  Array<Ratio> served;    ///< at each level, rising
  Array<Index> level_of;  ///< of each node; no_index if it has no demand
};

/// The supplies need not balance. No one is short in a connected part that lacks only a remainder which
/// balance_supplies forgives; `whole` is as it is there. Throws a HardCut if the lower bounds cannot be met.
[[nodiscard]] Shortage shortage(const BoundedNetwork& network, const Wide& whole, const Precedes& precedes,
                                Interrupt& interrupt);

}  // namespace densest::mean_cut
