// Takes a series-parallel network apart, whatever the directions of its arcs.
//
// Three reductions each remove one arc. Two arcs between the same nodes become one. The two arcs of a node
// that has no others become one, and the node goes. The only arc of a leaf goes, with the leaf. A network is
// series-parallel if these leave no arc, and the order in which they are made does not matter.
//
// Invariant: a node that is not waiting has no arcs, or at least three neighbours. Only the removal of a
// neighbour can change that, and the node then waits again.
//
// Bound: O(arcs). A look at a node ends at its third neighbour, and each other arc that it meets is gone for
// good.
//
// Source: Valdes, Tarjan and Lawler, "The recognition of series parallel digraphs", SIAM J. Comput. 11, 1982.
#pragma once

#include <optional>

#include "core/support/array.hpp"

namespace densest::flow {

struct ArcEnds {
  Index tail;
  Index head;  ///< another node
};

/// `kept` takes the place of both arcs, and keeps its direction. It stands for at least as many of the first
/// arcs as `gone` does, so each of those is in a `gone` at most log2(arcs) times.
struct Reduction {
  enum class Kind : std::uint8_t { parallel, series, leaf };

  Kind kind;
  bool gone_leaves_node = false;
  bool are_opposed = false;  ///< the two arcs point against each other
  Index gone;
  Index kept;                    ///< but not for a leaf
  Index node = no_index;         ///< that goes, unless the arcs are parallel
  Index beyond_gone = no_index;  ///< the other end of each arc
  Index beyond_kept = no_index;
};

/// The reductions in order, or nothing if the network is not series-parallel.
[[nodiscard]] std::optional<Array<Reduction>> reduce_series_parallel(Index n_nodes, Array<ArcEnds> arcs,
                                                                     Interrupt& interrupt);

}  // namespace densest::flow
