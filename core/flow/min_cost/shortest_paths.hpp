// Dijkstra's algorithm on a residual network where most arcs have length 0. Those bypass the heap, which
// Boost's version cannot do. O(arcs * log nodes).
#pragma once

#include <optional>

#include "core/flow/residual_network.hpp"

namespace densest::flow {

/// The length of an arc that cannot be used. No other is negative.
inline constexpr int closed = -1;

template <class Num>
class Dijkstra {
 public:
  /// `distance` is what each node starts with, or `closed`.
  Dijkstra(const ResidualNetwork<Num>& network, const Array<Num>& length, Array<Num> distance,
           Interrupt& interrupt)
      : network_(network), length_(length), interrupt_(interrupt), distance_(std::move(distance)) {
    level_.reserve(network.n_nodes());
    visit_in_steps(network.n_nodes(), interrupt, [&](Index node) {
      if (distance_[node] != closed) enqueue(node);
    });
  }

  /// The next nearest node, with its distance final; or no_index.
  Index next() {
    while (n_done_ == level_.size()) {
      if (heap_.empty()) return no_index;
      reached_ = heap_[0].distance;
      while (!heap_.empty() && heap_[0].distance == reached_) {
        interrupt_.tick(work_of_the_heap);
        if (distance_[heap_[0].node] == reached_) level_.push_back(heap_[0].node);
        std::ranges::pop_heap(heap_, std::greater(), &Entry::distance);
        heap_.pop_back();
      }
    }
    const Index node = level_[n_done_];
    ++n_done_;
    interrupt_.tick(network_.degree(node) + 1);
    for (Index arc = network_.first[node]; arc < network_.first[node + 1]; ++arc) {
      Num& known = distance_[network_.arcs[arc].head];
      if (length_[arc] == closed || (known != closed && known <= reached_ + length_[arc])) continue;
      known = reached_ + length_[arc];
      enqueue(network_.arcs[arc].head);
    }
    return node;
  }

  /// Nodes that are further than the last one count as just so far.
  Array<Num> distances() && {
    visit_in_steps(network_.n_nodes(), interrupt_, [&](Index node) {
      if (distance_[node] == closed || distance_[node] > reached_) distance_[node] = reached_;
    });
    return std::move(distance_);
  }

 private:
  static constexpr std::size_t work_of_the_heap = 16;

  struct Entry {
    Num distance;
    Index node;
  };

  void enqueue(Index node) {
    if (distance_[node] == reached_) return level_.push_back(node);
    push_in_steps(heap_, {distance_[node], node}, interrupt_);
    std::ranges::push_heap(heap_, std::greater(), &Entry::distance);
  }

  const ResidualNetwork<Num>& network_;
  const Array<Num>& length_;
  Interrupt& interrupt_;
  Array<Num> distance_;
  Num reached_ = 0;
  Array<Index> level_;  ///< nodes whose distance is final, in order
  std::size_t n_done_ = 0;
  Array<Entry> heap_;
};

/// Searches from the nodes for which `is_start` holds, until it has all for which `is_wanted` does.
/// Gives nothing if it cannot reach them.
template <class Num, class IsStart, class IsWanted>
[[nodiscard]] std::optional<Array<Num>> distances_between(const ResidualNetwork<Num>& network,
                                                          const Array<Num>& length, const IsStart& is_start,
                                                          const IsWanted& is_wanted, Interrupt& interrupt) {
  Array<Num> start;
  start.reserve(network.n_nodes());
  Index n_wanted = 0;
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) {
    start.push_back(is_start(node) ? 0 : closed);
    n_wanted += is_wanted(node) ? 1 : 0;
  });
  Dijkstra<Num> search(network, length, std::move(start), interrupt);
  while (n_wanted > 0) {
    const Index node = search.next();
    if (node == no_index) return std::nullopt;
    n_wanted -= is_wanted(node) ? 1 : 0;
  }
  return std::move(search).distances();
}

/// For each node, the least over all nodes of their `start` and the way from there.
template <class Num>
[[nodiscard]] Array<Num> distances_with_starts(const ResidualNetwork<Num>& network, const Array<Num>& length,
                                               Array<Num> start, Interrupt& interrupt) {
  Dijkstra<Num> search(network, length, std::move(start), interrupt);
  while (search.next() != no_index) continue;
  return std::move(search).distances();
}

}  // namespace densest::flow
