// Why no flow exists: each separate cause, as a sum of supplies and bounds.
//
// Problem: a set of nodes lacks its demands, plus the lower bounds of the arcs that leave it, less its
// supplies and the upper bounds of the arcs that enter it. Find the smallest set that lacks most, and its
// mirror image, the smallest set that has most left over.
//
// Invariant: after a maximum flow, the first is the nodes that can still reach a deficit, and the second
// those that an excess can still reach. Neither depends on the flow. An arc whose bounds are equal adds the
// same to a set whatever is at its other end. So the parts that the other arcs join are separate causes, and
// each lacks something, or a smaller set would do.
//
// Where supply may be left unused, a surplus counts only if it stays when every supply is 0. That takes a
// second flow. No node is in both the smallest deficit and the smallest such surplus: to take the common
// nodes out of both would lower neither sum.
//
// Bound: one or two of flow::min_cut, a search after each, and a sort of the terms.
//
// Source: Hoffman's circulation theorem; see Ahuja, Magnanti and Orlin, "Network Flows", section 6.7.
#pragma once

#include "core/mean_cut/bounded_network.hpp"

namespace densest::mean_cut {

struct Conflict {
  bool is_deficit = false;  ///< if not, it is a surplus
  Index n_nodes = 0;
  Index first_node = no_index;  ///< in the caller's order
};

struct Term {
  enum class Kind : std::uint8_t { supply, demand, lower, upper };

  Int128 amount;  ///< what it adds to the size of its conflict
  Index conflict;
  Index node;  ///< inside the conflict
  Index arc;   ///< no_index for a supply or a demand
  Kind kind;
};

struct Conflicts {
  Array<Conflict> all;  ///< deficits first, each kind by falling size and then by first node
  WideArray size;       ///< of each
  /// By conflict, and then by falling magnitude. Supplies of 0 are left out.
  Array<Term> terms;
};

/// Which groups with flow left over are conflicts.
enum class Surpluses : std::uint8_t {
  all,           ///< every supply must be used
  forced,        ///< only those that lower bounds force, since supply may be left unused
  unless_spare,  ///< as `forced` if the supplies exceed the demands in total, and otherwise as `all`
};

struct ConflictOptions {
  /// As in balance_supplies. A connected part has no conflict if it misses only by a remainder which that
  /// forgives.
  Wide whole = 1;
  Surpluses surpluses = Surpluses::unless_spare;
  bool lists_lower_bounds_of_zero = false;
};

/// The supplies need not balance, and may be no_bound. Demands must be finite.
[[nodiscard]] Conflicts find_conflicts(const BoundedNetwork& given, ConflictOptions options,
                                       const Precedes& precedes, Interrupt& interrupt);

}  // namespace densest::mean_cut
