#include "core/density/groups.hpp"

namespace densest::density {

void add_up(const SetSystem& system, std::span<Group> groups, Counted counted, Interrupt& interrupt) {
  Array<Index> group_of(system.n_elements, no_index);
  for (Index group = 0; group < groups.size(); ++group) {
    Total cost;
    for (const Index element : groups[group].elements) {
      interrupt.tick();
      group_of[element] = group;
      cost.add(system.cost[element]);
    }
    groups[group].cost = cost.value();
  }
  Array<Total> weights;
  resize_in_steps(weights, groups.size(), interrupt);
  for (Index set = 0; set < system.n_sets(); ++set) {
    interrupt.tick(system.members(set).size());
    Index first = no_index;
    Index last = 0;
    for (const Index element : system.members(set)) {
      first = std::min(first, group_of[element]);
      last = std::max(last, group_of[element]);
    }
    if (last == no_index || (counted == Counted::if_inside && first != last)) continue;
    ++groups[last].n_sets;
    weights[last].add(system.weight[set]);
  }
  visit_in_steps(size_of(groups), interrupt,
                 [&](Index group) { groups[group].weight = weights[group].value(); });
}

}  // namespace densest::density
