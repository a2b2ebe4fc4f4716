// Pruning by degree: drops elements that no densest subset can hold.
//
// Invariant: in a densest subset, the sets inside that hold an element weigh at least the optimum times its
// cost; if not, removing it would raise the density. An element's degree is no less than that weight, and a
// floor is no more than the optimum. So an element whose degree is below the floor times its cost may go.
//
// Bound: every round but the last drops a sixteenth, and the last has at most 33 sweeps.
//
// Source: Fang, Yu, Cheng, Lakshmanan and Lin, "Efficient algorithms for densest subgraph discovery", VLDB
// 2019.
#pragma once

#include "core/density/pruning/lower_bound.hpp"
#include "core/density/system/restrict.hpp"

namespace densest::density {

/// The test above. Ties pass, so the largest optimum stays.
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
  // The round in which each element goes. There are at most 33, as their sizes halve.
  Array<std::uint8_t> round_of = std::move(kept);
  visit_in_steps(system.n_elements, interrupt,
                 [round = round_of.data()](Index at) { round[at] = round[at] != 0 ? never : 0; });
  for (Index round = 0, n_gone = no_index; n_going > 0 && n_going <= n_gone / 2; ++round) {
    n_gone = n_going;
    n_going = 0;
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
  visit_in_steps(system.n_elements, interrupt,
                 [round = round_of.data()](Index at) { round[at] = round[at] == never ? 1 : 0; });
  kept = std::move(round_of);
}

struct PruningRound {
  Flags kept;
  bool is_last;  ///< another round would not pay
};

/// The one pruning loop. `round_on(system)` gives a PruningRound.
template <class Num, class RoundOn>
void prune_in_rounds(Subsystem<Num>& system, const RoundOn& round_on, Interrupt& interrupt) {
  for (bool done = false; !done;) {
    const PruningRound round = round_on(system);
    keep_only(system, round.kept, interrupt);
    done = round.is_last;
  }
}

/// A round at a fixed floor. The last drops nothing.
template <class Num>
[[nodiscard]] PruningRound round_at(const Subsystem<Num>& system, const WeightAndCost<Num>& floor,
                                    Interrupt& interrupt) {
  Flags kept = able_to_reach(system, degrees<Num>(system, interrupt), floor, interrupt);
  if (repays_a_copy(kept)) return {std::move(kept), false};
  return {Fates(system.n_elements, fate::kept), true};
}

/// A round at the lower bound, which it first tries to raise if it `offers`. The last peels.
template <class Num, class System>
[[nodiscard]] PruningRound round_at_bound(const System& system, LowerBound<Num>& lower_bound, bool offers,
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
  const auto round_on = [&](const Subsystem<Num>& rest) {
    return round_at_bound(rest, lower_bound, rest.share.empty(), interrupt);
  };
  prune_in_rounds(system, round_on, interrupt);
}

/// A pruned copy of `system`.
template <class Num, class System>
[[nodiscard]] Subsystem<Num> core_of(const System& system, LowerBound<Num>& lower_bound,
                                     Interrupt& interrupt) {
  const PruningRound round = round_at_bound(system, lower_bound, true, interrupt);
  Subsystem<Num> core = restricted<Num>(system, round.kept, interrupt);
  if (!round.is_last) prune(core, lower_bound, interrupt);
  return core;
}

}  // namespace densest::density
