// A supply is only a limit, and may be infinite. This is where the planning solvers turn that into the exact,
// finite supplies that their flows need.
#pragma once

#include <stdexcept>

#include "core/mean_cut/bounded_network.hpp"

namespace densest::mean_cut {

/// Thrown where spare supply needs the total demand as one amount, and that is too large to be one.
struct TotalTooLarge : std::domain_error {
  TotalTooLarge() : std::domain_error("the demands and lower bounds add up to 2^124 or more") {}
};

/// The network with each infinite supply cut down to more than any set of nodes could lack, or nothing if it
/// has no such supply. Its demands must be finite.
[[nodiscard]] std::optional<BoundedNetwork> with_finite_supplies(const BoundedNetwork& network,
                                                                 Interrupt& interrupt);

/// A network with nodes and arcs added at the ends of its lists.
struct ExtendedNetwork {
  BoundedNetwork network;
  Array<Index> origin;  ///< of each added node: the old one whose place in the order it takes among them

  /// Extends an order of the old nodes, with the added ones last. It refers to this object.
  [[nodiscard]] Precedes order(const Precedes& precedes) const;
};

/// A network with exact supplies, whose flows are those that meet every demand from no more than the
/// supplies.
///
/// Each connected part with supply to spare gets a hub, which supplies just the demand of that part. An arc
/// from the hub to each supplier carries between 0 and that supply. The other parts stay as they are, since
/// they must use all their supply. Throws a HardCut if a part has too little. Demands must be finite.
[[nodiscard]] ExtendedNetwork with_hubs(const BoundedNetwork& network, const Precedes& precedes,
                                        Interrupt& interrupt);

/// A network in which no node has both a supply and a demand. Each such demand moves to a node of its own,
/// behind an arc with no upper bound.
[[nodiscard]] ExtendedNetwork with_demands_apart(const BoundedNetwork& network, Interrupt& interrupt);

}  // namespace densest::mean_cut
