// Dense blocks of a two-sided graph.
#pragma once

#include "core/density/block.hpp"

namespace densest {

/// The densest connected block, then the densest once its edges are deleted, and so on, up to `top` of them.
/// Among blocks that tie, the heaviest comes first, then the one whose first source comes first in
/// `precedes`, and then the one with the most sources.
///
/// The elements of `graph` below `n_sources` are the sources. Each of its sets is a source and a target, and
/// it has no costs.
[[nodiscard]] Array<Block> densest_blocks(SetSystem graph, Index n_sources, BlockMeasure measure,
                                          std::size_t top, Interrupt& interrupt,
                                          const Precedes& precedes = std::less());

}  // namespace densest
