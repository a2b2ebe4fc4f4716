#pragma once

#include <boost/pending/disjoint_sets.hpp>

#include "core/support/array.hpp"
#include "core/support/interrupt.hpp"

namespace densest {

/// Boost's disjoint sets, with their storage.
class DisjointSets {
 public:
  explicit DisjointSets(Index n_items) : rank_(n_items), parent_(ids_below(n_items)) {}
  DisjointSets(const DisjointSets&) = delete;
  DisjointSets& operator=(const DisjointSets&) = delete;

  [[nodiscard]] Index root_of(Index item) { return forest_.find_set(item); }

  /// Joins two different roots. Returns the one that stays a root.
  Index link(Index a, Index b) {
    forest_.link(a, b);
    return parent_[a];
  }

  /// Returns whether the two were apart until now.
  bool join(Index a, Index b) {
    if (parent_[a] == parent_[b]) return false;
    const Index root_a = root_of(a);
    const Index root_b = root_of(b);
    if (root_a != root_b) link(root_a, root_b);
    return root_a != root_b;
  }

 private:
  Array<std::uint8_t> rank_;
  Array<Index> parent_;
  boost::disjoint_sets<std::uint8_t*, Index*, boost::find_with_path_halving> forest_{rank_.data(),
                                                                                     parent_.data()};
};

struct Parts {
  Array<Index> part_of;  ///< numbered from 0, in the order of their first items
  Index count = 0;
};

/// The parts that `sets` has joined its `n_items` items into.
[[nodiscard]] inline Parts numbered_parts(DisjointSets& sets, Index n_items, Interrupt& interrupt) {
  Parts parts{Array<Index>(n_items, no_index)};
  visit_in_steps(n_items, interrupt, [&](Index item) {
    Index& of_root = parts.part_of[sets.root_of(item)];
    if (of_root == no_index) {
      of_root = parts.count;
      ++parts.count;
    }
    parts.part_of[item] = of_root;
  });
  return parts;
}

/// The connected parts of `n_items` items. `for_each_link(join)` calls `join(a, b)` for every link,
/// which tells whether the two were apart until then.
template <class Links>
[[nodiscard]] Parts connected_parts(Index n_items, const Links& for_each_link, Interrupt& interrupt) {
  DisjointSets sets(n_items);
  for_each_link([&](Index a, Index b) {
    interrupt.tick();
    return sets.join(a, b);
  });
  return numbered_parts(sets, n_items, interrupt);
}

}  // namespace densest
