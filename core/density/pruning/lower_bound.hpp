// Lower bounds on the optimum: the densities of subsets that are likely to be good.
//
// Invariant: the bound is the exact density of some subset, however that subset was guessed.
//
// Bound: each way to offer subsets takes a sweep or two, and tries thousands at once.
#pragma once

#include "core/density/pruning/score_levels.hpp"
#include "core/density/system/restrict.hpp"
#include "core/support/parts.hpp"

namespace densest::density {

/// The greatest density that some subset is known to reach.
template <class Num>
struct LowerBound {
  /// Of the elements that every subset must hold. They are not in the subsystem.
  WeightAndCost<Num> included;
  WeightAndCost<Num> best = {0, 1};  ///< counts `included`

  void offer(WeightAndCost<Num> subset) {
    subset += included;
    if (subset.denser_than(best)) best = subset;
  }
};

/// Offers the elements from each level up. Returns the level at which they were densest.
template <class Num, class System>
Index offer_top_levels(const System& system, const ScoreLevels& levels, LowerBound<Num>& lower_bound,
                       Interrupt& interrupt) {
  const auto totals = totals_by_group<Num>(
      system, levels.count, [&](Index element) { return levels.level_of[element]; }, interrupt);
  WeightAndCost<Num> above;
  WeightAndCost<Num> densest{0, 1};
  Index densest_level = 0;
  for (Index level = levels.count; level-- > 0;) {
    if (totals[level].cost == 0) continue;
    above += totals[level];
    lower_bound.offer(above);
    if (densest.denser_than(above)) continue;
    densest = above;
    densest_level = level;
  }
  return densest_level;
}

/// Offers the elements of the highest degrees for their cost.
template <class Num, class System>
void offer_top_degrees(const System& system, const Array<Num>& degree, LowerBound<Num>& lower_bound,
                       Interrupt& interrupt) {
  const auto score_of = [&](Index element) {
    const auto score = static_cast<double>(degree[element]);
    return system.cost.all_one() ? score : score / static_cast<double>(cost_of<Num>(system, element));
  };
  offer_top_levels(system, levels_by(system.n_elements, score_of, interrupt), lower_bound, interrupt);
}

/// The sets in the order in which their last members join, as a threshold falls through the levels.
template <class Num>
[[nodiscard]] Array<Index> sets_by_level(const Subsystem<Num>& system, Index n_levels,
                                         const Array<std::uint16_t>& level_of, Interrupt& interrupt) {
  Array<std::uint16_t> level_of_set;
  resize_in_steps(level_of_set, system.n_sets(), interrupt);
  Array<Index> place(n_levels);
  system.sweep(
      [&](Index set, auto members) {
        std::uint16_t lowest = UINT16_MAX;
        for (const Index element : members) lowest = std::min(lowest, level_of[element]);
        level_of_set[set] = lowest;
        ++place[lowest];
      },
      interrupt);
  std::exclusive_scan(place.rbegin(), place.rend(), place.rbegin(), Index{0});
  Array<Index> sets;
  resize_in_steps(sets, system.n_sets(), interrupt);
  visit_in_steps(system.n_sets(), interrupt, [&](Index set) {
    Index& next = place[level_of_set[set]];
    sets[next] = set;
    ++next;
  });
  return sets;
}

/// The lowest positive level from which there are at most `most` elements, and how many there are.
[[nodiscard]] inline std::pair<Index, Index> top_levels(const ScoreLevels& levels, Index most,
                                                        Interrupt& interrupt) {
  Array<Index> n_at(levels.count);
  visit_in_steps(size_of(levels.level_of), interrupt,
                 [&](Index element) { ++n_at[levels.level_of[element]]; });
  Index floor = levels.count;
  Index count = 0;
  while (floor > levels.first_positive && count + n_at[floor - 1] <= most) {
    --floor;
    count += n_at[floor];
  }
  return {floor, count};
}

/// Offers each connected part of the elements from each level up, as the sets join them. Joining is slow,
/// and a large part is much like a whole level, so only the top elements take part.
template <class Num>
void offer_top_parts(const Subsystem<Num>& whole, const ScoreLevels& levels, LowerBound<Num>& lower_bound,
                     Interrupt& interrupt) {
  const Index most = std::max({whole.n_elements / 8, whole.n_sets() / 32, Index{64}});
  const auto [floor, n_top] = top_levels(levels, most, interrupt);
  if (n_top == 0) return;
  Flags is_top(whole.n_elements);
  Array<std::uint16_t> level_of;
  level_of.reserve(n_top);
  visit_in_steps(whole.n_elements, interrupt, [&, lowest = floor](Index element) {
    if (levels.level_of[element] < lowest) return;
    is_top[element] = 1;
    level_of.push_back(levels.level_of[element]);
  });
  const Subsystem<Num> system = restricted<Num>(whole, is_top, interrupt);

  DisjointSets parts(system.n_elements);
  Array<WeightAndCost<Num>> totals;
  resize_in_steps(totals, system.n_elements, interrupt);
  visit_in_steps(system.n_elements, interrupt,
                 [&](Index element) { totals[element] = {system.bonus[element], system.cost[element]}; });
  for (const Index set : sets_by_level(system, levels.count, level_of, interrupt)) {
    const auto members = system.members(set);
    interrupt.tick(4 * members.size());
    Index root = parts.root_of(members[0]);
    WeightAndCost<Num> joined = totals[root];
    joined.weight += system.weight[set];
    for (const Index element : members.subspan(1)) {
      const Index other = parts.root_of(element);
      if (other == root) continue;
      joined += totals[other];
      root = parts.link(root, other);
    }
    totals[root] = joined;
    lower_bound.offer(joined);
  }
}

template <class System>
[[nodiscard]] Parts parts_of(const System& system, Interrupt& interrupt) {
  const auto for_each_link = [&](const auto& join) {
    system.sweep(
        [&](Index /*set*/, auto members) {
          for (const Index element : members.subspan(1)) join(members[0], element);
        },
        interrupt);
  };
  return connected_parts(system.n_elements, for_each_link, interrupt);
}

/// Offers each connected part.
template <class Num>
void offer_parts(const Subsystem<Num>& system, LowerBound<Num>& lower_bound, Interrupt& interrupt) {
  const Parts parts = parts_of(system, interrupt);
  const auto part_of = [&](Index element) { return parts.part_of[element]; };
  for (const auto& part : totals_by_group<Num>(system, parts.count, part_of, interrupt))
    lower_bound.offer(part);
}

}  // namespace densest::density
