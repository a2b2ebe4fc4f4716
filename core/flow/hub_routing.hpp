// After a small rise of the parameter, a few nodes hold all the excess, and nearly every other lacks a
// little. The flow that is missing then fits through most single arcs, so two trees can carry it with no
// search: one brings the excess to a hub, and the other hands it out. Any flow is a valid start for a cut.
//
// Bound: O(arcs).
#pragma once

#include <array>

#include "core/flow/leaves.hpp"
#include "core/flow/terminals.hpp"
#include "core/support/platform.hpp"

namespace densest::flow {

/// Whether a search that goes `depth` deep shows a network far longer than a square grid.
[[nodiscard]] inline bool is_long_and_thin(std::size_t depth, Index n_nodes) {
  return depth * depth > std::size_t{16} * n_nodes;
}

/// Along a breadth-first tree of the arcs with `least_room`, each node hands its excess toward `hub`, or with
/// `Outward` draws its deficit from that side. Gives up on a long, thin network, where no
/// single arc could carry so much.
template <bool Outward, class Num>
bool settle_with_hub(ResidualNetwork<Num>& network, Array<Num>& excess, Index hub, const Num& least_room,
                     Interrupt& interrupt) {
  struct TreeNode {
    Index node;
    Index up;  ///< the arc to its parent
  };
  Array<TreeNode> tree;
  tree.reserve(network.n_nodes());
  tree.push_back({hub, no_index});
  Flags is_reached(network.n_nodes());
  is_reached[hub] = 1;
  constexpr std::size_t lookahead = 8;
  for (std::size_t place = 0, level_end = 0, depth = 0; place < tree.size(); ++place) {
    if (place == level_end) {
      ++depth;
      if (is_long_and_thin(depth, network.n_nodes())) return false;
      level_end = tree.size();
    }
    if (place + lookahead < tree.size())
      prefetch(network.arcs.data() + network.first[tree[place + lookahead].node]);
    const Index node = tree[place].node;
    interrupt.tick(network.degree(node) + 1);
    for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc) {
      const auto& [head, reverse, residual] = network.arcs[arc];
      if (is_reached[head] != 0) continue;
      const Num& room = Outward ? residual : network.arcs[reverse].residual;
      if (room < least_room) continue;
      is_reached[head] = 1;
      tree.push_back({head, reverse});
    }
  }
  visit_in_steps(size_of(tree) - 1, interrupt, [&](Index count) {
    const auto [node, up] = tree[tree.size() - 1 - count];
    if (Outward ? excess[node] < 0 : excess[node] > 0) settle(network, excess, node, up);
  });
  return true;
}

/// The room that one arc in eight has both ways, by a sample.
template <class Num>
[[nodiscard]] Num ample_residual(const ResidualNetwork<Num>& network) {
  constexpr std::size_t n_samples = 64;
  std::array<Num, n_samples> sample;
  for (std::size_t at = 0; at < n_samples; ++at) {
    const ResidualArc<Num>& arc = network.arcs[std::uint64_t{size_of(network.arcs)} * at / n_samples];
    sample[at] = std::min(arc.residual, network.arcs[arc.reverse].residual);
  }
  std::ranges::sort(sample);
  return sample[n_samples * 7 / 8];
}

/// Returns false, and does nothing, unless many nodes wait for a flow that would fill only some 100 arcs.
template <class Num>
bool route_through_hub(ResidualNetwork<Num>& network, Array<Num>& excess, const Terminals<Num>& left,
                       Interrupt& interrupt) {
  if (!left.are_many(network.n_nodes()) || !left.are_within_one_part_in(8) || network.arcs.empty())
    return false;
  const Num ample = ample_residual(network);
  if (left.surplus / 100 >= ample) return false;
  const auto largest =
      left.n_excesses < left.n_deficits ? std::ranges::max_element(excess) : std::ranges::min_element(excess);
  const auto hub = static_cast<Index>(largest - excess.begin());
  const Num least_room = std::min<Num>(left.surplus, ample / 32) + 1;
  if (settle_with_hub<false>(network, excess, hub, least_room, interrupt))
    settle_with_hub<true>(network, excess, hub, least_room, interrupt);
  return true;
}

}  // namespace densest::flow
