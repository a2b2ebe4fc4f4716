// Runs the network simplex to the optimum, on a contracted network for as long as its cycles are long.
//
// A store that holds stock for thousands of periods is a path of as many tree arcs, and each pivot would walk
// along it. So when the cycles have become long, the run stops, and goes on with those arcs contracted
// (contraction.hpp). That run stops in turn, at its own optimum or when its own cycles are long. The
// contracted arcs then rejoin the forest, and take the flows that balance their nodes. A few may pass a
// breakpoint or a limit, but every forest is a feasible basis, and later pivots mend them. On most networks
// the first run never stops.
//
// Invariant: only a run on the whole network can end the search, so a contraction never changes the least
// cost.
//
// Bound: each round contracts more warily and runs longer than the last, so the rounds end.
#pragma once

#include "core/flow/min_cost/network_simplex.hpp"
#include "core/support/shortcuts.hpp"

namespace densest::flow {

/// Starts from the flows in `state`, or from none, and from `forest`. That is empty, or spans each connected
/// part. Some flow within the limits must move all `supply`.
template <class Num>
void run_simplex(PenalisedArcs<Num> arcs, const Array<Num>& supply, Array<Index> forest,
                 PricedFlow<Num>& state, Interrupt& interrupt) {
  constexpr double growth = 1.3;
  const PivotRule rule =
      forest.empty() ? PivotRule::from_scratch(arcs, size_of(supply), interrupt) : PivotRule::from_a_forest();
  const Contraction<Num> whole(size_of(supply));
  CycleBudget budget;
  const auto run = [&](const Contraction<Num>& contraction, double n_arcs_on_cycles) {
    budget.renew(n_arcs_on_cycles);
    NetworkSimplex<Num> simplex(arcs, supply, contraction, forest, rule, state, interrupt);
    const bool is_optimal = simplex.run(budget);
    const bool is_last = is_optimal && &contraction == &whole;
    if (!is_last) forest = simplex.forest();
    return is_optimal;
  };
  // To set a run up costs about as much as its first budget.
  double allowed = is_on(Shortcut::contraction) ? 10.0 * size_of(arcs) : HUGE_VAL;
  double pushes_of_room = 4;
  bool is_optimal = run(whole, allowed);
  while (!is_optimal) {
    note_fired(Shortcut::contraction);
    const Contraction<Num> smaller(arcs, state, forest, pushes_of_room * budget.usual_push(), interrupt);
    const bool is_near_end = run(smaller, allowed);
    forest.insert(forest.end(), smaller.contracted_arcs().begin(), smaller.contracted_arcs().end());
    allowed *= growth;
    pushes_of_room *= is_near_end ? 2 : growth;
    // Far from the end, this run only finds the flows and prices for the next contraction.
    is_optimal = run(whole, is_near_end ? allowed : 0);
  }
}

}  // namespace densest::flow
