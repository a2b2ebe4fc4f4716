// Why no flow exists, where some bounds cannot give way: a set of nodes that must take in, or send out, more
// than the hard bounds around it allow. By Hoffman's circulation theorem there always is one. It takes one
// cut to find.
#pragma once

#include <optional>
#include <stdexcept>

#include "core/mean_cut/bounded_network.hpp"

namespace densest::mean_cut {

/// Thrown by the solvers. It names the smallest connected set among those that a minimum cut shows.
struct HardCut : std::domain_error {
  /// The bound of a crossing arc that holds the set back.
  struct Limit {
    Index arc;
    bool is_upper;
    Int128 bound;
  };

  HardCut() : std::domain_error("the hard bounds admit no flow") {}

  bool lacks = false;  ///< the set cannot get enough; if not, it cannot pass enough on
  Index node = 0;      ///< the one in it with the greatest demand, or supply
  Index n_nodes = 0;
  Array<Limit> limits;  ///< flows that are forced come first, then capacities; each from the greatest
  Wide amount;          ///< of this set
  Wide total;           ///< of all sets together
};

enum class Supplies : std::uint8_t {
  exact,
  at_most,  ///< each may be met in part, or not at all
};

/// `network` has the hard bounds alone.
[[nodiscard]] std::optional<HardCut> find_hard_cut(const BoundedNetwork& network, Supplies supplies,
                                                   const Precedes& precedes, Interrupt& interrupt);

/// The connected part with the fewest nodes whose supplies do not sum to 0. There must be one.
[[nodiscard]] HardCut smallest_unbalanced_part(const BoundedNetwork& network, const Precedes& precedes,
                                               Interrupt& interrupt);

/// For a network with exact supplies that is known to have one.
[[noreturn]] void throw_hard_cut(const BoundedNetwork& network, const Precedes& precedes,
                                 Interrupt& interrupt);

}  // namespace densest::mean_cut
