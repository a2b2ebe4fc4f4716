// Method 'auto': Newton steps on a core that only gets smaller, each flow starting where the last one ended.
// docs/method_auto.md works through an example.
//
// Problem: the largest subset of the greatest density. The gain of a subset at L is its weight less L times
// its cost.
//
// Invariant: the core holds that subset. Gain is supermodular, so the largest subset of the greatest gain
// only loses elements as L rises; at the optimum it is the answer. So after a cut at a lower bound, all
// outside it may go. A cut at any higher density at which some subset gains will do as well. A step that
// finds nothing denser was at the optimum (Lemma 3.1 of the paper).
//
// Bound: every step but the last drops an element, and takes at most three cuts. In practice one to three
// steps do. Those after a cut that gained very little run on a contracted core (clusters.hpp).
//
// Certificate: tests/certificates/density.hpp.
#pragma once

#include "core/density/automatic/tuning.hpp"
#include "core/density/pruning/prune.hpp"
#include "core/newton_trace.hpp"

namespace densest::density {

/// Whether the best subset so far is hardly denser than the whole. The flow then has far to go.
template <class Num>
[[nodiscard]] bool is_large_and_flat(const Subsystem<Num>& core, const WeightAndCost<Num>& best,
                                     Interrupt& interrupt) {
  return core.n_elements >= tuning::elements_beyond_the_cache &&
         best.real_density() < tuning::flat_margin * totals_of(core, interrupt).real_density();
}

/// The largest densest subset, given a `core` with no shares that holds it, and a `lower_bound` that has been
/// offered some subset. On return the lower bound has the optimum.
template <class Num>
[[nodiscard]] Subsystem<Num> newton_on_core(Subsystem<Num> core, LowerBound<Num>& lower_bound,
                                            Interrupt& interrupt, Trace* trace = nullptr);

/// Leaves the largest subset of the greatest gain at `floor`, which holds every densest subset at or above
/// it.
template <class Num>
void cut_at(Subsystem<Num>& system, const WeightAndCost<Num>& floor, Interrupt& interrupt);

}  // namespace densest::density
