// The one breadth-first search of a residual network: from the sinks, against the arcs. O(arcs).
#pragma once

#include <concepts>

#include "core/flow/residual_network.hpp"
#include "core/support/platform.hpp"

namespace densest::flow {

/// Finds each node's distance to a sink along arcs with room, or with `Backward` its distance from one.
/// `is_sink` is asked once of every node, whose `label` must by then be `unreached`.
/// `reach(node, distance)` must change it, to 0 just for the sinks,
/// and if distances are to be true, to the distance. `queue(place)` is storage for one Index for each node.
template <bool Backward, class Num, class Label, class IsSink, class Reach, class Queue>
void search_from_sinks(const ResidualNetwork<Num>& network, const IsSink& is_sink, const Array<Label>& label,
                       Label unreached, const Reach& reach, const Queue& queue, Interrupt& interrupt) {
  const auto has_room = [&](Index arc, bool is_reversed) {
    return (is_reversed != Backward ? network.reverse_residual(arc) : network.arcs[arc].residual) > 0;
  };
  const Index n_nodes = network.n_nodes();
  Index end = 0;
  const auto enqueue = [&](Index node, Index distance) {
    reach(node, distance);
    queue(end) = node;
    ++end;
  };
  for (Index at = 0; at < n_nodes; ++at) {  // plain loops, so that `end` stays in a register
    interrupt.tick();
    if (is_sink(at)) enqueue(at, 0);
  }
  const auto is_beside_a_sink = [&](Index node) {
    interrupt.tick(network.degree(node) + 1);
    Index arc = network.first[node];
    while (arc < network.first[node + 1] && !(label[network.arcs[arc].head] == 0 && has_room(arc, false)))
      ++arc;
    return arc < network.first[node + 1];
  };
  Index place = 0;
  if (end > n_nodes / 2) {  // the others find the sinks sooner than the sinks find them
    place = end;
    for (Index at = 0; at < n_nodes; ++at) {
      interrupt.tick();
      if (label[at] != 0 && is_beside_a_sink(at)) enqueue(at, 1);
    }
  }
  constexpr Index lookahead = 8;
  for (; place < end; ++place) {
    if (end - place > lookahead) prefetch(network.arcs.data() + network.first[queue(place + lookahead)]);
    const Index node = queue(place);
    interrupt.tick(network.degree(node) + 1);
    for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc) {
      const Index neighbour = network.arcs[arc].head;
      if (label[neighbour] == unreached && has_room(arc, true)) enqueue(neighbour, label[node] + 1);
    }
  }
}

/// Flags the nodes with no residual path to a node for which `is_sink` holds. After a maximum flow they
/// are the source side of a minimum cut, and the largest one. With `Backward` it flags those with no path
/// from such a node.
template <bool Backward = false, class Num, std::predicate<Index> IsSink>
[[nodiscard]] Flags cut_off_from(const ResidualNetwork<Num>& network, const IsSink& is_sink,
                                 Interrupt& interrupt) {
  constexpr std::uint8_t unreached = 1;
  constexpr std::uint8_t reached = 2;
  Array<std::uint8_t> label(network.n_nodes(), unreached);
  Array<Index> queue;
  resize_in_steps(queue, network.n_nodes(), interrupt);
  search_from_sinks<Backward>(
      network, is_sink, label, unreached,
      [&](Index node, Index distance) { label[node] = distance == 0 ? 0 : reached; },
      [&](Index place) -> Index& { return queue[place]; }, interrupt);
  // Only the bit of `unreached` stays, which makes the labels Flags.
  visit_in_steps(network.n_nodes(), interrupt,
                 [flag = label.data()](Index node) { flag[node] &= unreached; });
  return label;
}

template <class Num>
[[nodiscard]] Flags cut_off_from(const ResidualNetwork<Num>& network, Index sink, Interrupt& interrupt) {
  return cut_off_from(network, [&](Index node) { return node == sink; }, interrupt);
}

}  // namespace densest::flow
