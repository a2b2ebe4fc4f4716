// The working form of a set system, and its totals.
#pragma once

#include <array>
#include <type_traits>

#include "core/density/system/set_system.hpp"
#include "core/support/number.hpp"

namespace densest::density {

/// What is left of a SetSystem after some elements were dropped or taken. Every set has two or more members.
template <class Num>
struct Subsystem : Sets<Num> {
  Array<Index> origin;  ///< of each element, its id in the SetSystem; rising, but for locality.hpp
  Array<Num> bonus;     ///< of each element, the weight of the sets that hold it alone
  /// Of each membership, the part of the set's weight that the member takes; empty until shared out.
  /// Between trials only the proportions within a set count.
  Array<Num> share;

  [[nodiscard]] bool is_graph() const { return this->member.size() == std::size_t{2} * this->n_sets(); }

  /// Too few links to be anything else, if it is connected.
  [[nodiscard]] bool may_be_a_forest() const {
    return this->member.size() - this->n_sets() < this->n_elements;
  }

  /// The place in `member` of the first of `members`.
  template <class Members>
  [[nodiscard]] std::size_t place_of(const Members& members) const {
    return static_cast<std::size_t>(members.data() - this->member.data());
  }
};

template <class System>
inline constexpr bool is_input = std::is_same_v<System, SetSystem>;

template <class Num, class System>
[[nodiscard]] Num weight_of(const System& system, Index set) {
  return convert<Num>(system.weight[set]);
}

template <class Num, class System>
[[nodiscard]] Num cost_of(const System& system, Index element) {
  return convert<Num>(system.cost[element]);
}

template <class Num, class System>
[[nodiscard]] Num bonus_of(const System& system, [[maybe_unused]] Index element) {
  if constexpr (is_input<System>) {
    return 0;
  } else {
    return system.bonus[element];
  }
}

[[nodiscard]] inline Wide total_of(const Amounts<Int128>& amounts, Index count, Interrupt& interrupt) {
  if (amounts.all_one()) return count;
  Total sum;
  for (const Int128 amount : amounts.values) {
    interrupt.tick();
    sum.add(amount);
  }
  return sum.value();
}

/// A bound on every product of a weight and a cost that the solvers form.
[[nodiscard]] inline Wide product_bound(const SetSystem& system, Interrupt& interrupt) {
  return (total_of(system.weight, system.n_sets(), interrupt) + 1) *
         (total_of(system.cost, system.n_elements, interrupt) + 1);
}

/// For each element, the weight of the sets that hold it.
template <class Num, class System>
[[nodiscard]] Array<Num> degrees(const System& system, Interrupt& interrupt) {
  Array<Num> degree;
  if constexpr (is_input<System>) {
    resize_in_steps(degree, system.n_elements, interrupt);
  } else {
    degree = system.bonus;
  }
  if (system.weight.all_one()) {
    constexpr Index batch = 8;  // reading a few members ahead is three times as fast on sorted edges
    const Index n_batches = size_of(system.member) / batch;
    visit_in_steps(n_batches, interrupt, [&](Index at) {
      std::array<Index, batch> members;
      for (Index k = 0; k < batch; ++k) members[k] = system.member[std::size_t{at} * batch + k];
      for (const Index element : members) ++degree[element];
    });
    for (const Index element : std::span(system.member).subspan(n_batches * batch)) ++degree[element];
    return degree;
  }
  system.sweep(
      [&](Index set, auto members) {
        const Num weight = weight_of<Num>(system, set);
        for (const Index element : members) degree[element] += weight;
      },
      interrupt);
  return degree;
}

/// The weight and cost of a subset.
template <class Num>
struct WeightAndCost {
  Num weight = 0;
  Num cost = 0;

  WeightAndCost& operator+=(const WeightAndCost& other) {
    weight += other.weight;
    cost += other.cost;
    return *this;
  }
  [[nodiscard]] bool denser_than(const WeightAndCost& other) const {
    return weight * other.cost > other.weight * cost;
  }
  /// For choosing what to try, and never for a bound.
  [[nodiscard]] double real_density() const {
    return static_cast<double>(weight) / static_cast<double>(cost);
  }
  [[nodiscard]] Ratio ratio() const { return {widen(weight), widen(cost)}; }
  [[nodiscard]] WeightAndCost reduced() const {
    const Ratio lowest = ratio().reduced();
    return {convert<Num>(lowest.numerator), convert<Num>(lowest.denominator)};
  }
};

/// Adds each element to the group `group_of(element)`, and each set to the lowest group among its members.
template <class Num, class System, class GroupOf>
[[nodiscard]] Array<WeightAndCost<Num>> totals_by_group(const System& system, Index n_groups,
                                                        const GroupOf& group_of, Interrupt& interrupt) {
  Array<WeightAndCost<Num>> totals(n_groups);
  visit_in_steps(system.n_elements, interrupt, [&](Index element) {
    totals[group_of(element)] += {bonus_of<Num>(system, element), cost_of<Num>(system, element)};
  });
  system.sweep(
      [&](Index set, auto members) {
        Index lowest = no_index;
        for (const Index element : members) lowest = std::min<Index>(lowest, group_of(element));
        totals[lowest].weight += weight_of<Num>(system, set);
      },
      interrupt);
  return totals;
}

template <class Num>
[[nodiscard]] WeightAndCost<Num> totals_of(const Subsystem<Num>& system, Interrupt& interrupt) {
  WeightAndCost<Num> totals;
  visit_in_steps(system.n_elements, interrupt,
                 [&](Index element) { totals += {system.bonus[element], system.cost[element]}; });
  if (system.weight.all_one()) totals.weight += system.n_sets();
  visit_in_steps(size_of(system.weight.values), interrupt,
                 [&](Index set) { totals.weight += system.weight.values[set]; });
  return totals;
}

}  // namespace densest::density
