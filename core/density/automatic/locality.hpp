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

/// The items that a search has reached, in order.
class ReachedItems {
 public:
  ReachedItems(Index n_items, Interrupt& interrupt) : is_reached_(n_items) {
    resize_in_steps(items_, std::size_t{n_items} + 1, interrupt);
  }

  /// The item is always written, and the next overwrites it unless it is new. With no branch to wait for, the
  /// processor fetches many items from memory at once.
  void reach(Index item) {
    items_[count_] = item;
    count_ += is_reached_[item] == 0 ? 1 : 0;
    is_reached_[item] = 1;
  }

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] Index operator[](std::size_t place) const { return items_[place]; }
  [[nodiscard]] Array<Index> in_order() && {
    items_.resize(count_);
    return std::move(items_);
  }

 private:
  Array<std::uint16_t> is_reached_;  ///< not bytes, since the compiler must assume that those alias all else
  Array<Index> items_;
  std::size_t count_ = 0;
};

/// Gives nothing where the front of the search grows wide: no order has short links then.
template <class Num>
[[nodiscard]] BreadthFirstOrder breadth_first_order(const Subsystem<Num>& system, Interrupt& interrupt) {
  const Incidence incidence(system, interrupt);
  ReachedItems elements(system.n_elements, interrupt);
  ReachedItems sets(system.n_sets(), interrupt);
  const auto reach_all = [&](std::span<const Index> items, ReachedItems& reached) {
    interrupt.tick(items.size() + 1);
    for (const Index item : items) reached.reach(item);
  };
  std::size_t n_sets_done = 0;
  for (Index n_done = 0, seed = 0; n_done < system.n_elements;) {
    if (elements.count() - n_done > system.n_elements / 16) return {};
    for (; n_done == elements.count(); ++seed) elements.reach(seed);
    for (; n_done < elements.count(); ++n_done) reach_all(incidence.sets_of(elements[n_done]), sets);
    for (; n_sets_done < sets.count(); ++n_sets_done) reach_all(system.members(sets[n_sets_done]), elements);
  }
  return {std::move(elements).in_order(), std::move(sets).in_order()};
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
  Array<Index> start;
  resize_in_steps(start, system.start.size(), interrupt);
  Array<Index> old_places;  // of the memberships
  resize_in_steps(old_places, system.member.size(), interrupt);
  visit_in_steps(system.n_sets(), interrupt, [&](Index set) {
    const Index old = order.sets[set];
    start[set + 1] = start[set] + size_of(system.members(old));
    std::iota(old_places.begin() + start[set], old_places.begin() + start[set + 1], system.start[old]);
  });
  system.start = std::move(start);
  visit_in_steps(size_of(system.member), interrupt,
                 [&](Index at) { system.member[at] = new_id[system.member[at]]; });
  permute(system.member, old_places);
  permute(system.share, old_places);
}

}  // namespace densest::density
