// Contracts the elements that a flow shows to belong together.
//
// After a cut at some density, let G be the gain of the subset that it chose. That holds all the excess and
// no deficit, so the gain of any subset is at most G, less the shares that its elements have in sets that
// leave it. A densest subset gains at least 0. So if it holds an element whose share of a set is above G, it
// holds that whole set, and two members that both have such a share are in it together or not at all.
//
// Near the end of Newton's method G is a small part of one set's weight. Nearly all of a mesh then becomes
// one cluster, and only its fringe is left to decide.
//
// Bound: two sweeps.
#pragma once

#include "core/density/shares/shares.hpp"
#include "core/support/parts.hpp"

namespace densest::density {

/// Joins the members of each set that have a share above `gain`.
template <class Num>
[[nodiscard]] Parts clusters_of(const Subsystem<Num>& system, const Num& gain, Interrupt& interrupt) {
  const auto for_each_link = [&](const auto& join) {
    system.sweep(
        [&](Index /*set*/, auto members) {
          const auto shares = shares_of(system, members);
          Index last = no_index;
          for (std::size_t at = 0; at < members.size(); ++at) {
            if (shares[at] <= gain) continue;
            if (last != no_index) join(last, members[at]);
            last = members[at];
          }
        },
        interrupt);
  };
  return connected_parts(system.n_elements, for_each_link, interrupt);
}

/// A system with an element for each cluster, whose subsets have the totals of the clusters that they stand
/// for. A cluster has the sum of its elements' shares, so the flow goes on from where it was.
template <class Num>
[[nodiscard]] Subsystem<Num> contracted(const Subsystem<Num>& system, const Parts& clusters,
                                        Interrupt& interrupt) {
  Subsystem<Num> result;
  result.n_elements = clusters.count;
  result.origin = ids_below(clusters.count);
  resize_in_steps(result.bonus, clusters.count, interrupt);
  resize_in_steps(result.cost.values, clusters.count, interrupt);
  visit_in_steps(system.n_elements, interrupt, [&](Index element) {
    result.bonus[clusters.part_of[element]] += system.bonus[element];
    result.cost.values[clusters.part_of[element]] += system.cost[element];
  });
  Array<Index> last_place_of(clusters.count, no_index);
  const auto add_set = [&](Index set, std::span<const Index> members) {
    for (std::size_t at = 0; at < members.size(); ++at) {
      const Index cluster = clusters.part_of[members[at]];
      Index& place = last_place_of[cluster];
      if (place == no_index || place < result.start.back()) {
        place = size_of(result.member);
        push_in_steps(result.member, cluster, interrupt);
        push_in_steps(result.share, 0, interrupt);
      }
      result.share[place] += shares_of(system, members)[at];
    }
    push_in_steps(result.start, size_of(result.member), interrupt);
    push_in_steps(result.weight.values, system.weight[set], interrupt);
  };
  system.sweep(
      [&](Index set, auto members) {
        const Index cluster = clusters.part_of[members[0]];
        const auto is_in_it = [&](Index element) { return clusters.part_of[element] == cluster; };
        if (std::ranges::all_of(members.subspan(1), is_in_it)) {
          result.bonus[cluster] += system.weight[set];
        } else {
          add_set(set, members);
        }
      },
      interrupt);
  return result;
}

}  // namespace densest::density
