#pragma once

#include <utility>

#include "core/support/parts.hpp"

namespace densest::flow {

/// The strong components of `arcs`, each a tail and a head. They must be sorted by tail.
[[nodiscard]] Parts strong_components(Index n_nodes, const Array<std::pair<Index, Index>>& arcs,
                                      Interrupt& interrupt);

}  // namespace densest::flow
