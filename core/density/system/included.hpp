// Elements that an answer must hold. They are taken out of their sets, and their weight and cost are added to
// every total.
#pragma once

#include "core/density/system/restrict.hpp"

namespace densest::density {

/// The cost of the flagged elements, and the weight of the sets inside them.
template <class Num>
[[nodiscard]] WeightAndCost<Num> totals_inside(const SetSystem& system, const Flags& included,
                                               Interrupt& interrupt) {
  if (count_of(included, 1) == 0) return {};
  return totals_by_group<Num>(system, 2, [&](Index element) { return included[element]; }, interrupt)[1];
}

/// The other elements, with what is left of each set.
template <class Num>
[[nodiscard]] Subsystem<Num> beside_included(const SetSystem& system, const Flags& included,
                                             Interrupt& interrupt) {
  Fates fates(system.n_elements);
  std::ranges::transform(included, fates.begin(),
                         [](auto flag) { return flag != 0 ? fate::taken : fate::kept; });
  return restricted<Num>(system, fates, interrupt);
}

}  // namespace densest::density
