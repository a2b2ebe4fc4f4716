// The prices of the nodes of a spanning tree, where all those of a subtree can change at once.
//
// The textbook visits the whole subtree, which takes most of its time on a deep tree. Here the tree is
// divided into connected groups, and a price is the node's own part plus the offset of its group. To change a
// large subtree, the one group that it cuts is split, and the offsets of the groups within it change. When
// the groups have become many, the small ones are dissolved.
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
      : tree_(tree), interrupt_(interrupt), most_groups_(static_cast<Index>(2 * std::sqrt(n_nodes)) + 2) {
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
  [[nodiscard]] bool is_small(Index top) const { return tree_.subtree_size(top) <= most_groups_; }

  /// Each small group becomes a part of the nearest large one above it. Large ones would soon be split again.
  void dissolve_small_groups() {
    std::vector<Index> size(groups_.size());
    visit_in_steps(size_of(nodes_), interrupt_, [&](Index node) { ++size[nodes_[node].group]; });
    const auto least_size = size_of(nodes_) / (most_groups_ / 2);  // so that half the groups go
    std::vector<Index> new_id(groups_.size(), no_index);
    Array<Group> kept;
    for (Index group = 0; group < groups_.size(); ++group) {
      if (group > 0 && size[group] <= least_size) continue;
      new_id[group] = size_of(kept);
      kept.push_back(groups_[group]);
    }
    for (Index group = 0; group < groups_.size(); ++group) {
      Index known = group;
      while (new_id[known] == no_index) known = groups_[known].parent;
      for (Index at = group; at != known; at = groups_[at].parent) new_id[at] = new_id[known];
    }
    for (Group& group : std::span(kept).subspan(1)) group.parent = new_id[group.parent];
    visit_in_steps(size_of(nodes_), interrupt_, [&](Index node) {
      const Index group = new_id[nodes_[node].group];
      nodes_[node] = {(*this)[node] - kept[group].offset, group};
    });
    groups_ = std::move(kept);
  }

  /// Splits the group of `top`, unless that begins there. If few nodes lie above `top` in it, those move.
  Index group_headed_by(Index top) {
    if (groups_.size() == most_groups_) dissolve_small_groups();
    const Index old = nodes_[top].group;
    if (const Index head = head_just_above(top); head != no_index) {
      move_nodes(head, top, groups_[old].parent);
      return old;
    }
    groups_.push_back({groups_[old].offset, old});
    move_nodes(top, no_index, size_of(groups_) - 1);
    return size_of(groups_) - 1;
  }

  /// The node at which the group of `top` begins, if that is not the root, and has few more nodes below it.
  [[nodiscard]] Index head_just_above(Index top) const {
    const Index group = nodes_[top].group;
    if (group == 0) return no_index;
    for (Index node = top; tree_.subtree_size(node) - tree_.subtree_size(top) <= most_groups_;
         node = tree_.parent(node)) {
      if (nodes_[tree_.parent(node)].group != group) return node;
    }
    return no_index;
  }

  /// Moves `first` and the nodes of its group below it to the group `target`, but not from `kept` down.
  void move_nodes(Index first, Index kept, Index target) {
    const Index old = nodes_[first].group;
    const Num difference = groups_[old].offset - groups_[target].offset;
    tree_.visit_subtree_while(first, [&](Index node) {
      Node& moved = nodes_[node];
      const bool goes_on = moved.group == old && node != kept;
      if (goes_on) {
        moved = {moved.own + difference, target};
      } else {
        groups_[moved.group].parent = target;
      }
      return goes_on;
    });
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
