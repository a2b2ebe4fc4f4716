#pragma once

#include <utility>

#include "core/support/parts.hpp"

namespace densest::flow {

/// The strong components of `arcs`, given as tail and head with tails that never fall.
[[nodiscard]] Parts strong_components(Index n_nodes, const Array<std::pair<Index, Index>>& arcs,
                                      Interrupt& interrupt);

}  // namespace densest::flow
