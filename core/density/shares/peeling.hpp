// A start for the shares of a graph that grew by attachment, where each new vertex brought k edges.
//
// Such a graph has a density just below k, and no degree below k, so nothing prunes. Peeling undoes its
// growth: in each round, every element with at most k sets takes them all, and leaves. That loads nearly all
// elements alike, and the little excess that is left can follow the sets to the oldest elements. Balancing
// would instead leave small excesses and deficits everywhere, which a flow is slow to match.
//
// A grid can be peeled too, but only a few corners at a time, and the excess would have as far to go. So
// peeling gives up after any round that takes few of the sets that remain.
//
// Bound: O(memberships), as the sets that remain fall geometrically.
#pragma once

#include <cmath>

#include "core/density/shares/shares.hpp"

namespace densest::density {

/// If an unweighted `system` peels quickly, this fills its shares with proportions, and returns the sets in
/// the order in which they were taken. Otherwise it returns none.
template <class Num>
[[nodiscard]] Array<Index> share_by_peeling(Subsystem<Num>& system, Interrupt& interrupt) {
  constexpr double most_overload = 0.1;      // in sets: how far k may lie above the density
  constexpr std::size_t slowest_round = 32;  // it takes one in so many of the sets that remain
  constexpr std::size_t small_rest = 256;    // one set in so many may stay, and is shared evenly
  const double density = system.n_sets() / (system.n_elements + 0.5);
  const auto most_load = static_cast<Index>(std::ceil(density));
  if (!system.weight.all_one() || !system.cost.all_one() || most_load > density + most_overload) return {};

  Array<Num> degree = degrees<Num>(system, interrupt);
  const auto is_light = [&](Index element) { return degree[element] <= most_load; };
  const auto n_light = static_cast<std::size_t>(
      std::ranges::count_if(degree, [&](const Num& each) { return each <= most_load; }));
  if (n_light * slowest_round < system.n_elements) return {};

  Array<Num> share;
  resize_in_steps(share, system.member.size(), interrupt);
  Array<Index> remaining = ids_below(system.n_sets());
  Array<Index> taken;
  taken.reserve(system.n_sets());
  Array<Index> relieved;  // their degrees fall only after the round, so that rounds measure the depth
  while (remaining.size() * small_rest > system.n_sets()) {
    const std::size_t n_taken = std::erase_if(remaining, [&](Index set) {
      const auto members = system.members(set);
      interrupt.tick(members.size());
      const auto taker = std::ranges::find_if(members, is_light);
      if (taker == members.end()) return false;
      share[system.start[set] + (taker - members.begin())] = 1;
      taken.push_back(set);
      for (const Index element : members) {
        if (element != *taker) push_in_steps(relieved, element, interrupt);
      }
      return true;
    });
    if (n_taken * slowest_round < remaining.size()) return {};
    visit_in_steps(size_of(relieved), interrupt, [&](Index at) { degree[relieved[at]] -= 1; });
    relieved.clear();
  }
  system.share = std::move(share);
  return taken;
}

/// Each taker in turn hands its excess to another member of its sets, which was peeled later.
template <class Num>
void pass_excess_on(Subsystem<Num>& system, const Array<Index>& taken, Array<Num>& excess,
                    Interrupt& interrupt) {
  visit_in_steps(size_of(taken), interrupt, [&](Index at) {
    const auto members = system.members(taken[at]);
    const auto shares = shares_of(system, members);
    const auto taker = static_cast<std::size_t>(std::ranges::max_element(shares) - shares.begin());
    const std::size_t other = taker == 0 ? 1 : 0;
    const Num moved = std::clamp<Num>(excess[members[taker]], 0, shares[taker]);
    shares[taker] -= moved;
    excess[members[taker]] -= moved;
    shares[other] += moved;
    excess[members[other]] += moved;
  });
}

}  // namespace densest::density
