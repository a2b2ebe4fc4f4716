// The prices of the nodes of a spanning tree, where all those of a subtree can change at once.
//
// The textbook visits the whole subtree, which takes most of its time on a deep tree. Here the tree is
// divided into connected groups, and a price is the node's own part plus the offset of its group. To change a
// large subtree, the one group that it cuts is split, and the offsets of the groups within it change. When
// the groups have become many, they are made one again.
//
// Bound: a change visits a part of one group, and every group. With about sqrt(nodes) groups, both are about
// that many steps.
#pragma once

#include <cmath>

#include "core/flow/min_cost/spanning_tree.hpp"

namespace densest::flow {

template <class Num>
class TreePrices {
 public:
  TreePrices(const SpanningTree& tree, Index n_nodes, Interrupt& interrupt)
      : tree_(tree), interrupt_(interrupt), most_groups_(static_cast<Index>(std::sqrt(n_nodes)) + 2) {
    resize_in_steps(nodes_, n_nodes, interrupt);
  }

  [[nodiscard]] Num operator[](Index node) const {
    return nodes_[node].own + groups_[nodes_[node].group].offset;
  }

  /// Before any other change.
  void set(Index node, const Num& price) { nodes_[node].own = price; }

  /// Adds `change` to the price of `top` and of all below it.
  void raise_subtree(Index top, const Num& change) {
    if (is_small(top)) {
      tree_.visit_subtree(top, [&](Index node) { nodes_[node].own += change; });
    } else {
      raise_groups_from(group_headed_by(top), change);
    }
  }

  /// The same for a subtree that is about to turn along `stem`, and to hang from `parent`.
  void raise_and_move(std::span<const Index> stem, Index parent, const Num& change) {
    const Index top = stem.back();
    if (is_small(top)) {
      const Index group = nodes_[parent].group;
      const Num added = change - groups_[group].offset;
      tree_.visit_subtree(top, [&](Index node) { nodes_[node] = {(*this)[node] + added, group}; });
      return;
    }
    raise_subtree(top, change);
    Index above = nodes_[parent].group;
    for (const Index node : stem) {
      const Index group = nodes_[node].group;
      if (group != above) groups_[group].parent = above;
      above = group;
    }
  }

 private:
  struct Node {
    Num own = 0;
    Index group = 0;
  };
  struct Group {
    Num offset = 0;
    Index parent = no_index;
  };
  enum class Side : std::uint8_t { unknown, inside, outside };

  /// Whether a visit to each node is quicker than one to each group.
  [[nodiscard]] bool is_small(Index top) const { return tree_.subtree_size(top) <= 2 * most_groups_; }

  void join_all_groups() {
    visit_in_steps(size_of(nodes_), interrupt_, [&](Index node) { nodes_[node] = {(*this)[node], 0}; });
    groups_.assign(1, {});
  }

  /// Splits the group of `top`, unless that begins there.
  Index group_headed_by(Index top) {
    if (nodes_[top].group != nodes_[tree_.parent(top)].group) return nodes_[top].group;
    if (groups_.size() == most_groups_) join_all_groups();
    const Index old = nodes_[top].group;
    const Index added = size_of(groups_);
    groups_.push_back({groups_[old].offset, old});
    tree_.visit_subtree_while(top, [&](Index node) {
      Index& group = nodes_[node].group;
      const bool goes_on = group == old;
      (goes_on ? group : groups_[group].parent) = added;
      return goes_on;
    });
    return added;
  }

  /// Each group climbs until it meets one whose side is known.
  void raise_groups_from(Index top, const Num& change) {
    interrupt_.tick(groups_.size());
    side_.assign(groups_.size(), Side::unknown);
    side_[0] = Side::outside;
    side_[top] = Side::inside;
    for (Index group = 1; group < groups_.size(); ++group) {
      Index known = group;
      while (side_[known] == Side::unknown) known = groups_[known].parent;
      for (Index at = group; at != known; at = groups_[at].parent) side_[at] = side_[known];
      if (side_[group] == Side::inside) groups_[group].offset += change;
    }
  }

  const SpanningTree& tree_;
  Interrupt& interrupt_;
  Index most_groups_;
  Array<Node> nodes_;
  Array<Group> groups_ = Array<Group>(1);  ///< the first holds the root
  Array<Side> side_;
};

}  // namespace densest::flow
