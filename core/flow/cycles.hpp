// Takes the cycles out of a flow, by a depth-first search.
//
// Invariant: no cycle passes through a node that is done, and the current arcs of the nodes on the path lead
// along it. An arc back onto the path closes a cycle, whose least amount is then taken off all its arcs.
//
// Bound: O(arcs), and the length of each cycle. Each empties an arc, so O(nodes * arcs) at worst.
#pragma once

#include "core/support/array.hpp"

namespace densest::flow {

template <class Num>
struct Carried {
  Index tail;
  Index head;
  Num amount;  ///< 0 or more
};

template <class Num>
class CycleCancelling {
 public:
  CycleCancelling(Index n_nodes, Array<Carried<Num>>& arcs, Interrupt& interrupt)
      : arcs_(arcs), interrupt_(interrupt), current_(n_nodes, no_index), place_(n_nodes, off_the_path) {
    // Each node's arcs form a list, in their own order.
    resize_in_steps(next_, arcs.size(), interrupt);
    visit_in_steps(size_of(arcs), interrupt, [&](Index from_end) {
      const Index arc = size_of(arcs) - 1 - from_end;
      next_[arc] = current_[arcs[arc].tail];
      current_[arcs[arc].tail] = arc;
    });
  }

  /// Lowers amounts until those above 0 form no cycle. No node's balance changes.
  void run() && {
    visit_in_steps(size_of(place_), interrupt_, [&](Index root) {
      if (place_[root] == done) return;
      enter(root);
      while (!path_.empty()) step();
    });
  }

 private:
  static constexpr Index off_the_path = no_index;
  static constexpr Index done = no_index - 1;

  void enter(Index node) {
    place_[node] = size_of(path_);
    push_in_steps(path_, node, interrupt_);
  }

  void step() {
    interrupt_.tick();
    const Index node = path_.back();
    const Index arc = current_[node];
    if (arc == no_index) {
      place_[node] = done;
      path_.pop_back();
    } else if (arcs_[arc].amount == 0 || place_[arcs_[arc].head] == done) {
      current_[node] = next_[arc];
    } else if (place_[arcs_[arc].head] == off_the_path) {
      enter(arcs_[arc].head);
    } else {
      cancel_from(place_[arcs_[arc].head]);
    }
  }

  /// The path then ends at the first node whose arc has been emptied.
  void cancel_from(Index first) {
    interrupt_.tick(path_.size() - first);
    const auto amount_at = [&](Index place) -> Num& { return arcs_[current_[path_[place]]].amount; };
    Index least = first;
    for (Index place = first; place < path_.size(); ++place) {
      if (amount_at(place) < amount_at(least)) least = place;
    }
    for (Index place = first; place < path_.size(); ++place) {
      if (place != least) amount_at(place) -= amount_at(least);
    }
    amount_at(least) = 0;
    for (Index place = least + 1; place < path_.size(); ++place) place_[path_[place]] = off_the_path;
    path_.resize(least + 1);
  }

  Array<Carried<Num>>& arcs_;
  Interrupt& interrupt_;
  Array<Index> current_;  ///< of each node: the first of its arcs that may still be on a cycle
  Array<Index> next_;     ///< of each arc: the next with the same tail
  Array<Index> place_;    ///< of each node, on the path
  Array<Index> path_;
};

}  // namespace densest::flow
