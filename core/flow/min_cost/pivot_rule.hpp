// How the network simplex chooses its entering arcs, and how far it pushes. What is quick depends on the
// first tree. None of this changes the least cost.
#pragma once

#include <cmath>

#include "core/support/array.hpp"

namespace densest::flow {

struct PivotRule {
  /// For a first tree of artificial arcs, which stays shallow for long. Block search pays there, and the more
  /// arcs a node has, the more of them are worth comparing.
  [[nodiscard]] static PivotRule from_scratch(Index n_nodes, Index n_arcs) {
    const double arcs_at_a_node = n_arcs / (n_nodes + 1.0);
    const double fullness = std::min(arcs_at_a_node / 8, 1.0);
    // The textbook's block is the square root of the number of arcs. These factors were found by benchmarks.
    const double part_of_textbook_block = fullness * fullness * fullness * fullness * 0.7;
    constexpr Index least_block_size = 8;
    return {.block_size = least_block_size + static_cast<Index>(std::sqrt(n_arcs) * part_of_textbook_block),
            .stride = 3 + static_cast<Index>(arcs_at_a_node)};
  }

  /// For a flow that is nearly right, whose tree is deep.
  [[nodiscard]] static PivotRule from_a_forest() { return {.takes_long_steps = true}; }

  Index block_size = 1;  ///< of so many arcs in a row, the one that gains most enters
  Index stride = 1;      ///< the arcs of a block lie so far apart in the input, so that their ends differ
  bool takes_long_steps = false;  ///< only where no cycle can hold an artificial arc
};

}  // namespace densest::flow
