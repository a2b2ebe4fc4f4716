// The layers in their working form. pieces.cpp has the method.
#pragma once

#include "core/density/system/subsystem.hpp"

namespace densest::density {

/// A piece is a connected part of a layer, once the denser layers are taken. The weight inside any subset is
/// at most the sum, over its elements, of their costs times the densities of their pieces.
template <class Num>
struct Pieces {
  Array<WeightAndCost<Num>> totals;  ///< densest first; equals in the order of their first elements
  Array<Index> piece_of;             ///< of each element; no_index for one in no set
};

template <class Num>
[[nodiscard]] Pieces<Num> pieces_of(Subsystem<Num> system, unsigned n_threads, Interrupt& interrupt);

/// The same by cuts alone, with no guess.
template <class Num>
[[nodiscard]] Pieces<Num> pieces_by_cuts(Subsystem<Num> system, unsigned n_threads, Interrupt& interrupt);

}  // namespace densest::density
