// The core number of an element: the greatest k for which some subset holds it in which the sets inside that
// hold each member weigh at least k times its cost.
#pragma once

#include "core/density/system/set_system.hpp"
#include "core/support/number.hpp"

namespace densest {

/// A shell is the elements of one core number.
struct Cores {
  Array<Index> shell_of;  ///< of each element; the core numbers rise with the shells
  Index n_shells = 0;
  WideArray weight;  ///< of each shell: its core number is this over `cost`
  WideArray cost;

  [[nodiscard]] Ratio number(Index shell) const { return {weight[shell], cost[shell]}; }
};

/// An element in no set has the core number 0.
[[nodiscard]] Cores densest_cores(const SetSystem& system, Interrupt& interrupt);

}  // namespace densest
