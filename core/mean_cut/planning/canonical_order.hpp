// Many flows may be equally good. A solver that numbers the network in this order finds the same one, however
// the rows came.
#pragma once

#include "core/mean_cut/bounded_network.hpp"

namespace densest::mean_cut {

/// A numbering that depends only on what the nodes and arcs are. Loops are left out.
struct CanonicalOrder {
  Array<Index> rank;  ///< of each node
  Array<Index> arcs;  ///< by the ranks of their ends, then by their amounts, and then by their bounds
};

/// Whatever else tells an arc from others with the same ends and bounds.
using AmountsOfArc = std::function<std::pair<Int128, Int128>(Index arc)>;

[[nodiscard]] CanonicalOrder canonical_order(const BoundedNetwork& network, const AmountsOfArc& amounts_of,
                                             const Precedes& precedes, Interrupt& interrupt);

}  // namespace densest::mean_cut
