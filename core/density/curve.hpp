// What to add next: one ranking of the elements, each of whose prefixes is a good subset for its own cost.
#pragma once

#include "core/density/system/set_system.hpp"
#include "core/support/number.hpp"

namespace densest::density {

/// The totals and the bound at a rank are those of the prefix that ends there.
struct Curve {
  Array<Index> element;
  WideArray weight;
  WideArray cost;
  /// No subset of at most that cost has more weight, among those that hold the included elements of the
  /// prefix.
  WideArray bound;
};

/// Ranks the elements flagged in `included`, and then all others that are in some set. The ranks depend on
/// the order `precedes`, and not on how the sets and elements are numbered.
[[nodiscard]] Curve curve_of(const SetSystem& system, const Flags& included, const Precedes& precedes,
                             unsigned n_threads, Interrupt& interrupt);

}  // namespace densest::density
