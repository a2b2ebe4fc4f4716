#pragma once

#include "core/density/system/set_system.hpp"

namespace densest::density {

/// Keeps the first of each member in each set, as a SetSystem requires.
inline void drop_repeated_members(SetSystem& system, Interrupt& interrupt) {
  Array<Index> last_set_of(system.n_elements, no_index);
  Index n_kept = 0;
  Index begin = 0;
  for (Index set = 0; set < system.n_sets(); ++set) {
    const Index end = system.start[set + 1];
    interrupt.tick(end - begin);
    if (end - begin == 2) {  // edges need no look-up
      const Index a = system.member[begin];
      const Index b = system.member[begin + 1];
      system.member[n_kept] = a;
      system.member[n_kept + 1] = b;
      n_kept += a != b ? 2 : 1;
    } else {
      // Every member is written, and the next overwrites it if it is a repeat.
      for (Index at = begin; at < end; ++at) {
        const Index element = system.member[at];
        system.member[n_kept] = element;
        n_kept += last_set_of[element] != set ? 1 : 0;
        last_set_of[element] = set;
      }
    }
    system.start[set + 1] = n_kept;
    begin = end;
  }
  system.member.resize(n_kept);
}

}  // namespace densest::density
