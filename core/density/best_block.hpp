// The one densest block of a two-sided graph. best_block.cpp has the method.
#pragma once

#include "core/density/blocks.hpp"
#include "core/support/conversions.hpp"

namespace densest::density {

/// The first that densest_blocks gives. The graph must have an edge.
[[nodiscard]] Block best_block(const SetSystem& graph, Index n_sources, BlockMeasure measure,
                               Interrupt& interrupt);

/// The elements of `group` must be rising. Those below `n_sources` are the sources.
[[nodiscard]] Block block_of(Group group, Index n_sources);

/// The square of its geometric measure.
[[nodiscard]] Rational squared_measure(const Block& block);

}  // namespace densest::density
