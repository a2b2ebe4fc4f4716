// Removes what can be in no answer.
#pragma once

#include "core/density/system/restrict.hpp"

namespace densest::density {

/// Drops the sets that cost more than `room`. The elements stay.
template <class Num>
void keep_sets_that_fit(Subsystem<Num>& system, const Num& room, Interrupt& interrupt) {
  const auto fits = [&](Index /*set*/, std::span<const Index> members) {
    if (system.cost.all_one()) return Num(members.size()) <= room;
    Num cost = 0;
    for (const Index element : members) cost += system.cost[element];
    return cost <= room;
  };
  if (!system.is_graph() || !system.cost.all_one() || room < 2)
    SetCopier(system, system, false, interrupt).copy(Keeping{fits});
  visit_in_steps(system.n_elements, interrupt, [&](Index element) {
    if (system.cost[element] > room) system.bonus[element] = 0;
  });
}

/// Drops the sets and elements that cost more than `room`.
template <class Num>
void keep_what_fits(Subsystem<Num>& system, const Num& room, Interrupt& interrupt) {
  keep_sets_that_fit(system, room, interrupt);
  Flags kept(system.n_elements);
  visit_in_steps(system.n_elements, interrupt,
                 [&](Index element) { kept[element] = system.cost[element] <= room; });
  keep_only(system, kept, interrupt);
}

/// Drops the elements that are in no set.
template <class Num>
void drop_idle_elements(Subsystem<Num>& system, Interrupt& interrupt) {
  Flags is_used(system.n_elements);
  visit_in_steps(system.n_elements, interrupt,
                 [&](Index element) { is_used[element] = system.bonus[element] > 0; });
  visit_in_steps(size_of(system.member), interrupt, [&](Index at) { is_used[system.member[at]] = 1; });
  keep_only(system, is_used, interrupt);
}

}  // namespace densest::density
