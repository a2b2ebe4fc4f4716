// Convex, piecewise linear curves of cost against flow, which can be added in series and in parallel.
//
// A curve is a list of segments by rising slope. Each segment keeps its length, and its rise, which is its
// slope less that of the segment before. So its start and its slope are both sums over the segments before
// it, and one change moves or steepens all that follow. The list is a splay tree, in which each node has
// those two sums for its subtree.
//
// Bound: O(log segments) for an operation, amortised.
//
// Source: Sleator and Tarjan, "Self-adjusting binary search trees", JACM 32(3), 1985.
#pragma once

#include <array>

#include "core/support/array.hpp"

namespace densest::flow {

template <class Num>
class CostCurves {
 public:
  struct Curve {
    Num least = 0;  ///< flow
    Index root = none;
  };

  /// It makes room for `n_segments` at once, and grows if more come.
  CostCurves(std::size_t n_segments, Interrupt& interrupt) : interrupt_(interrupt) {
    nodes_.reserve(n_segments + 1);
  }

  [[nodiscard]] Num most_of(const Curve& curve) const {
    return curve.least + nodes_[curve.root].total.length;
  }

  /// Puts a segment after all that are no steeper, which moves the others up. Returns the flow at its start.
  Num insert(Curve& curve, const Num& slope, const Num& length) {
    const bool has_steeper = splay_first_beyond(curve, &Extent::rise, slope);
    const Index before = has_steeper ? nodes_[curve.root].child[left] : curve.root;
    const Extent start = nodes_[before].total;
    const Index added = new_node({length, slope - start.rise}, before);
    if (has_steeper) {
      nodes_[curve.root].own.rise -= nodes_[added].own.rise;
      set_child(curve.root, left, added);
    } else {
      curve.root = added;
    }
    return curve.least + start.length;
  }

  /// Adds `amount` to the slope at every flow from `flow` on, which is at least the least.
  void steepen_from(Curve& curve, const Num& flow, const Num& amount) {
    if (!split_at(curve, flow)) return;
    nodes_[curve.root].own.rise += amount;
    nodes_[curve.root].total.rise += amount;
  }

  /// Keeps the flows from `least` to `most`, which lie within the curve.
  void restrict(Curve& curve, const Num& least, const Num& most) {
    if (least == most) {
      free_tree(curve.root);
      curve = {least, none};
    }
    if (most < most_of(curve) && split_at(curve, most)) {
      const Index beyond = curve.root;
      curve.root = nodes_[beyond].child[left];
      nodes_[beyond].child[left] = none;
      nodes_[curve.root].parent = none;
      free_tree(beyond);
    }
    if (least > curve.least && split_at(curve, least)) {
      const Index before = nodes_[curve.root].child[left];
      nodes_[curve.root].own.rise += nodes_[before].total.rise;
      set_child(curve.root, left, none);
      free_tree(before);
      curve.least = least;
    }
  }

  /// Calls `visit(slope, length)` for each segment in order, and frees it. Rotations bring the first segment
  /// to the top, so that no stack is needed.
  template <class Visit>
  void consume(const Curve& curve, const Visit& visit) {
    Num slope = 0;
    for (Index at = curve.root; at != none;) {
      interrupt_.tick();
      Node& node = nodes_[at];
      if (const Index earlier = node.child[left]; earlier != none) {  // a rotation, with no care for the sums
        node.child[left] = nodes_[earlier].child[right];
        nodes_[earlier].child[right] = at;
        at = earlier;
        continue;
      }
      slope += node.own.rise;
      visit(slope, node.own.length);
      const Index later = node.child[right];
      node.child[right] = none;
      free_tree(at);
      at = later;
    }
  }

 private:
  static constexpr Index none = 0;  ///< a node with sums of 0
  static constexpr std::size_t left = 0;
  static constexpr std::size_t right = 1;

  struct Extent {
    Num length = 0;
    Num rise = 0;
  };
  struct Node {
    std::array<Index, 2> child = {none, none};
    Index parent = none;  ///< of the root of a free tree: the next one
    Extent own;
    Extent total;
  };

  /// This takes constant time. The children of `root` are freed only when `new_node` uses it again.
  void free_tree(Index root) {
    if (root == none) return;
    nodes_[root].parent = first_free_;
    first_free_ = root;
  }

  Index new_node(const Extent& own, Index left_child) {
    Index added = first_free_;
    if (added == none) {
      added = size_of(nodes_);
      push_in_steps(nodes_, {}, interrupt_);
    }
    first_free_ = nodes_[added].parent;
    for (const Index child : nodes_[added].child) free_tree(child);
    nodes_[added] = {{none, none}, none, own, own};
    set_child(added, left, left_child);
    return added;
  }

  /// It also brings the sums of `parent` up to date.
  void set_child(Index parent, std::size_t side, Index child) {
    Node& node = nodes_[parent];
    node.child[side] = child;
    nodes_[child].parent = parent;
    const Extent& before = nodes_[node.child[left]].total;
    const Extent& after = nodes_[node.child[right]].total;
    node.total = {before.length + node.own.length + after.length, before.rise + node.own.rise + after.rise};
  }

  [[nodiscard]] std::size_t side_of(Index node) const {
    return nodes_[nodes_[node].parent].child[right] == node ? right : left;
  }

  void rotate_up(Index node) {
    const Index parent = nodes_[node].parent;
    const Index grandparent = nodes_[parent].parent;
    const std::size_t side = side_of(node);
    if (grandparent != none) nodes_[grandparent].child[side_of(parent)] = node;
    nodes_[node].parent = grandparent;
    set_child(parent, side, nodes_[node].child[1 - side]);
    set_child(node, 1 - side, parent);
  }

  void splay(Index node) {
    while (nodes_[node].parent != none) {
      interrupt_.tick(8);
      const Index parent = nodes_[node].parent;
      if (nodes_[parent].parent != none) rotate_up(side_of(node) == side_of(parent) ? parent : node);
      rotate_up(node);
    }
  }

  /// Makes the root the first segment at whose end the sum of `field` is above `bound`. Returns whether there
  /// is one.
  bool splay_first_beyond(Curve& curve, Num Extent::* field, Num bound) {
    Index found = none;
    Index last = none;
    for (Index at = curve.root; at != none;) {
      interrupt_.tick();
      last = at;
      const Node& node = nodes_[at];
      const Num through = nodes_[node.child[left]].total.*field + node.own.*field;
      if (through > bound) {
        found = at;
        at = node.child[left];
      } else {
        bound -= through;
        at = node.child[right];
      }
    }
    if (last == none) return false;
    splay(last);  // which pays for the search
    curve.root = found != none ? found : last;
    splay(curve.root);
    return found != none;
  }

  /// Makes the root a segment that starts at `flow`. Returns false if the curve ends there, or sooner.
  bool split_at(Curve& curve, const Num& flow) {
    if (!splay_first_beyond(curve, &Extent::length, flow - curve.least)) return false;
    const Index before = nodes_[curve.root].child[left];
    const Num first_part = flow - curve.least - nodes_[before].total.length;
    if (first_part == 0) return true;
    const Index added = new_node({first_part, nodes_[curve.root].own.rise}, before);
    Extent& rest = nodes_[curve.root].own;
    rest = {rest.length - first_part, 0};
    set_child(curve.root, left, added);
    return true;
  }

  Interrupt& interrupt_;
  Array<Node> nodes_ = Array<Node>(1);
  Index first_free_ = none;
};

}  // namespace densest::flow
