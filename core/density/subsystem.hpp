// The working form of a set system, and the one operation that shrinks it.
#pragma once

#include <type_traits>

#include "core/density/set_system.hpp"
#include "core/support/number.hpp"

namespace densest::density {

/// What is left of a SetSystem after some elements were dropped or taken. Every set has two or more members.
template <class Num>
struct Subsystem : Sets<Num> {
  Array<Index> origin;  ///< of each element, its id in the SetSystem; rising
  Array<Num> bonus;     ///< of each element, the weight of the sets that hold it alone
  /// Of each membership, the fraction of the set's weight that the member bears; empty until balanced.
  /// It only chooses where a flow starts, so its rounding cannot reach an answer.
  Array<float> share;
};

template <class System>
inline constexpr bool is_whole = std::is_same_v<System, SetSystem>;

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
  if constexpr (is_whole<System>) {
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

/// What becomes of an element. The first two values are those of Flags, so a cut is a list of fates.
namespace fate {
inline constexpr std::uint8_t dropped = 0;  ///< it goes, and so does every set that holds it
inline constexpr std::uint8_t kept = 1;
inline constexpr std::uint8_t taken = 3;  ///< it goes, and its sets stay without it
}  // namespace fate

template <class Members>
[[nodiscard]] bool all_flagged(const Members& members, const Flags& flags) {
  std::uint8_t all = 1;
  for (const Index element : members) all &= flags[element];
  return all != 0;
}

/// Gives `result` the kept elements. Returns the new id of each element, or no_index.
template <class Num, class System>
[[nodiscard]] Array<Index> copy_kept_elements(const System& system, const Flags& fates,
                                              Subsystem<Num>& result, Interrupt& interrupt) {
  Array<Index> renamed(system.n_elements);
  const auto n_kept = static_cast<std::size_t>(std::ranges::count(fates, fate::kept));
  result.origin.reserve(n_kept);
  result.bonus.reserve(n_kept);
  for (Index element = 0; element < system.n_elements; ++element) {
    interrupt.tick();
    renamed[element] = fates[element] == fate::kept ? result.n_elements++ : no_index;
    if (fates[element] != fate::kept) continue;
    if constexpr (is_whole<System>) {
      result.origin.push_back(element);
    } else {
      result.origin.push_back(system.origin[element]);
    }
    result.bonus.push_back(bonus_of<Num>(system, element));
    if (!system.cost.all_one()) result.cost.values.push_back(cost_of<Num>(system, element));
  }

  return renamed;
}

/// The subsystem of the kept elements. Sets whose members are all taken vanish.
template <class Num, class System>
[[nodiscard]] Subsystem<Num> shrink(const System& system, const Flags& fates, Interrupt& interrupt) {
  Subsystem<Num> result;
  const Array<Index> renamed = copy_kept_elements(system, fates, result, interrupt);

  // The survivors are listed without a branch, which would be unpredictable.
  Array<Index> survivors(std::size_t{system.n_sets()} + 1);
  Index n_survivors = 0;
  std::size_t n_members = 0;
  system.sweep(
      [&](Index set, auto members) {
        const Index survives = all_flagged(members, fates) ? 1 : 0;
        survivors[n_survivors] = set;
        n_survivors += survives;
        n_members += survives * members.size();
      },
      interrupt);

  const float* shares = nullptr;
  if constexpr (!is_whole<System>) shares = system.share.empty() ? nullptr : system.share.data();
  result.start.reserve(std::size_t{n_survivors} + 1);
  if (!system.weight.all_one()) result.weight.values.reserve(n_survivors);
  resize_in_steps(result.member, n_members + 1, interrupt);
  if (shares != nullptr) resize_in_steps(result.share, n_members + 1, interrupt);
  Index end = 0;
  for (const Index set : std::span(survivors).first(n_survivors)) {
    const Index begin = end;
    interrupt.tick(system.members(set).size());
    for (Index at = system.start[set]; at < system.start[set + 1]; ++at) {
      const Index element = renamed[system.member[at]];
      result.member[end] = element;
      if (shares != nullptr) result.share[end] = shares[at];
      end += element != no_index ? 1 : 0;
    }
    if (end - begin == 1) {
      result.bonus[result.member[--end]] += weight_of<Num>(system, set);
    } else if (end > begin) {
      result.start.push_back(end);
      if (!system.weight.all_one()) result.weight.values.push_back(weight_of<Num>(system, set));
    }
  }
  result.member.resize(end);
  if (shares != nullptr) result.share.resize(end);
  return result;
}

/// The weight and cost of a subset.
template <class Num>
struct Totals {
  Num weight = 0;
  Num cost = 0;

  Totals& operator+=(const Totals& other) {
    weight += other.weight;
    cost += other.cost;
    return *this;
  }
  [[nodiscard]] bool denser_than(const Totals& other) const {
    return weight * other.cost > other.weight * cost;
  }
  [[nodiscard]] Ratio ratio() const { return {widen(weight), widen(cost)}; }
  [[nodiscard]] Totals reduced() const {
    const Ratio lowest = ratio().reduced();
    return {convert<Num>(lowest.numerator), convert<Num>(lowest.denominator)};
  }
};

/// Adds each element to the group `group_of(element)`, and each set to the lowest group among its members.
template <class Num, class System, class GroupOf>
[[nodiscard]] Array<Totals<Num>> totals_by_group(const System& system, Index n_groups,
                                                 const GroupOf& group_of, Interrupt& interrupt) {
  Array<Totals<Num>> totals(n_groups);
  for (Index element = 0; element < system.n_elements; ++element) {
    interrupt.tick();
    totals[group_of(element)] += {bonus_of<Num>(system, element), cost_of<Num>(system, element)};
  }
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
[[nodiscard]] Totals<Num> totals_of(const Subsystem<Num>& system, Interrupt& interrupt) {
  Totals<Num> totals;
  interrupt.tick(system.n_elements + system.weight.values.size());
  for (Index element = 0; element < system.n_elements; ++element) {
    totals += {system.bonus[element], system.cost[element]};
  }
  if (system.weight.all_one()) totals.weight += system.n_sets();
  for (const Num& weight : system.weight.values) totals.weight += weight;
  return totals;
}

}  // namespace densest::density
