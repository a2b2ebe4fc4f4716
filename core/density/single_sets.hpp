// The sets of one member. They let a single element be densest, which is seldom what a user hopes for.
#pragma once

#include "core/density/system/set_system.hpp"
#include "core/support/number.hpp"

namespace densest::density {

struct SingleSets {
  Index count = 0;
  Index best = no_index;  ///< the element that is densest by them alone; the first of those that tie
  Ratio density;          ///< of that element
};

[[nodiscard]] SingleSets single_sets(const SetSystem& system, const Precedes& precedes, Interrupt& interrupt);

}  // namespace densest::density
