// Flow over a forest needs no search: a leaf has one way to go. Any flow is a valid start for a cut. O(arcs).
#pragma once

#include "core/flow/residual_network.hpp"

namespace densest::flow {

/// Hands the excess or deficit of `node` over its `arc`, as far as that allows.
template <class Num>
void settle(ResidualNetwork<Num>& network, Array<Num>& excess, Index node, Index arc) {
  const Num amount =
      std::clamp<Num>(excess[node], -network.reverse_residual(arc), network.arcs[arc].residual);
  network.push(arc, amount);
  excess[node] -= amount;
  excess[network.arcs[arc].head] += amount;
}

/// Each leaf settles with its neighbour and drops out. Returns the number of arcs that each node has left, or
/// 3 for more.
template <class Num>
Flags settle_leaves(ResidualNetwork<Num>& network, Array<Num>& excess, Interrupt& interrupt) {
  // The XOR of a node's remaining arcs is its last one, when only one remains.
  struct Remaining {
    Index count = 0;
    Index arcs = 0;
  };
  Array<Remaining> remaining;
  resize_in_steps(remaining, network.n_nodes(), interrupt);
  for (Index node = 0; node < network.n_nodes(); ++node) {
    interrupt.tick(network.degree(node) + 1);
    Index arcs = 0;
    for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc) arcs ^= arc;
    remaining[node] = {network.degree(node), arcs};
  }
  // Trees tend to be listed from the root, so a sweep from the end meets few leaves out of order.
  for (Index swept = network.n_nodes(); swept-- > 0;) {
    for (Index leaf = swept; leaf >= swept && remaining[leaf].count == 1;) {
      interrupt.tick(4);
      remaining[leaf].count = 0;
      const Index arc = remaining[leaf].arcs;
      const Index neighbour = network.arcs[arc].head;
      settle(network, excess, leaf, arc);
      remaining[neighbour].arcs ^= network.arcs[arc].reverse;
      --remaining[neighbour].count;
      leaf = neighbour;
    }
  }
  Flags n_left(network.n_nodes());
  visit_in_steps(network.n_nodes(), interrupt,
                 [&](Index node) { n_left[node] = std::min<Index>(remaining[node].count, 3); });
  return n_left;
}

}  // namespace densest::flow
