// The exception for bounds that cannot give way, and admit no flow. It holds one of their conflicts.
#pragma once

#include <stdexcept>

#include "core/mean_cut/planning.hpp"
#include "core/mean_cut/planning/conflicts.hpp"

namespace densest::mean_cut {

/// The conflict with the fewest nodes, since that is the easiest to check. A deficit wins a tie.
struct HardCut : std::domain_error {
  HardCut() : std::domain_error("the hard bounds admit no flow") {}

  bool lacks = false;  ///< the set cannot get enough; if not, it cannot pass enough on
  Index node = 0;      ///< the one in it with the greatest demand, or supply; or else its first
  Index n_nodes = 0;
  Array<Term> limits;  ///< the arcs around it: forced flows first, from the greatest, and then capacities
  Wide amount;         ///< of this set
  Wide total;          ///< of all conflicts of its kind
};

/// The network without the bounds that can give way. A bound is hard if its amount is `hard`. A one-way arc
/// stays one-way.
[[nodiscard]] BoundedNetwork only_hard_bounds(const BoundedNetwork& network, const SideAmounts& amounts,
                                              Int128 hard, Interrupt& interrupt);

/// For a network of the hard bounds alone, in which no flow meets every demand. Supplies are limits.
[[noreturn]] void throw_hard_cut(const BoundedNetwork& network, const Precedes& precedes,
                                 Interrupt& interrupt);

/// Throws a HardCut unless some flow meets every bound, where supplies and demands are only limits. They may
/// be no_bound.
void require_room_for_forced_flows(const BoundedNetwork& network, const Precedes& precedes,
                                   Interrupt& interrupt);

/// The same arcs and supplies, with no bound on any arc.
[[nodiscard]] BoundedNetwork without_bounds(const BoundedNetwork& network, Interrupt& interrupt);

/// The connected part with the fewest nodes whose supplies do not sum to 0. There must be one.
[[nodiscard]] HardCut smallest_unbalanced_part(const BoundedNetwork& network, const Precedes& precedes,
                                               Interrupt& interrupt);

}  // namespace densest::mean_cut
