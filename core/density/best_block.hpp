// The blocks that attain the greatest measure. best_block.cpp has the method.
#pragma once

#include "core/density/block.hpp"
#include "core/support/rational.hpp"

namespace densest::density {

/// Every block of the greatest measure lies inside one of these, which have that measure too. They need not
/// be connected, and may overlap. The graph must have an edge.
[[nodiscard]] Array<Block> best_blocks(const SetSystem& graph, Index n_sources, BlockMeasure measure,
                                       Interrupt& interrupt);

/// The elements of `group` must be rising. Those below `n_sources` are the sources.
[[nodiscard]] Block block_of(Group group, Index n_sources);

/// The square of its geometric measure.
[[nodiscard]] Rational squared_measure(const Block& block);

}  // namespace densest::density
