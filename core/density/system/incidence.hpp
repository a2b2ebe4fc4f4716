// The sets that hold each element.
#pragma once

#include "core/density/system/set_system.hpp"

namespace densest::density {

class Incidence {
 public:
  template <class Amount>
  Incidence(const Sets<Amount>& system, Interrupt& interrupt) {
    // A counting sort. Counts stand two places on, so that filling a list moves its start to where it
    // belongs.
    resize_in_steps(start_, std::size_t{system.n_elements} + 2, interrupt);
    visit_in_steps(size_of(system.member), interrupt, [&](Index at) { ++start_[system.member[at] + 2]; });
    visit_in_steps(system.n_elements, interrupt,
                   [&](Index element) { start_[element + 2] += start_[element + 1]; });
    resize_in_steps(sets_, system.member.size(), interrupt);
    system.sweep(
        [&](Index set, auto members) {
          for (const Index element : members) {
            Index& next = start_[element + 1];
            sets_[next] = set;
            ++next;
          }
        },
        interrupt);
  }

  [[nodiscard]] std::span<const Index> sets_of(Index element) const {
    return {sets_.data() + start_[element], sets_.data() + start_[element + 1]};
  }

 private:
  Array<Index> start_;
  Array<Index> sets_;
};

}  // namespace densest::density
