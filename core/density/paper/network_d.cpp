#include "core/density/paper/network_d.hpp"

#include "core/density/pruning/prune.hpp"
#include "core/search/search.hpp"

namespace densest::density {
namespace {

struct Restricted {
  SetSystem system;
  Array<Index> origin;
};

/// As `restricted`, but a set of one stays a set, and an element in no set goes.
Restricted without_idle_elements(const SetSystem& whole, const Flags& fates, Interrupt& interrupt) {
  Restricted result;
  SetSystem& system = result.system;
  Array<Index> renamed(whole.n_elements, no_index);
  for (Index set = 0; set < whole.n_sets(); ++set) {
    interrupt.tick(whole.members(set).size());
    if (!all_flagged(whole.members(set), fates)) continue;
    for (const Index element : whole.members(set)) {
      if (fates[element] != fate::kept) continue;
      push_in_steps(system.member, element, interrupt);
      renamed[element] = 0;
    }
    if (system.member.size() == system.start.back()) continue;
    push_in_steps(system.start, size_of(system.member), interrupt);
    if (!whole.weight.all_one()) push_in_steps(system.weight.values, whole.weight[set], interrupt);
  }
  for (Index element = 0; element < whole.n_elements; ++element) {
    interrupt.tick();
    if (renamed[element] == no_index) continue;
    renamed[element] = system.n_elements++;
    result.origin.push_back(element);
    if (!whole.cost.all_one()) system.cost.values.push_back(whole.cost[element]);
  }
  for (Index& element : system.member) {
    interrupt.tick();
    element = renamed[element];
  }
  return result;
}

Flags flag_core(const SetSystem& system, Interrupt& interrupt) {
  Flags in_core(system.n_elements);
  with_number_type(product_bound(system, interrupt), [&]<class Num>() {
    LowerBound<Num> lower_bound;
    for (const Index element : core_of(system, lower_bound, interrupt).origin) in_core[element] = 1;
  });
  return in_core;
}

}  // namespace

NetworkD::NetworkD(const SetSystem& system, Interrupt& interrupt) : system_(system), interrupt_(interrupt) {
  const std::size_t n_nodes = std::size_t{system.n_elements} + system.n_sets() + 3;
  flow::require_indexable(n_nodes);
  std::size_t largest = 1;
  for (Index set = 0; set < system.n_sets(); ++set) largest = std::max(largest, system.members(set).size());
  sizes_.n_nodes = static_cast<Index>(n_nodes);
  sizes_.unit = largest;
  sizes_.high = sizes_.search_high = total_of(system.weight, system.n_sets(), interrupt);
  sizes_.least_denominator = system.cost.all_one() ? Wide(1) : widen(std::ranges::min(system.cost.values));
  sizes_.most_denominator = total_of(system.cost, system.n_elements, interrupt);
}

void NetworkD::for_each_link(const Link& link) const {
  const Index hub = sizes_.source() - 1;
  const Wide& largest = sizes_.unit;
  const Array<Wide> degree = degrees<Wide>(system_, interrupt_);
  Wide padding = 0;
  for (Index set = 0; set < system_.n_sets(); ++set) {
    const Index node = system_.n_elements + set;
    const Wide weight = weight_of<Wide>(system_, set);
    const search::Capacity unbounded{(weight + 1) * largest};
    for (const Index element : system_.members(set)) {
      interrupt_.tick(search::work_of_a_link);
      link(element, node, {weight}, unbounded);
    }
    const Wide absent = weight * (largest - system_.members(set).size());
    if (absent > 0) link(hub, node, {absent}, unbounded);
    padding += absent;
  }
  link(sizes_.source(), hub, {padding}, {});
  for (Index element = 0; element < system_.n_elements; ++element) {
    interrupt_.tick(search::work_of_a_link);
    link(sizes_.source(), element, {degree[element]}, {});
    link(element, sizes_.sink(), {0, cost_of<Wide>(system_, element) * largest}, {});
  }
}

search::Choice NetworkD::choice_of(const Flags& source_side) const {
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
    if (all_flagged(system_.members(set), source_side)) weight.add(system_.weight[set]);
  }
  return {weight.value(), cost.value(), count};
}

Array<Index> search_named(const SetSystem& system, const Flags& fates, const DensityOptions& options,
                          Interrupt& interrupt, Trace* trace) {
  Restricted rest = without_idle_elements(system, fates, interrupt);
  if (rest.system.n_sets() == 0) return {};
  if (options.prune) {
    Restricted core = without_idle_elements(rest.system, flag_core(rest.system, interrupt), interrupt);
    for (Index& element : core.origin) element = rest.origin[element];
    rest = std::move(core);
  }
  const search::Found chosen =
      search::run(options.method, NetworkD(rest.system, interrupt), interrupt, trace);
  if (!chosen) throw std::logic_error("a system with a set has a density above 0");
  Array<Index> elements;
  for (Index element = 0; element < rest.system.n_elements; ++element) {
    if ((*chosen)[element] != 0) elements.push_back(rest.origin[element]);
  }
  return elements;
}

}  // namespace densest::density
