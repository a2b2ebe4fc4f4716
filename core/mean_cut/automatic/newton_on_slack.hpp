// Method 'auto' for the mean cut: Newton steps on one flow, which widening never invalidates.
#pragma once

#include "core/mean_cut/bounded_network.hpp"
#include "core/search/search.hpp"

namespace densest::mean_cut {

/// Flags the nodes outside the answer, or gives nothing where the network is feasible.
[[nodiscard]] search::Found newton_on_slack(const BoundedNetwork& network, Interrupt& interrupt,
                                            Trace* trace);

}  // namespace densest::mean_cut
