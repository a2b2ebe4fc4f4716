// Method 'auto': Newton steps on a shrinking core, each flow starting where the last one ended.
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
