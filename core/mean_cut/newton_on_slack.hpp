// Method 'auto' for the mean cut: Newton steps on one flow.
//
// Problem: the least R by which every bound must be relaxed for a flow to exist. By Hoffman's circulation
// theorem it is the greatest mean of a set of nodes; see the paper's appendix.
//
// Invariant: R is below a mean that some set attains. Relaxing the bounds only adds room, so the flow stays
// valid. It starts again only when the numbers outgrow their type.
//
// Bound: one flow::min_cut for each step of newton.hpp.
//
// Certificate: tests/certificates/mean_cut.hpp.
#pragma once

#include "core/mean_cut/bounded_network.hpp"
#include "core/trace.hpp"

namespace densest::mean_cut {

/// Flags the nodes outside the answer, or gives nothing where the network is feasible.
[[nodiscard]] std::optional<Flags> newton_on_slack(const BoundedNetwork& network, Interrupt& interrupt,
                                                   Trace* trace);

}  // namespace densest::mean_cut
