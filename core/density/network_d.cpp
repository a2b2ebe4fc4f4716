#include "core/density/network_d.hpp"

#include "core/density/system/restrict.hpp"
#include "core/flow/residual_network.hpp"

namespace densest::paper {

NetworkD::NetworkD(const SetSystem& system, Interrupt& interrupt) : system_(system), interrupt_(interrupt) {
  const std::size_t n_nodes = std::size_t{system.n_elements} + system.n_sets() + 3;
  flow::require_indexable(n_nodes);
  std::size_t largest = 1;
  system.sweep([&](Index /*set*/, auto members) { largest = std::max(largest, members.size()); }, interrupt);
  sizes_.n_nodes = static_cast<Index>(n_nodes);
  sizes_.unit = largest;
  sizes_.high = density::total_of(system.weight, system.n_sets(), interrupt);
  sizes_.search_high = sizes_.high;
  sizes_.least_denominator = system.cost.all_one() ? Wide(1) : widen(std::ranges::min(system.cost.values));
  sizes_.most_denominator = density::total_of(system.cost, system.n_elements, interrupt);
}

void NetworkD::for_each_link(const AddArcPair& link) const {
  const Index hub = sizes_.source() - 1;
  const Wide& largest = sizes_.unit;
  const Array<Wide> degree = density::degrees<Wide>(system_, interrupt_);
  Wide padding = 0;
  for (Index set = 0; set < system_.n_sets(); ++set) {
    const Index node = system_.n_elements + set;
    const Wide weight = density::weight_of<Wide>(system_, set);
    const Capacity unbounded{(weight + 1) * largest};
    for (const Index element : system_.members(set)) {
      interrupt_.tick(work_of_a_link);
      link(element, node, {weight}, unbounded);
    }
    const Wide absent = weight * (largest - system_.members(set).size());
    if (absent > 0) link(hub, node, {absent}, unbounded);
    padding += absent;
  }
  link(sizes_.source(), hub, {padding}, {});
  for (Index element = 0; element < system_.n_elements; ++element) {
    interrupt_.tick(work_of_a_link);
    link(sizes_.source(), element, {degree[element]}, {});
    link(element, sizes_.sink(), {0, density::cost_of<Wide>(system_, element) * largest}, {});
  }
}

Choice NetworkD::choice_of(const Flags& source_side) const {
  Total weight;
  Total cost;
  Index count = 0;
  for (Index element = 0; element < system_.n_elements; ++element) {
    interrupt_.tick();
    if (source_side[element] == 0) continue;
    cost.add(system_.cost[element]);
    ++count;
  }
  for (Index set = 0; set < system_.n_sets(); ++set) {
    interrupt_.tick(system_.members(set).size());
    if (density::all_flagged(system_.members(set), source_side)) weight.add(system_.weight[set]);
  }
  return {weight.value(), cost.value(), count};
}

}  // namespace densest::paper
