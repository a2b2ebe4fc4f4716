#include "core/density/groups.hpp"

namespace densest::density {

void add_up(const SetSystem& system, std::span<Group> groups, Counted counted, Interrupt& interrupt) {
  Array<Index> owner(system.n_elements, no_index);
  for (Index group = 0; group < groups.size(); ++group) {
    Total cost;
    for (const Index element : groups[group].elements) {
      interrupt.tick();
      owner[element] = group;
      cost.add(system.cost[element]);
    }
    groups[group].cost = cost.value();
  }
  Array<Total> weights;
  resize_in_steps(weights, groups.size(), interrupt);
  system.sweep(
      [&](Index set, auto members) {
        Index first = no_index;
        Index last = 0;
        for (const Index element : members) {
          first = std::min(first, owner[element]);
          last = std::max(last, owner[element]);
        }
        if (last == no_index || (counted == Counted::if_inside && first != last)) return;
        ++groups[last].n_sets;
        weights[last].add(system.weight[set]);
      },
      interrupt);
  visit_in_steps(size_of(groups), interrupt,
                 [&](Index group) { groups[group].weight = weights[group].value(); });
}

Group group_of(const SetSystem& system, Array<Index> elements, Interrupt& interrupt) {
  Group group;
  group.elements = std::move(elements);
  add_up(system, {&group, 1}, Counted::if_inside, interrupt);
  return group;
}

}  // namespace densest::density
