// Dense blocks of a two-sided graph. A block is a set S of sources and a set T of targets, and its weight is
// that of the edges from S to T.
#pragma once

#include "core/density/densest.hpp"

namespace densest {

enum class BlockMeasure : std::uint8_t {
  sum,        ///< weight / (|S| + |T|)
  geometric,  ///< weight / sqrt(|S| |T|)
};

/// Its cost is the number of its elements, of which the sources come first.
struct Block : Group {
  Index n_sources = 0;

  [[nodiscard]] Index n_targets() const { return size_of(elements) - n_sources; }
};

/// The densest block: among equals the heaviest, and then the one with the most sources. Then the densest
/// once its edges are deleted, and so on, up to `top` of them. The elements of `graph` below `n_sources` are
/// the sources. Each of its sets is a source and a target, and it has no costs.
[[nodiscard]] Array<Block> densest_blocks(SetSystem graph, Index n_sources, BlockMeasure measure,
                                          std::size_t top, Interrupt& interrupt);

}  // namespace densest
