// The reference maximum flow.
#pragma once

#include "core/flow/network.hpp"

namespace densest::flow {

/// Adds a maximum flow to `network` by Boost.Graph's push-relabel, and returns its value.
/// Num must hold the sum of all capacities.
template <class Num>
Num boost_max_flow(Network<Num>& network, Index source, Index sink, Interrupt& interrupt);

}  // namespace densest::flow
