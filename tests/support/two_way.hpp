#pragma once

#include "core/mean_cut/bounded_network.hpp"

namespace test {

/// The same network, with the flow of each one-way arc counted from just above its lower bound. Every set of
/// nodes lacks what it did, but every bound may now move, so the worst bottleneck is the maximum mean cut.
[[nodiscard]] inline densest::BoundedNetwork as_two_way(densest::BoundedNetwork network) {
  for (densest::Index arc = 0; arc < network.n_arcs(); ++arc) {
    auto& [lower, upper] = network.bounds[arc];
    if (lower < 0) continue;
    const densest::Int128 origin = lower + 1;
    lower -= origin;
    if (upper != densest::no_bound) upper -= origin;
    network.supply[network.ends[arc].source] -= origin;
    network.supply[network.ends[arc].target] += origin;
  }
  return network;
}

}  // namespace test
