// Edges that join the same two vertices. Edge k runs from ends[2k] to ends[2k + 1].
#pragma once

#include "core/support/array.hpp"

namespace densest::density {

/// Unflags each edge in `kept` whose two ends, in either direction, are those of an earlier flagged edge.
/// Returns an edge whose ordered pair is on several of the flagged rows, or no_index if none is.
[[nodiscard]] Index unflag_parallel_edges(const Array<Index>& ends, Index n_vertices, Flags& kept,
                                          Interrupt& interrupt);

/// If the flagged edges can be matched, each with a reversed edge of the same weight, this unflags one of
/// each match. A loop is its own reverse. `by_weight` is any order of the edges in which equal weights tie.
void unflag_mirror_edges(const Array<Index>& ends, Index n_vertices, const Precedes& by_weight, Flags& kept,
                         Interrupt& interrupt);

}  // namespace densest::density
