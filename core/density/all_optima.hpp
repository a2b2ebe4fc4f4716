// All successive densest subsets at once, for a caller that wants many communities or blocks. all_optima.cpp
// has the method.
#pragma once

#include "core/density/system/subsystem.hpp"

namespace densest::density {

/// What goes from the system when a densest subset has been found.
enum class Deleting : std::uint8_t {
  elements,  ///< with every set that touches one, as for communities
  sets,      ///< only those inside it, as for blocks; the system must be a graph
};

/// A connected part of one of the successive densest subsets.
template <class Num>
struct Optimum {
  WeightAndCost<Num> totals;
  Index n_sets = 0;       ///< of two or more members
  Array<Index> elements;  ///< by their origins, in no order
};

/// Densest first. Those of one density are the parts of one subset, and come in no order. The origins of
/// `system` are below `n_origins`.
template <class Num>
[[nodiscard]] Array<Optimum<Num>> all_optima(Subsystem<Num> system, Index n_origins, Deleting deleting,
                                             Interrupt& interrupt);

}  // namespace densest::density
