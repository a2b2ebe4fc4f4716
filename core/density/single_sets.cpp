#include "core/density/single_sets.hpp"

namespace densest::density {

SingleSets single_sets(const SetSystem& system, const Precedes& precedes, Interrupt& interrupt) {
  Array<std::pair<Index, Index>> singles;  // an element, and a set of it alone
  visit_in_steps(system.n_sets(), interrupt, [&](Index set) {
    if (system.members(set).size() == 1) push_in_steps(singles, {system.members(set)[0], set}, interrupt);
  });
  sort_in_steps(singles, std::less(), interrupt);
  SingleSets found;
  found.count = size_of(singles);
  for (std::size_t at = 0; at < singles.size();) {
    const Index element = singles[at].first;
    Total weight;
    for (; at < singles.size() && singles[at].first == element; ++at) {
      interrupt.tick(20);
      weight.add(system.weight[singles[at].second]);
    }
    const Ratio density{weight.value(), widen(system.cost[element])};
    if (density < found.density || (density == found.density && !precedes(element, found.best))) continue;
    found.best = element;
    found.density = density;
  }
  return found;
}

}  // namespace densest::density
