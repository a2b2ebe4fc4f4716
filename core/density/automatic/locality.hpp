// Numbers a mesh in breadth-first order, so that neighbours lie close in memory. Where its rows come
// shuffled, that halves the time of every sweep and flow that follows. O(memberships).
#pragma once

#include "core/density/automatic/tuning.hpp"
#include "core/density/system/incidence.hpp"
#include "core/density/system/subsystem.hpp"
#include "core/support/shortcuts.hpp"

namespace densest::density {

/// Whether the system is too large for the cache, and many sets have members that lie far apart.
template <class Num>
[[nodiscard]] bool is_scattered(const Subsystem<Num>& system) {
  constexpr Index n_samples = 256;
  if (system.n_elements < tuning::elements_beyond_the_cache || system.may_be_a_forest()) return false;
  Index n_far = 0;
  for (Index sample = 0; sample < n_samples; ++sample) {
    const auto [least, most] = std::ranges::minmax(system.members(system.n_sets() / n_samples * sample));
    n_far += most - least > system.n_elements / 16 ? 1 : 0;
  }
  return n_far > n_samples / 4;
}

struct BreadthFirstOrder {
  Array<Index> elements;
  Array<Index> sets;
};

/// Gives nothing where the front of the search grows wide: no order has short links then.
template <class Num>
[[nodiscard]] BreadthFirstOrder breadth_first_order(const Subsystem<Num>& system, Interrupt& interrupt) {
  const Incidence incidence(system, interrupt);
  BreadthFirstOrder order;
  order.elements.reserve(system.n_elements);
  order.sets.reserve(system.n_sets());
  Flags has_element(system.n_elements);
  Flags has_set(system.n_sets());
  const auto reach = [&](Index element) {
    interrupt.tick();
    if (has_element[element] != 0) return;
    has_element[element] = 1;
    order.elements.push_back(element);
  };
  for (Index place = 0, seed = 0; place < system.n_elements; ++place) {
    if (order.elements.size() - place > system.n_elements / 16) return {};
    for (; place == order.elements.size(); ++seed) reach(seed);
    for (const Index set : incidence.sets_of(order.elements[place])) {
      if (has_set[set] != 0) continue;
      has_set[set] = 1;
      order.sets.push_back(set);
      for (const Index element : system.members(set)) reach(element);
    }
  }
  return order;
}

/// The shares and `excess` move along, where there are any. The origins may then no longer rise.
template <class Num>
void improve_locality(Subsystem<Num>& system, Interrupt& interrupt, Array<Num>* excess = nullptr) {
  if (!is_on(Shortcut::renumbering) || !is_scattered(system)) return;
  const BreadthFirstOrder order = breadth_first_order(system, interrupt);
  if (order.elements.empty()) return;
  note_fired(Shortcut::renumbering);
  const auto permute = [&](auto& values, const Array<Index>& old_ids) {
    std::remove_reference_t<decltype(values)> moved;
    resize_in_steps(moved, values.size(), interrupt);
    visit_in_steps(size_of(values), interrupt, [&](Index at) { moved[at] = values[old_ids[at]]; });
    values = std::move(moved);
  };
  permute(system.origin, order.elements);
  if (excess != nullptr) permute(*excess, order.elements);
  permute(system.bonus, order.elements);
  permute(system.cost.values, order.elements);
  permute(system.weight.values, order.sets);
  Array<Index> new_id(system.n_elements);
  visit_in_steps(system.n_elements, interrupt, [&](Index at) { new_id[order.elements[at]] = at; });
  Sets<Num> moved;
  moved.start.reserve(system.start.size());
  moved.member.reserve(system.member.size());
  Array<Num> share;
  share.reserve(system.share.size());
  for (const Index set : order.sets) {
    interrupt.tick(system.members(set).size());
    for (const Index element : system.members(set)) moved.member.push_back(new_id[element]);
    for (Index at = system.start[set]; !system.share.empty() && at < system.start[set + 1]; ++at)
      share.push_back(system.share[at]);
    moved.start.push_back(size_of(moved.member));
  }
  system.share = std::move(share);
  system.start = std::move(moved.start);
  system.member = std::move(moved.member);
}

}  // namespace densest::density
