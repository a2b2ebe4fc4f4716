// Lower bounds on the optimum, and the pruning that they allow. All of it is sequential sweeps.
#pragma once

#include <algorithm>
#include <bit>

#include "core/density/subsystem.hpp"
#include "core/support/parts.hpp"

namespace densest::density {

/// The greatest density attained so far.
template <class Num>
struct Incumbent {
  Totals<Num> included;       ///< of the elements that every subset must hold; they are not in the subsystem
  Totals<Num> best = {0, 1};  ///< counts `included`

  void offer(Totals<Num> subset) {
    subset += included;
    if (subset.denser_than(best)) best = subset;
  }
};

/// For each element, the weight of the sets that hold it.
template <class Num, class System>
[[nodiscard]] Array<Num> degrees(const System& system, Interrupt& interrupt) {
  Array<Num> degree;
  if constexpr (is_whole<System>) {
    resize_in_steps(degree, system.n_elements, interrupt);
  } else {
    degree = system.bonus;
  }
  if (system.weight.all_one()) {
    constexpr std::size_t step = 4096;
    for (std::size_t at = 0; at < system.member.size(); at += step) {
      const auto block = std::span(system.member).subspan(at, std::min(step, system.member.size() - at));
      interrupt.tick(block.size());
      for (const Index element : block) ++degree[element];
    }
    return degree;
  }
  for (Index set = 0; set < system.n_sets(); ++set) {
    interrupt.tick(system.members(set).size());
    const Num weight = weight_of<Num>(system, set);
    for (const Index element : system.members(set)) degree[element] += weight;
  }
  return degree;
}

/// Offers the elements of the highest scores, for up to 4,096 thresholds at once. The score of an element
/// is `amount` over its cost. Scores only choose the subsets; their densities are exact.
template <class Num, class System, class Amount>
void offer_top_scores(const System& system, const Array<Amount>& amount, Incumbent<Num>& incumbent,
                      Interrupt& interrupt) {
  if (system.n_elements == 0) return;
  // The bits of a positive float rise with its value, about as its logarithm does.
  Array<std::uint32_t> score(system.n_elements);
  std::uint32_t least = UINT32_MAX;
  std::uint32_t most = 0;
  for (Index element = 0; element < system.n_elements; ++element) {
    interrupt.tick();
    auto ratio = static_cast<double>(amount[element]);
    if (!system.cost.all_one()) ratio /= static_cast<double>(cost_of<Num>(system, element));
    score[element] = std::bit_cast<std::uint32_t>(static_cast<float>(std::clamp(ratio, 0.0, 1e38)));
    if (score[element] != 0) least = std::min(least, score[element]);
    most = std::max(most, score[element]);
  }
  least = std::min(least, most);
  const int level_bits = std::min(12, static_cast<int>(std::bit_width(system.n_elements)) + 2);
  const int shift = std::max(0, static_cast<int>(std::bit_width(most - least)) - level_bits);
  Array<std::uint16_t> level(system.n_elements);
  for (Index element = 0; element < system.n_elements; ++element) {
    level[element] = static_cast<std::uint16_t>((std::max(score[element], least) - least) >> shift);
  }
  release(score);
  const auto totals = totals_by_group<Num>(
      system, ((most - least) >> shift) + 1, [&](Index element) { return level[element]; }, interrupt);
  Totals<Num> above;
  for (auto group = totals.rbegin(); group != totals.rend(); ++group) {
    if (group->cost != 0) incumbent.offer(above += *group);
  }
}

template <class System>
[[nodiscard]] Parts parts_of(const System& system, Interrupt& interrupt) {
  const auto for_each_link = [&](const auto& join) {
    for (Index set = 0; set < system.n_sets(); ++set) {
      const auto members = system.members(set);
      for (const Index element : members.subspan(1)) join(members[0], element);
    }
  };
  return connected_parts(system.n_elements, for_each_link, interrupt);
}

/// Offers each connected part.
template <class Num>
void offer_parts(const Subsystem<Num>& system, Incumbent<Num>& incumbent, Interrupt& interrupt) {
  const Parts parts = parts_of(system, interrupt);
  const auto part_of = [&](Index element) { return parts.part_of[element]; };
  for (const auto& part : totals_by_group<Num>(system, parts.count, part_of, interrupt))
    incumbent.offer(part);
}

/// Flags the elements whose degree is at least `floor` times their cost. No other is in a densest subset
/// of density `floor` or more: removing it would raise the density. Ties stay, so the largest optimum does.
template <class Num, class System>
[[nodiscard]] Flags reaching(const System& system, const Array<Num>& degree, const Totals<Num>& floor,
                             Interrupt& interrupt) {
  Flags kept(system.n_elements);
  for (Index element = 0; element < system.n_elements; ++element) {
    interrupt.tick();
    const bool reaches = degree[element] * floor.cost >= floor.weight * cost_of<Num>(system, element);
    kept[element] = reaches && degree[element] > 0 ? 1 : 0;
  }
  return kept;
}

/// Whether dropping the unflagged elements repays a sweep. Stopping when it does not makes the sizes of
/// the sweeps fall geometrically; a flow removes what they leave.
[[nodiscard]] inline bool repays_a_sweep(const Flags& kept) {
  return static_cast<std::size_t>(std::ranges::count(kept, 0)) * 16 > kept.size();
}

/// Removes elements that no densest subset holds, for as long as that pays.
template <class Num>
void prune(Subsystem<Num>& system, Incumbent<Num>& incumbent, Interrupt& interrupt) {
  while (true) {
    const Array<Num> degree = degrees<Num>(system, interrupt);
    if (system.share.empty()) offer_top_scores(system, degree, incumbent, interrupt);
    const Flags kept = reaching(system, degree, incumbent.best, interrupt);
    if (!repays_a_sweep(kept)) return;
    system = shrink<Num>(system, kept, interrupt);
  }
}

/// A pruned copy of `system`.
template <class Num, class System>
[[nodiscard]] Subsystem<Num> core_of(const System& system, Incumbent<Num>& incumbent, Interrupt& interrupt) {
  Array<Num> degree = degrees<Num>(system, interrupt);
  offer_top_scores(system, degree, incumbent, interrupt);
  const Flags kept = reaching(system, degree, incumbent.best, interrupt);
  release(degree);
  Subsystem<Num> core = shrink<Num>(system, kept, interrupt);
  if (repays_a_sweep(kept)) prune(core, incumbent, interrupt);
  return core;
}

}  // namespace densest::density
