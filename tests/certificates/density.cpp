#include "tests/certificates/density.hpp"

namespace densest::density {

bool bounds_every_density(const SetSystem& system, const Proof& proof) {
  Array<Wide> load(system.n_elements);
  for (Index set = 0; set < system.n_sets(); ++set) {
    Wide total = 0;
    for (Index at = system.start[set]; at < system.start[set + 1]; ++at) {
      const Wide share = proof.share[at];
      if (share < 0) return false;
      total += share;
      load[system.member[at]] += share;
    }
    if (total != widen(system.weight[set]) * proof.density.denominator) return false;
  }
  for (Index element = 0; element < system.n_elements; ++element) {
    if (load[element] > proof.density.numerator * widen(system.cost[element])) return false;
  }
  return true;
}

bool proves_densest(const SetSystem& system, const Group& group, const Proof& proof) {
  const Flags inside = flags_of(group.elements, system.n_elements);
  Group actual;
  for (const Index element : group.elements) actual.cost += widen(system.cost[element]);
  for (Index set = 0; set < system.n_sets(); ++set) {
    if (!std::ranges::all_of(system.members(set), [&](Index element) { return inside[element] != 0; }))
      continue;
    actual.weight += widen(system.weight[set]);
    ++actual.n_sets;
  }
  return actual.cost > 0 && actual.n_sets == group.n_sets && actual.weight == group.weight &&
         actual.cost == group.cost && actual.density() == proof.density &&
         bounds_every_density(system, proof);
}

}  // namespace densest::density
