// Method 'auto': Newton steps on a core that only gets smaller, each flow starting where the last one ended.
// docs/method_auto.md works through an example.
//
// Problem: the largest subset of the greatest density. The gain of a subset at L is its weight less L times
// its cost. Invariant: the core holds that subset. Gain is supermodular, so the largest subset of the
// greatest gain only loses elements as L rises; at the optimum it is the answer. So after a cut at a lower
// bound, all outside it may go. A step that finds nothing denser was at the optimum (Lemma 3.1 of the paper).
// Bound: every step but the last drops an element, and takes one cut. In practice one to three steps do.
// Certificate: density/certificate.hpp.
#pragma once

#include "core/density/pruning/prune.hpp"
#include "core/search/newton_trace.hpp"

namespace densest::density {

/// The largest densest subset, given a `core` that holds it and an `lower_bound` that has been offered some
/// subset. On return the lower bound has the optimum.
template <class Num>
[[nodiscard]] Subsystem<Num> newton_on_core(Subsystem<Num> core, LowerBound<Num>& lower_bound,
                                            Interrupt& interrupt, Trace* trace = nullptr);

}  // namespace densest::density
