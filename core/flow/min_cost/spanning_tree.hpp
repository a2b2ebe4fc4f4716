// The shape of the rooted tree that the network simplex method keeps.
//
// Each node knows its parent and the size of its subtree. A thread links all nodes in preorder, so a subtree
// is one stretch of the thread, which can be visited or moved without a search.
//
// Source: Ahuja, Magnanti and Orlin, "Network Flows", section 11.3.
#pragma once

#include <ranges>
#include <span>

#include "core/support/array.hpp"

namespace densest::flow {

class SpanningTree {
 public:
  /// The tree path between two nodes. Each half runs upward, and stops below the apex where they meet.
  struct Path {
    Index start = no_index;
    Index end = no_index;
    std::span<const Index> from_start;
    std::span<const Index> from_end;

    [[nodiscard]] std::size_t length() const { return from_start.size() + from_end.size(); }
    void reverse() {
      std::swap(start, end);
      std::swap(from_start, from_end);
    }
  };

  /// Each node begins as a tree of its own.
  SpanningTree(Index n_nodes, Interrupt& interrupt)
      : next_(ids_below(n_nodes)), previous_(next_), last_(next_), interrupt_(interrupt) {
    resize_in_steps(nodes_, n_nodes, interrupt);
    resize_in_steps(halves_, 2 * std::size_t{n_nodes}, interrupt);
  }

  [[nodiscard]] Index parent(Index node) const { return nodes_[node].parent; }
  [[nodiscard]] Index subtree_size(Index node) const { return nodes_[node].size; }

  /// Makes one root the child of another.
  void attach(Index node, Index root) {
    link(node, root);
    nodes_[root].size += nodes_[node].size;
  }

  /// Calls `visit(node)` for `top` and the nodes below it, each after its parent.
  template <class Visit>
  void visit_subtree(Index top, const Visit& visit) const {
    Index node = top;
    visit_in_steps(nodes_[top].size, interrupt_, [&](Index /*count*/) {
      visit(node);
      node = next_[node];
    });
  }

  /// The same, but it passes over all that is below a node for which `goes_on(node)` is false.
  template <class GoesOn>
  void visit_subtree_while(Index top, const GoesOn& goes_on) const {
    const Index end = next_[last_[top]];
    for (Index node = top; node != end; node = next_[goes_on(node) ? node : last_[node]]) interrupt_.tick();
  }

  /// It is good until the next is found. An ancestor has a larger subtree, so of two nodes, one whose subtree
  /// is no larger is not the apex.
  [[nodiscard]] Path path_between(Index start, Index end) {
    Index* const from_start = halves_.data();
    Index* const from_end = halves_.data() + nodes_.size();
    std::size_t n_from_start = 0;
    std::size_t n_from_end = 0;
    for (Index one = start, other = end; one != other;) {
      if (nodes_[one].size < nodes_[other].size) {
        from_start[n_from_start] = one;
        ++n_from_start;
        one = nodes_[one].parent;
      } else {
        from_end[n_from_end] = other;
        ++n_from_end;
        other = nodes_[other].parent;
      }
    }
    interrupt_.tick(4 * (n_from_start + n_from_end));
    return {start, end, {from_start, n_from_start}, {from_end, n_from_end}};
  }

  /// Cuts the first half of `path` above its first `stem_length` nodes. What falls off gets the start of the
  /// path as its root, and becomes a child of the end.
  void move_subtree(const Path& path, std::size_t stem_length) {
    const auto stem = path.from_start.first(stem_length);
    const Index n_moved = nodes_[stem.back()].size;
    for (const Index node : path.from_start.subspan(stem_length)) nodes_[node].size -= n_moved;
    for (const Index node : path.from_end) nodes_[node].size += n_moved;
    Index root = stem.back();
    cut(root);
    for (const Index child : std::views::reverse(stem.first(stem_length - 1))) {
      cut(child);
      link(root, child);
      nodes_[root].size = n_moved - nodes_[child].size;
      root = child;
    }
    nodes_[root].size = n_moved;
    link(root, path.end);
  }

 private:
  struct Node {
    Index parent = no_index;
    Index size = 1;
  };

  void join(Index before, Index after) {
    next_[before] = after;
    previous_[after] = before;
  }

  /// For each ancestor from `node` up whose subtree ended in `old_last`.
  void replace_last(Index node, Index old_last, Index new_last) {
    std::size_t n_steps = 0;
    for (; node != no_index && last_[node] == old_last; node = nodes_[node].parent, ++n_steps)
      last_[node] = new_last;
    interrupt_.tick(n_steps);
  }

  /// Makes `node` a root. Neither this nor `link` changes any size.
  void cut(Index node) {
    const Index last = last_[node];
    replace_last(nodes_[node].parent, last, previous_[node]);
    join(previous_[node], next_[last]);
    join(last, node);
    nodes_[node].parent = no_index;
  }

  /// Makes the root `node` the first child of `parent`.
  void link(Index node, Index parent) {
    const Index last = last_[node];
    replace_last(parent, parent, last);
    join(last, next_[parent]);
    join(parent, node);
    nodes_[node].parent = parent;
  }

  Array<Node> nodes_;
  Array<Index> next_;  ///< on the thread, which closes to a ring for each tree
  Array<Index> previous_;
  Array<Index> last_;    ///< of each node's subtree, on the thread
  Array<Index> halves_;  ///< room for those of a path
  Interrupt& interrupt_;
};

}  // namespace densest::flow
