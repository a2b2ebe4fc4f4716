// Which edges each block of densest_blocks has.
#pragma once

#include "core/density/block.hpp"

namespace densest {

/// For each edge of `graph`, the place of its block in `blocks`, or no_index. The edges of a block are
/// deleted before the next is sought, so that is the first block which holds both its ends.
[[nodiscard]] Array<Index> block_of_each_edge(const SetSystem& graph, std::span<const Block> blocks,
                                              Interrupt& interrupt);

}  // namespace densest
