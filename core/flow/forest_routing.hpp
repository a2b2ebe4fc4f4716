// Flow over a forest needs no search: a leaf has one way to go. Labels do worst on just such long, thin
// networks, so these routines go before them and between them. Any flow is a valid start for a cut.
// Each takes about O(arcs).
#pragma once

#include <bit>
#include <tuple>

#include "core/flow/network.hpp"
#include "core/support/parts.hpp"

namespace densest::flow {

/// Whether a search that goes `depth` deep shows a network far longer than a square grid.
[[nodiscard]] inline bool is_long_and_thin(std::size_t depth, Index n_nodes) {
  return depth * depth > std::size_t{16} * n_nodes;
}

/// Hands the excess or deficit of `node` over its `arc`, as far as that allows.
template <class Num>
void settle(Network<Num>& network, Array<Num>& excess, Index node, Index arc) {
  const Num amount =
      std::clamp<Num>(excess[node], -network.reverse_residual(arc), network.arcs[arc].residual);
  network.push(arc, amount);
  excess[node] -= amount;
  excess[network.arcs[arc].head] += amount;
}

/// Among the arcs for which `is_used` holds, along with their reverses, each leaf settles with its neighbour
/// and drops out. Returns the number of those arcs that each node has left, or 3 for more.
template <class Num, class IsUsed>
Flags settle_leaves(Network<Num>& network, Array<Num>& excess, const IsUsed& is_used, Interrupt& interrupt) {
  // The XOR of a node's remaining arcs is its last one, when only one remains.
  struct Remaining {
    Index count = 0;
    Index arcs = 0;
  };
  Array<Remaining> remaining;
  resize_in_steps(remaining, network.n_nodes(), interrupt);
  for (Index node = 0; node < network.n_nodes(); ++node) {
    interrupt.tick(network.degree(node) + 1);
    Remaining all;
    for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc) {
      if (is_used(arc)) all = {all.count + 1, all.arcs ^ arc};
    }
    remaining[node] = all;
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

/// Flags a spanning forest of the arcs that have most room both ways, to within a factor of about 1.2.
template <class Num>
[[nodiscard]] Flags roomiest_forest(const Network<Num>& network, Interrupt& interrupt) {
  struct Link {
    Index arc;
    Index tail;
  };
  const auto grade_of = [](double room) { return std::bit_cast<std::uint64_t>(room) >> 50U; };
  std::vector<Array<Link>> by_room;
  for (Index node = 0; node < network.n_nodes(); ++node) {
    interrupt.tick(network.degree(node) + 1);
    for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc) {
      if (network.arcs[arc].head < node) continue;
      const Num room = std::min(network.arcs[arc].residual, network.reverse_residual(arc));
      if (room == 0) continue;
      const std::size_t grade = grade_of(static_cast<double>(room)) - grade_of(1);
      if (grade >= by_room.size()) by_room.resize(grade + 1);
      push_in_steps(by_room[grade], {arc, node}, interrupt);
    }
  }
  Flags in_forest(network.arcs.size());
  const auto for_each_link = [&](const auto& join) {
    for (auto grade = by_room.rbegin(); grade != by_room.rend(); ++grade) {
      for (const auto [arc, tail] : *grade) {
        if (join(tail, network.arcs[arc].head)) in_forest[arc] = in_forest[network.arcs[arc].reverse] = 1;
      }
    }
  };
  std::ignore = connected_parts(network.n_nodes(), for_each_link, interrupt);
  return in_forest;
}

}  // namespace densest::flow
