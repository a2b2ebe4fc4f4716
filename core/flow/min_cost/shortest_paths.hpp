// Dijkstra's algorithm, for networks where most arcs have length 0. Those bypass the heap, which Boost's
// version cannot do. O(arcs * log nodes).
#pragma once

#include <optional>

#include "core/flow/residual_network.hpp"

namespace densest::flow {

/// The length of an arc that cannot be used, or the distance of a node not reached. No other is negative.
inline constexpr int closed = -1;

/// The caller takes each node from `next`, and calls `relax` for each arc out of it.
template <class Num>
class Dijkstra {
 public:
  /// `distance` is what each node begins with, or `closed`.
  Dijkstra(Array<Num> distance, Interrupt& interrupt)
      : interrupt_(interrupt), distance_(std::move(distance)) {
    level_.reserve(distance_.size());
  }

  /// Call it at most once for a node, and before `next`.
  void start_from(Index node) {
    if (distance_[node] != closed) enqueue(node);
  }

  /// The next nearest node, with its distance final; or no_index.
  Index next() {
    while (n_done_ == level_.size()) {
      if (n_done_ - n_done_at_purge_ > heap_.size() / 2) purge_heap();
      if (heap_.empty()) return no_index;
      reached_ = heap_[0].distance;
      while (!heap_.empty() && heap_[0].distance == reached_) {
        interrupt_.tick(work_of_the_heap);
        if (distance_[heap_[0].node] == reached_) level_.push_back(heap_[0].node);
        std::ranges::pop_heap(heap_, std::greater(), &Entry::distance);
        heap_.pop_back();
      }
    }
    ++n_done_;
    return level_[n_done_ - 1];
  }

  void relax(Index head, const Num& length) {
    Num& known = distance_[head];
    if (length == closed || (known != closed && known <= reached_ + length)) return;
    known = reached_ + length;
    enqueue(head);
  }

  void relax_arcs_of(Index node, const ResidualNetwork<Num>& network, const Array<Num>& length) {
    interrupt_.tick(network.degree(node) + 1);
    for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc)
      relax(network.arcs[arc].head, length[arc]);
  }

  /// The distance of the last node.
  [[nodiscard]] const Num& reached() const { return reached_; }
  [[nodiscard]] Array<Num> distances() && { return std::move(distance_); }

 private:
  static constexpr std::size_t work_of_the_heap = 16;

  struct Entry {
    Num distance;
    Index node;
  };

  /// Drops the entries of nodes that have come nearer since. One pass is far quicker than a pop for each.
  void purge_heap() {
    interrupt_.tick(heap_.size());
    std::erase_if(heap_, [&](const Entry& entry) { return distance_[entry.node] != entry.distance; });
    std::ranges::make_heap(heap_, std::greater(), &Entry::distance);
    n_done_at_purge_ = n_done_;
  }

  void enqueue(Index node) {
    if (distance_[node] == reached_) return level_.push_back(node);
    push_in_steps(heap_, {distance_[node], node}, interrupt_);
    std::ranges::push_heap(heap_, std::greater(), &Entry::distance);
  }

  Interrupt& interrupt_;
  Array<Num> distance_;
  Num reached_ = 0;
  Array<Index> level_;  ///< nodes whose distance is final, in order
  std::size_t n_done_ = 0;
  std::size_t n_done_at_purge_ = 0;
  Array<Entry> heap_;
};

/// Searches from the nodes for which `is_start` holds, until it has all for which `is_wanted` does. Nodes
/// that are further than those count as just so far. Gives nothing if it cannot reach them.
template <class Num, class IsStart, class IsWanted>
[[nodiscard]] std::optional<Array<Num>> distances_between(const ResidualNetwork<Num>& network,
                                                          const Array<Num>& length, const IsStart& is_start,
                                                          const IsWanted& is_wanted, Interrupt& interrupt) {
  Array<Num> distance;
  distance.reserve(network.n_nodes());
  Index n_wanted = 0;
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) {
    distance.push_back(is_start(node) ? 0 : closed);
    n_wanted += is_wanted(node) ? 1 : 0;
  });
  Dijkstra<Num> search(std::move(distance), interrupt);
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) { search.start_from(node); });
  while (n_wanted > 0) {
    const Index node = search.next();
    if (node == no_index) return std::nullopt;
    search.relax_arcs_of(node, network, length);
    n_wanted -= is_wanted(node) ? 1 : 0;
  }
  const Num furthest = search.reached();
  distance = std::move(search).distances();
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) {
    if (distance[node] == closed || distance[node] > furthest) distance[node] = furthest;
  });
  return distance;
}

/// For each node, the least over all nodes of their `start` and the way from there.
template <class Num>
[[nodiscard]] Array<Num> distances_with_starts(const ResidualNetwork<Num>& network, const Array<Num>& length,
                                               Array<Num> start, Interrupt& interrupt) {
  Dijkstra<Num> search(std::move(start), interrupt);
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) { search.start_from(node); });
  for (Index node = search.next(); node != no_index; node = search.next())
    search.relax_arcs_of(node, network, length);
  return std::move(search).distances();
}

}  // namespace densest::flow
