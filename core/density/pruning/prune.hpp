// The pruning that a lower bound on the optimum allows. All of it is sequential sweeps.
#pragma once

#include "core/density/pruning/lower_bound.hpp"
#include "core/density/shares/shares.hpp"
#include "core/density/system/restrict.hpp"

namespace densest::density {

/// An element that fails this is in no densest subset of density `floor` or more: removing it would raise the
/// density. Ties pass, so the largest optimum stays.
template <class Num>
[[nodiscard]] bool reaches(const Num& degree, const Num& cost, const WeightAndCost<Num>& floor) {
  return degree * floor.cost >= std::max<Num>(1, floor.weight * cost);
}

template <class Num, class System>
[[nodiscard]] Flags able_to_reach(const System& system, const Array<Num>& degree,
                                  const WeightAndCost<Num>& floor, Interrupt& interrupt) {
  Flags kept(system.n_elements);
  visit_in_steps(system.n_elements, interrupt, [&, floor, flag = kept.data()](Index element) {
    flag[element] = reaches(degree[element], cost_of<Num>(system, element), floor) ? 1 : 0;
  });
  return kept;
}

/// Whether dropping the unflagged elements repays a copy. Stopping when it does not makes the sizes of
/// the sweeps fall geometrically; a flow removes what they leave.
[[nodiscard]] inline bool repays_a_copy(const Flags& kept) {
  return std::size_t{count_of(kept, 0)} * 16 > kept.size();
}

/// Unflags more elements as the unflagged ones take their sets away, for as long as that dies down fast.
/// On a well-mixed system what is left is often the answer.
template <class Num, class System>
void peel(const System& system, Array<Num>& degree, const WeightAndCost<Num>& floor, Flags& kept,
          Interrupt& interrupt) {
  constexpr std::uint8_t never = UINT8_MAX;
  Index n_going = count_of(kept, 0);
  if (n_going == 0) return;
  Flags& round_of = kept;  // in which each element goes; there are at most 33, as their sizes halve
  for (std::uint8_t& round : round_of) round = round != 0 ? never : 0;
  for (Index round = 0, n_gone = no_index; n_going > 0 && n_going <= n_gone / 2; ++round) {
    n_gone = std::exchange(n_going, 0);
    const auto take_away = [&](Index set) {
      for (const Index element : system.members(set)) {
        degree[element] -= weight_of<Num>(system, set);
        if (round_of[element] != never || reaches(degree[element], cost_of<Num>(system, element), floor))
          continue;
        round_of[element] = static_cast<std::uint8_t>(round + 1);
        ++n_going;
      }
    };
    system.sweep(
        [&, round, round_at = round_of.data()](Index set, auto members) {
          Index first = never;
          for (const Index element : members) first = std::min<Index>(first, round_at[element]);
          if (first == round) [[unlikely]]
            take_away(set);
        },
        interrupt);
  }
  for (std::uint8_t& round : round_of) round = round == never ? 1 : 0;
}

struct Pruning {
  Flags kept;
  bool is_last;  ///< another round would not pay
};

template <class Num, class System>
[[nodiscard]] Pruning round_of_pruning(const System& system, LowerBound<Num>& lower_bound, bool offers,
                                       Interrupt& interrupt) {
  Array<Num> degree = degrees<Num>(system, interrupt);
  if (offers) offer_top_degrees(system, degree, lower_bound, interrupt);
  Flags kept = able_to_reach(system, degree, lower_bound.best, interrupt);
  const bool is_last = !repays_a_copy(kept);
  if (is_last) peel(system, degree, lower_bound.best, kept, interrupt);
  return {std::move(kept), is_last};
}

/// Removes elements that no densest subset holds, for as long as that pays.
template <class Num>
void prune(Subsystem<Num>& system, LowerBound<Num>& lower_bound, Interrupt& interrupt) {
  for (bool done = false; !done;) {
    const Pruning round = round_of_pruning(system, lower_bound, system.share.empty(), interrupt);
    keep_only(system, round.kept, interrupt);
    done = round.is_last;
  }
}

/// A pruned copy of `system`.
template <class Num, class System>
[[nodiscard]] Subsystem<Num> core_of(const System& system, LowerBound<Num>& lower_bound,
                                     Interrupt& interrupt) {
  const Pruning round = round_of_pruning(system, lower_bound, true, interrupt);
  Subsystem<Num> core = restricted<Num>(system, round.kept, interrupt);
  if (!round.is_last) prune(core, lower_bound, interrupt);
  return core;
}

/// The excesses, if each set that has an unflagged member handed it the shares of its flagged ones.
template <class Num>
[[nodiscard]] Array<Num> after_handing_over(const Subsystem<Num>& system, Array<Num> excess,
                                            const Flags& kept, Interrupt& interrupt) {
  system.sweep(
      [&](Index /*set*/, auto members) {
        if (members.size() == 2 && kept[members[0]] == kept[members[1]]) return;
        const auto shares = shares_of(system, members);
        Num handed = 0;
        Index receiver = no_index;
        for (std::size_t at = 0; at < members.size(); ++at) {
          handed += shares[at] * kept[members[at]];
          receiver = kept[members[at]] != 0 ? receiver : members[at];
        }
        if (receiver != no_index) excess[receiver] += handed;
      },
      interrupt);
  return excess;
}

/// Pruning for a group: if the unflagged elements can bear every set that touches them, and each still has a
/// deficit, then none is in a densest subset. Flags more of `kept` until that holds, and returns true; or
/// gives up where the flags keep spreading.
template <class Num>
[[nodiscard]] bool grow_until_rest_is_droppable(const Subsystem<Num>& system, const Array<Num>& excess,
                                                Flags& kept, Interrupt& interrupt) {
  for (Index n_left = count_of(kept, 0), n_added = n_left; n_added > 0;) {
    const Array<Num> load = after_handing_over(system, excess, kept, interrupt);
    visit_in_steps(system.n_elements, interrupt,
                   [&](Index element) { kept[element] |= load[element] >= 0 ? 1 : 0; });
    const Index added = n_left - count_of(kept, 0);
    if (added > n_added / 4 + 2 || added >= n_added) return false;
    n_left -= added;
    n_added = added;
  }
  return true;
}

}  // namespace densest::density
