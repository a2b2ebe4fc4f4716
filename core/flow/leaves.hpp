// Flow over a forest needs no search: a leaf has one way to go. Any flow is a valid start for a cut. O(arcs).
#pragma once

#include "core/flow/residual_network.hpp"
#include "core/support/xor_set.hpp"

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

/// Of each node, the number of its arcs that lead into no tree. A junction has three or more, which count
/// as 3.
using Degrees = Array<std::uint8_t>;
inline constexpr std::uint8_t in_a_tree = 0;
inline constexpr std::uint8_t in_a_chain = 2;
inline constexpr std::uint8_t at_a_junction = 3;

/// Each leaf settles with its neighbour and drops out, until there are no leaves.
template <class Num>
Degrees settle_leaves(ResidualNetwork<Num>& network, Array<Num>& excess, Interrupt& interrupt) {
  Array<XorSet> remaining;
  resize_in_steps(remaining, network.n_nodes(), interrupt);
  for (Index node = 0; node < network.n_nodes(); ++node) {
    interrupt.tick(network.degree(node) + 1);
    XorSet arcs;
    for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc) arcs.insert(arc);
    remaining[node] = arcs;
  }
  // Trees tend to be listed from the root, so a sweep from the end meets few leaves out of order.
  for (Index swept = network.n_nodes(); swept-- > 0;) {
    for (Index leaf = swept; leaf >= swept && remaining[leaf].size() == 1;) {
      interrupt.tick(4);
      const Index arc = remaining[leaf].only();
      const Index neighbour = network.arcs[arc].head;
      settle(network, excess, leaf, arc);
      remaining[leaf].erase(arc);
      remaining[neighbour].erase(network.arcs[arc].reverse);
      leaf = neighbour;
    }
  }
  Degrees degree(network.n_nodes());
  visit_in_steps(network.n_nodes(), interrupt,
                 [&](Index node) { degree[node] = std::min<Index>(remaining[node].size(), at_a_junction); });
  return degree;
}

}  // namespace densest::flow
