// The layers of a skewed system, by guess and repair.
//
// The elements are cut into bands by a guess at their densities. Each set is left with its members in its
// lowest band, which is most often just one. The exact layers of that system come cheaply.
//
// Invariant: each set gives all its weight to one piece, its owner, and the pieces are exact for the members
// that the sets were left with. If no set has a member of lower density than its owner, they are exact for
// the whole. Where one has, the two pieces are solved again together.
//
// Bound: a repair is one sweep, and the layers of those pieces. After a few repairs, all are solved together.
#pragma once

#include <optional>

#include "core/density/automatic/pieces.hpp"

namespace densest::density {

/// The pieces, in no order. Gives nothing unless the system is skewed and has sets of over two, where this
/// pays.
[[nodiscard]] std::optional<Pieces<std::int64_t>> pieces_by_bands(const Subsystem<std::int64_t>& system,
                                                                  unsigned n_threads, Interrupt& interrupt);

}  // namespace densest::density
