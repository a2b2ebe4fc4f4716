#pragma once

#include <boost/pending/disjoint_sets.hpp>
#include <numeric>

#include "core/support/array.hpp"
#include "core/support/interrupt.hpp"

namespace densest {

struct Parts {
  Array<Index> part_of;  ///< numbered from 0, in the order of their first items
  Index count = 0;
};

/// The connected parts of `n_items` items. `for_each_link(join)` calls `join(a, b)` for every link,
/// which tells whether the two were apart until then.
template <class Links>
[[nodiscard]] Parts connected_parts(Index n_items, const Links& for_each_link, Interrupt& interrupt) {
  Array<std::uint8_t> rank(n_items);
  Array<Index> parent(n_items);
  std::iota(parent.begin(), parent.end(), 0);
  boost::disjoint_sets<std::uint8_t*, Index*, boost::find_with_path_halving> forest(rank.data(),
                                                                                    parent.data());
  for_each_link([&](Index a, Index b) {
    interrupt.tick();
    if (parent[a] == parent[b]) return false;
    const Index root_a = forest.find_set(a);
    const Index root_b = forest.find_set(b);
    if (root_a != root_b) forest.link(root_a, root_b);
    return root_a != root_b;
  });
  Parts parts{Array<Index>(n_items, no_index)};
  for (Index item = 0; item < n_items; ++item) {
    interrupt.tick();
    Index& of_root = parts.part_of[forest.find_set(item)];
    if (of_root == no_index) of_root = parts.count++;
    parts.part_of[item] = of_root;
  }
  return parts;
}

}  // namespace densest
