// How the network simplex chooses its entering arcs, and how far it pushes. What is quick depends on the
// first tree. None of this changes the least cost.
#pragma once

#include <cmath>

#include "core/flow/min_cost/mixing.hpp"

namespace densest::flow {

struct PivotRule {
  /// For a first tree of artificial arcs, which stays shallow for long. Block search pays there, and the more
  /// arcs a node has, the more of them are worth comparing. In a well-mixed network, only the best of many
  /// keep the tree shallow.
  template <class Num>
  [[nodiscard]] static PivotRule from_scratch(PenalisedArcs<Num> arcs, Index n_nodes, Interrupt& interrupt) {
    // The textbook's block is the square root of the number of arcs. These factors were found by benchmarks.
    constexpr double arcs_at_a_full_node = 8;
    constexpr double most_of_textbook_block = 0.7;
    constexpr Index least_block_size = 8;
    const auto n_arcs = static_cast<double>(arcs.size());
    const double fullness = n_arcs / (n_nodes + 1.0) / arcs_at_a_full_node;
    const bool is_full = fullness >= 1 || is_well_mixed(arcs, n_nodes, interrupt);
    const double part = most_of_textbook_block * (is_full ? 1 : fullness * fullness * fullness * fullness);
    return {.block_size = least_block_size + static_cast<Index>(part * std::sqrt(n_arcs))};
  }

  /// For a flow that is nearly right, whose tree is deep.
  [[nodiscard]] static PivotRule from_a_forest() { return {.takes_long_steps = true}; }

  Index block_size = 1;           ///< of so many arcs in a row, the one that gains most enters
  bool takes_long_steps = false;  ///< only where no cycle can hold an artificial arc
};

}  // namespace densest::flow
