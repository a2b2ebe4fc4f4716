// Groups of a chosen size. Both problems are NP-hard, so each answer comes with a proven bound.
#pragma once

#include "core/density/densest.hpp"

namespace densest {

struct SearchOptions {
  /// Scales the steps of the search. At 0 there is no branching, and more never gives a worse answer or
  /// bound.
  double effort = 1;
  unsigned threads = 1;
};

/// It depends on the order `precedes`, and not on how the sets and elements are numbered.
struct BoundedGroup {
  Group group;
  Ratio bound;            ///< no subset does better
  bool is_proved = true;  ///< the group attains the bound
};

/// The subset of cost at most `budget` with the greatest weight inside. Each of its elements is in a set
/// inside. Throws std::invalid_argument if the budget is negative.
[[nodiscard]] BoundedGroup densest_budget(const SetSystem& system, const Wide& budget,
                                          const Precedes& precedes, const SearchOptions& options,
                                          Interrupt& interrupt);

/// The cost of all elements that are in some set.
[[nodiscard]] Wide cost_in_sets(const SetSystem& system, Interrupt& interrupt);

/// The densest subset of cost at least `min_cost`. Throws std::invalid_argument if that is above
/// `cost_in_sets`.
[[nodiscard]] BoundedGroup densest_at_least(const SetSystem& system, const Wide& min_cost,
                                            const Precedes& precedes, const SearchOptions& options,
                                            Interrupt& interrupt);

}  // namespace densest
