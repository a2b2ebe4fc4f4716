// Bounds are rounded down to whole units, so the units should be as large as they can be.
#pragma once

#include "core/density/system/subsystem.hpp"

namespace densest::density {

template <class Num>
[[nodiscard]] Num common_divisor(Num divisor, const Array<Num>& amounts, Interrupt& interrupt) {
  for (std::size_t at = 0; at < amounts.size() && divisor != 1; ++at) {
    interrupt.tick(4);
    for (Num rest = amounts[at]; rest != 0; std::swap(divisor, rest)) divisor %= rest;  // Euclid's algorithm
  }
  return divisor;
}

/// Divides the amounts of `system` by the largest units that also divide those of `beside`, and returns the
/// units.
template <class Num>
WeightAndCost<Num> to_largest_units(Subsystem<Num>& system, const WeightAndCost<Num>& beside,
                                    Interrupt& interrupt) {
  WeightAndCost<Num> unit{1, 1};
  if (system.n_elements == 0) return unit;
  if (!system.weight.all_one() || system.n_sets() == 0) {
    const Num of_sets = common_divisor(beside.weight, system.weight.values, interrupt);
    unit.weight = std::max<Num>(1, common_divisor(of_sets, system.bonus, interrupt));
  }
  if (!system.cost.all_one()) unit.cost = common_divisor(beside.cost, system.cost.values, interrupt);
  const auto divide = [&](Array<Num>& amounts, const Num& divisor) {
    if (divisor > 1) visit_in_steps(size_of(amounts), interrupt, [&](Index at) { amounts[at] /= divisor; });
  };
  divide(system.weight.values, unit.weight);
  divide(system.bonus, unit.weight);
  divide(system.cost.values, unit.cost);
  return unit;
}

}  // namespace densest::density
