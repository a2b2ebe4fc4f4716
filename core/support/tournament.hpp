// A priority queue whose entries may get better or worse. Boost's d_ary_heap allows only the first.
#pragma once

#include "core/support/array.hpp"

namespace densest {

/// Each inner node of a binary tree holds the better of its children. Under a total order the winner does not
/// depend on the order of the changes. A change climbs only as far as it wins or won: O(1) for most entries.
template <class Entry, class Better>
class Tournament {
 public:
  /// Fills the slots with `entry_of(slot)`. There must be at least one.
  template <class EntryOf>
  Tournament(Index n_slots, const EntryOf& entry_of, Better better, Interrupt& interrupt)
      : n_slots_(n_slots), better_(better) {
    resize_in_steps(nodes_, 2 * n_slots_, interrupt);
    visit_in_steps(n_slots, interrupt, [&](Index slot) { nodes_[n_slots_ + slot] = entry_of(slot); });
    visit_in_steps(n_slots - 1, interrupt,
                   [&](Index count) { nodes_[n_slots - 1 - count] = winner_at(n_slots - 1 - count); });
  }

  [[nodiscard]] Entry winner() const { return nodes_[1]; }

  /// Also for an entry that is the same, but now compares differently.
  void set(Index slot, Entry entry) {
    nodes_[n_slots_ + slot] = entry;
    for (std::size_t node = (n_slots_ + slot) / 2; node > 0; node /= 2) {
      const Entry best = winner_at(node);
      if (best == nodes_[node] && best != entry) return;
      nodes_[node] = best;
    }
  }

 private:
  [[nodiscard]] Entry winner_at(std::size_t node) const {
    return better_(nodes_[2 * node + 1], nodes_[2 * node]) ? nodes_[2 * node + 1] : nodes_[2 * node];
  }

  std::size_t n_slots_;
  Better better_;
  Array<Entry> nodes_;
};

}  // namespace densest
