#include "core/density/budget.hpp"

#include "core/density/sizing.hpp"

namespace densest {

BoundedGroup densest_budget(const SetSystem& system, const Wide& budget, const Precedes& precedes,
                            const SearchOptions& options, Interrupt& interrupt) {
  return density::Sizing(system, Flags(system.n_elements), precedes)
      .within_budget(budget, options, interrupt);
}

Wide cost_in_sets(const SetSystem& system, Interrupt& interrupt) {
  return density::Sizing(system, Flags(system.n_elements), {}).greatest_cost(interrupt);
}

BoundedGroup densest_at_least(const SetSystem& system, const Wide& min_cost, const Precedes& precedes,
                              const SearchOptions& options, Interrupt& interrupt) {
  return density::Sizing(system, Flags(system.n_elements), precedes).at_least(min_cost, options, interrupt);
}

}  // namespace densest
