// The reference maximum flow.
#pragma once

#include "core/flow/residual_network.hpp"

namespace densest::paper {

/// Adds a maximum flow to `network` by Boost.Graph's push-relabel, and returns its value.
/// Num must hold the sum of all capacities.
template <class Num>
Num boost_max_flow(flow::ResidualNetwork<Num>& network, Index source, Index sink, Interrupt& interrupt);

}  // namespace densest::paper
