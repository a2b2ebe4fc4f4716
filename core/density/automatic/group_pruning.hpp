// Pruning by shares: drops a whole group of elements, each of which might pass the test of its degree.
//
// Invariant: charge every set that touches the group wholly to its members in the group. If each of those
// still has a load below the trial density times its cost, then removing them raises the gain of any subset
// that holds some. The trial density is at most the optimum, so no densest subset holds one.
//
// Bound: a sweep for each try, and the tries end unless each adds a quarter as many as the last.
#pragma once

#include "core/density/shares/shares.hpp"
#include "core/density/system/restrict.hpp"

namespace densest::density {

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

/// Flags more of `kept` until the rest may go, and returns true; or gives up where the flags keep spreading.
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
