// Splits a network in two for a while, so that two threads can work on it.
//
// Invariant: each arc between the halves is turned into a loop, so neither thread can reach the other's
// nodes. A flow in the halves is a flow in the whole. Bound: O(arcs). Source: Liu and Sun, "Parallel
// graph-cuts by adaptive bottom-up merging", CVPR 2010.
#pragma once

#include <array>

#include "core/flow/network.hpp"

namespace densest::flow {

template <class Num>
class Halves {
 public:
  /// The first half is what a breadth-first search reaches first. There are no halves where its front grows
  /// much wider than that of a square grid, as then most flow would have to cross.
  Halves(Network<Num>& network, Interrupt& interrupt) : network_(network) {
    const Index n_nodes = network.n_nodes();
    Flags is_first(n_nodes);
    resize_in_steps(nodes_, n_nodes, interrupt);
    Index end = 0;
    const auto reach = [&](Index node) {
      interrupt.tick();
      if (std::exchange(is_first[node], 1) == 0) nodes_[end++] = node;
    };
    for (Index place = 0, seed = 0; end < n_nodes / 2; ++place) {
      if (std::uint64_t{end - place} * (end - place) > std::uint64_t{4} * n_nodes) return;
      while (place == end && is_first[seed] != 0) ++seed;
      if (place == end) reach(seed);
      for (Index arc = network.first[nodes_[place]]; arc < network.first[nodes_[place] + 1]; ++arc)
        reach(network.arcs[arc].head);
    }
    n_first_ = end;
    std::array<Index, 2> next = {end, 0};
    visit_in_steps(n_nodes, interrupt, [&](Index node) { nodes_[next[is_first[node]]++] = node; });
    (*this)[0].visit(interrupt, [&](Index node) {
      for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc) {
        interrupt.tick();
        if (is_first[network.arcs[arc].head] == 0)
          push_in_steps(severed_, {arc, network.arcs[arc].reverse}, interrupt);
      }
    });
    swap_ends();
  }

  Halves(const Halves&) = delete;
  Halves& operator=(const Halves&) = delete;
  ~Halves() { swap_ends(); }

  [[nodiscard]] bool exist() const { return n_first_ > 0 && n_first_ < nodes_.size(); }
  [[nodiscard]] Region operator[](int half) const {
    return half == 0 ? Region{n_first_, nodes_.data()}
                     : Region{size_of(nodes_) - n_first_, nodes_.data() + n_first_};
  }

 private:
  /// Makes each of a pair of arcs a loop that is its own reverse, or undoes that.
  void swap_ends() {
    for (const auto [forward, backward] : severed_) {
      std::swap(network_.arcs[forward].head, network_.arcs[backward].head);
      std::swap(network_.arcs[forward].reverse, network_.arcs[backward].reverse);
    }
  }

  Network<Num>& network_;
  Array<Index> nodes_;
  Index n_first_ = 0;
  Array<ArcPlaces::Pair> severed_;
};

}  // namespace densest::flow
