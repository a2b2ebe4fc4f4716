// Highest-label push-relabel. There is no source or sink: each node has an excess or a deficit instead.
//
// Problem: move excess over residual arcs until none can reach a deficit, again and again as excess is added.
//
// Each node has a distance label, and one with an excess is active. The active node of the highest label is
// discharged: it pushes over residual arcs that lead down by just one label. When it has no such arc, it is
// relabelled to one above its lowest residual neighbour. If that leaves its old label with no node, there is
// a gap, and it can reach no deficit. After work worth one pass over the network, a breadth-first search sets
// every label to the true distance.
//
// Invariant: no residual arc falls by more than one label, so a label is a lower bound on the distance to a
// deficit. Adding excess changes no arc, so the labels stay valid.
//
// Bound: O(nodes^2 * arcs^(1/2)) for all runs together, and O(nodes) more for each.
//
// Source: Goldberg and Tarjan, "A new approach to the maximum-flow problem", JACM 35(4), 1988.
#pragma once

#include "core/flow/certificate.hpp"
#include "core/flow/residual_search.hpp"
#include "core/support/assert.hpp"

namespace densest::paper {

/// A deficit is a negative excess.
template <class Num>
class PushRelabel {
 public:
  PushRelabel(flow::ResidualNetwork<Num>& network, Array<Num>& excess, Interrupt& interrupt)
      : network_(network), excess_(excess), interrupt_(interrupt), dead_(network.n_nodes()) {
    for (Array<Index>* array : {&label_, &current_, &next_active_}) resize_in_steps(*array, dead_, interrupt);
    relabel_all();
  }

  /// Ends when no excess can reach a deficit.
  void run() {
    activate_all();
    const std::size_t work_between_searches = network_.arcs.size() + std::size_t{6} * dead_;
    while (true) {
      while (highest_ > 0 && levels_[highest_].first_active == no_index) --highest_;
      const Index node = levels_[highest_].first_active;
      if (node == no_index) break;
      levels_[highest_].first_active = next_active_[node];
      discharge(node);
      if (relabel_work_ > work_between_searches) {
        relabel_all();
        activate_all();
      }
    }
    DENSEST_ASSERT(flow::are_valid_labels<false>(network_, label_, dead_));
  }

 private:
  struct Level {
    Index n_nodes = 0;
    Index first_active = no_index;
  };

  void set_label(Index node, Index label) {
    label_[node] = label;
    if (label == levels_.size()) levels_.emplace_back();
    ++levels_[label].n_nodes;
  }

  void activate(Index node) {
    Index& first_active = levels_[label_[node]].first_active;
    next_active_[node] = first_active;
    first_active = node;
    highest_ = std::max(highest_, label_[node]);
  }

  void activate_all() {
    highest_ = 0;
    for (Index node = 0; node < dead_; ++node) {
      interrupt_.tick();
      if (excess_[node] > 0 && label_[node] != dead_) activate(node);
    }
  }

  /// Sets every label to the true distance.
  void relabel_all() {
    relabel_work_ = 0;
    levels_.assign(1, Level());
    const auto reset_and_test = [&](Index node) {
      current_[node] = network_.first[node];
      label_[node] = dead_;
      return excess_[node] < 0;
    };
    flow::search_from_sinks<false>(
        network_, reset_and_test, label_, dead_,
        [&](Index node, Index distance) { set_label(node, distance); },
        [&](Index place) -> Index& { return next_active_[place]; }, interrupt_);
  }

  void discharge(Index node) {
    const Index end = network_.first[node + 1];
    do {
      interrupt_.tick(end - current_[node] + 1);
      for (Index& arc = current_[node]; arc < end; ++arc) {
        const Index head = network_.arcs[arc].head;
        if (network_.arcs[arc].residual == 0 || label_[head] + 1 != label_[node]) continue;
        const Num amount = std::min(excess_[node], network_.arcs[arc].residual);
        network_.push(arc, amount);
        const bool was_active = excess_[head] > 0;
        excess_[head] += amount;
        if (!was_active && excess_[head] > 0) activate(head);
        excess_[node] -= amount;
        if (excess_[node] == 0) return;
      }
      relabel(node);
    } while (label_[node] != dead_);
  }

  void relabel(Index node) {
    Level& old_level = levels_[label_[node]];
    --old_level.n_nodes;
    const bool leaves_a_gap = old_level.n_nodes == 0;
    label_[node] = dead_;
    if (leaves_a_gap) return;
    constexpr Index work_for_a_node = 12;
    relabel_work_ += network_.degree(node) + work_for_a_node;
    interrupt_.tick(network_.degree(node));
    Index lowest = dead_;
    for (Index arc = network_.first[node]; arc < network_.first[node + 1]; ++arc) {
      if (network_.arcs[arc].residual == 0 || label_[network_.arcs[arc].head] >= lowest) continue;
      lowest = label_[network_.arcs[arc].head];
      current_[node] = arc;
    }
    if (lowest + 1 < dead_) set_label(node, lowest + 1);
  }

  flow::ResidualNetwork<Num>& network_;
  Array<Num>& excess_;
  Interrupt& interrupt_;
  Index dead_;  ///< the label of a node that can reach no deficit: the number of nodes
  Array<Index> label_;
  Array<Index> current_;  ///< no earlier arc of the node is admissible
  Array<Index> next_active_;
  Array<Level> levels_;
  Index highest_ = 0;  ///< no active node has a higher label
  std::size_t relabel_work_ = 0;
};

}  // namespace densest::paper
