// A subset that changes by one element at a time, for the searches that look for good subsets.
//
// Invariant: an element's gain is its bonus, and the weight of its sets whose other members are all chosen.
// That is what it would add to the subset, or what the subset would lose without it.
//
// Bound: a flip takes the element's degree, and the sizes of the sets that it completes or breaks.
#pragma once

#include "core/density/budget/tuning.hpp"
#include "core/density/system/incidence.hpp"
#include "core/density/system/subsystem.hpp"
#include "core/support/xor_set.hpp"

namespace densest::density {

template <class Num>
class Selection {
 public:
  /// It starts with no element, and with the totals `base`.
  Selection(const Subsystem<Num>& system, WeightAndCost<Num> base, Interrupt& interrupt)
      : system_(system),
        interrupt_(interrupt),
        incidence_(system, interrupt),
        gain_(system.bonus),
        place_(system.n_elements, no_index),
        totals_(std::move(base)) {
    resize_in_steps(missing_, system.n_sets(), interrupt);
    system.sweep(
        [&](Index set, auto members) {
          for (const Index element : members) missing_[set].insert(element);
        },
        interrupt);
  }

  [[nodiscard]] bool has(Index element) const { return place_[element] != no_index; }
  [[nodiscard]] const Array<Index>& elements() const { return chosen_; }
  [[nodiscard]] const WeightAndCost<Num>& totals() const { return totals_; }
  [[nodiscard]] const Num& gain(Index element) const { return gain_[element]; }
  [[nodiscard]] std::span<const Index> sets_of(Index element) const { return incidence_.sets_of(element); }

  /// Adds or drops the element, and calls `on_change(other)` where another's gain has changed. Returns its
  /// steps.
  template <class OnChange>
  Steps flip(Index element, const OnChange& on_change) {
    const bool adds = !has(element);
    if (adds) {
      totals_ += {gain_[element], system_.cost[element]};
      place_[element] = size_of(chosen_);
      push_in_steps(chosen_, element, interrupt_);
    } else {
      totals_ += {-gain_[element], -system_.cost[element]};
      swap_and_pop(element);
    }
    return update_neighbours(element, adds, on_change);
  }

 private:
  void swap_and_pop(Index element) {
    const Index last = chosen_.back();
    chosen_[place_[element]] = last;
    place_[last] = place_[element];
    place_[element] = no_index;
    chosen_.pop_back();
  }

  /// A set counts toward the gain of each member whose fellow members are all chosen.
  template <class OnChange>
  Steps update_neighbours(Index element, bool adds, const OnChange& on_change) {
    const auto sets = incidence_.sets_of(element);
    interrupt_.tick(4 * sets.size() + 20);
    for (const Index set : sets) {
      if (adds) missing_[set].erase(element);
      const XorSet others = missing_[set];
      if (!adds) missing_[set].insert(element);
      if (others.size() > 1) continue;
      const Num change = adds ? system_.weight[set] : -system_.weight[set];
      const Index last_missing = others.size() == 1 ? others.only() : no_index;
      const auto affected = last_missing == no_index ? system_.members(set) : std::span(&last_missing, 1);
      for (const Index other : affected) {
        if (other == element) continue;
        gain_[other] += change;
        on_change(other);
      }
    }
    return sets.size();
  }

  const Subsystem<Num>& system_;
  Interrupt& interrupt_;
  Incidence incidence_;
  Array<XorSet> missing_;  ///< of each set, its members that are not chosen
  Array<Num> gain_;
  Array<Index> chosen_;
  Array<Index> place_;  ///< of each chosen element, in that list
  WeightAndCost<Num> totals_;
};

}  // namespace densest::density
