// Hochbaum's pseudoflow algorithm for the minimum cut, in its highest-label form.
//
// Problem: there is no source or sink. Each node has an excess or a deficit instead, as if the arcs from the
// source and to the sink had been saturated. Move excess over residual arcs until none can reach a deficit.
// The nodes that can then still reach a deficit are the sink side of a minimum cut.
//
// Push-relabel moves excess over one arc at a time. Pseudoflow keeps the nodes in a forest of residual arcs,
// and moves it along a whole path of that forest, where the excesses of many nodes gather. Only a root holds
// an excess or a deficit. A root with an excess is active. Each node also has a distance label, as in
// push-relabel.
//
// The main loop takes an active root of the highest label L, and does one of these.
//
// 1. Merge. It searches the nodes of its tree that have label L, depth first, for a merger arc. That is a
//    residual arc to a node of label L - 1, which must be in another tree. The tree is turned so that the
//    tail of that arc is its top, and becomes a subtree of the head.
// 2. Push and split. After a merge, the excess of the old root is pushed along the tree path to the new one.
//    Where an arc is too small, it is saturated and cut out of the forest. The node below it keeps the rest
//    of the excess, and so becomes an active root.
// 3. Relabel. A node that has no merger arc, and no child of label L, gets the label L + 1. If the whole
//    search fails, the root is relabelled last, and stays active.
// 4. Gap. If no node has the label L - 1, no residual path leads from the tree to a deficit. The tree is on
//    the source side, and is never looked at again.
//
// Each node keeps a current arc, so that it scans its arcs only once for each label.
//
// Invariant: no residual arc leads down by more than one label, and a deficit has label 0. So a label is a
// lower bound on the distance to a deficit. A child's label is never below its parent's, so the nodes of
// label L are connected at the top of the tree.
//
// We add two heuristics to the paper's algorithm.
//
// - Global relabelling. After work worth a few passes over the network, a breadth-first search sets every
//   label to the true distance. The forest is dissolved, since it would break the order of labels.
// - Waiting. A root whose label has risen far since then is probably cut off from every deficit. To learn
//   that label by label would hold up all lower roots, so it waits for the next global relabelling.
//
// Bound: O(nodes^2 * arcs), as we use no dynamic trees.
//
// Source: Hochbaum, "The pseudoflow algorithm", Operations Research 56(4), 2008.
#pragma once

#include "core/flow/certificate.hpp"
#include "core/flow/residual_search.hpp"
#include "core/support/assert.hpp"

namespace densest::flow {

/// With `Backward` the algorithm runs on the reverse network: deficits are active, and pull flow in.
template <class Num, bool Backward>
class Pseudoflow {
 public:
  Pseudoflow(ResidualNetwork<Num>& network, Array<Num>& excess, Interrupt& interrupt)
      : network_(network),
        arcs_(network.arcs.data()),
        first_(network.first.data()),
        excess_(excess.data()),
        interrupt_(interrupt),
        unreachable_(network.n_nodes()) {
    resize_in_steps(label_, network.n_nodes(), interrupt);
    resize_in_steps(distance_, network.n_nodes(), interrupt);
    resize_in_steps(nodes_, network.n_nodes(), interrupt);
  }

  /// Returns true once no excess can reach a deficit, or false if that takes over `n_starts` global
  /// relabellings. In the first run on a network, most roots find a deficit close at hand.
  [[nodiscard]] bool run(std::size_t n_starts, bool is_first_run) {
    is_first_run_ = is_first_run;
    relabel_globally();
    while (true) {
      while (highest_ > 0 && levels_[highest_].first == no_index) --highest_;
      const Index root = levels_[highest_].first;
      if (root != no_index && work_ <= work_limit_) {
        levels_[highest_].first = nodes_[root].next;
        process(root);
        continue;
      }
      DENSEST_ASSERT(are_valid_labels<Backward>(network_, label_, unreachable_));
      const bool is_done = root == no_index && !any_waiting_;
      --n_starts;
      if (is_done || n_starts == 0) return is_done;
      // If waiting roots ended this round early, its work did not pay for the search. So let labels rise
      // further.
      const bool ended_early = work_ < work_of_a_pass();
      most_rise_ = std::clamp(ended_early ? 2 * most_rise_ : most_rise_ / 2, least_rise, greatest_rise);
      relabel_globally();
    }
  }

 private:
  struct Node {
    Index parent = no_index;
    Index up = no_index;  ///< the arc to the parent
    Index first_child = no_index;
    Index next = no_index;      ///< sibling; for an active root, the next of its level
    Index previous = no_index;  ///< sibling
    Index current = 0;          ///< the current arc: no earlier one is a merger arc
  };
  struct Level {
    Index n_nodes = 0;
    Index first = no_index;  ///< of a queue of active roots
    Index last = no_index;
  };

  /// The range of `most_rise_`, which is how far a label may rise before its root waits.
  static constexpr Index least_rise = 20;
  static constexpr Index greatest_rise = 128;
  /// The work of visiting a node, beside that of its arcs.
  static constexpr std::size_t work_of_a_visit = 6;

  [[nodiscard]] std::size_t work_of_a_pass() const {
    return (network_.arcs.size() / network_.n_nodes() + work_of_a_visit + 1) * unreachable_;
  }

  /// What `node` has to pass on.
  [[nodiscard]] Num surplus(Index node) const { return Backward ? Num(-excess_[node]) : excess_[node]; }
  void add_surplus(Index node, const Num& amount) {
    if constexpr (Backward) {
      excess_[node] -= amount;
    } else {
      excess_[node] += amount;
    }
  }

  /// How much surplus can move along `arc`, and against it.
  [[nodiscard]] Num& room(Index arc) {
    return Backward ? arcs_[arcs_[arc].reverse].residual : arcs_[arc].residual;
  }
  [[nodiscard]] Num& room_against(Index arc) {
    return Backward ? arcs_[arc].residual : arcs_[arcs_[arc].reverse].residual;
  }

  void set_label(Index node, Index label) {
    label_[node] = label;
    if (label == levels_.size()) push_in_steps(levels_, {}, interrupt_);
    ++levels_[label].n_nodes;
  }

  void activate(Index root) {
    Level& level = levels_[label_[root]];
    nodes_[root].next = no_index;
    Index& end_of_queue = level.first == no_index ? level.first : nodes_[level.last].next;
    end_of_queue = root;
    level.last = root;
    highest_ = std::max(highest_, label_[root]);
  }

  /// Dissolves the trees, and sets every label to the true distance.
  void relabel_globally() {
    work_ = 0;
    highest_ = 0;
    any_waiting_ = false;
    levels_.assign(1, Level());
    const auto reset_and_test = [&](Index node) {
      nodes_[node].parent = no_index;
      nodes_[node].first_child = no_index;
      nodes_[node].current = first_[node];
      label_[node] = unreachable_;
      return surplus(node) < 0;
    };
    search_from_sinks<Backward>(
        network_, reset_and_test, label_, unreachable_,
        [&](Index node, Index distance) { set_label(node, distance); },
        [&](Index place) -> Index& { return nodes_[place].previous; }, interrupt_);
    Index n_active = 0;
    visit_in_steps(network_.n_nodes(), interrupt_, [&](Index node) {
      distance_[node] = static_cast<std::uint8_t>(label_[node]);
      if (surplus(node) <= 0 || label_[node] == unreachable_) return;
      activate(node);
      ++n_active;
    });
    // Short labels go stale quickly in two cases. At first, the nearest deficits are soon filled. Later, a
    // few roots that stay active are probably cut off. Otherwise the trees are worth more than true labels.
    constexpr std::size_t shallow = 30;
    constexpr Index nodes_for_each_of_a_few = 256;
    const bool are_few_active = n_active < unreachable_ / nodes_for_each_of_a_few;
    const bool goes_stale = levels_.size() < shallow && (is_first_run_ || are_few_active);
    work_limit_ = (goes_stale ? 2 : 8) * work_of_a_pass();
  }

  /// How far the label of an active root has risen since the last global relabelling. Only the low byte of
  /// the old label is kept, so a rise of over 255 wraps round. That is harmless: it only decides who waits.
  [[nodiscard]] Index rise_of(Index root) const {
    return static_cast<std::uint8_t>(highest_ - distance_[root]);
  }

  void process(Index root) {
    const std::size_t work_before = work_;
    if (highest_ > 0 && levels_[highest_ - 1].n_nodes == 0) {
      remove_beyond_gap(root);
    } else if (rise_of(root) > most_rise_) {
      any_waiting_ = true;
    } else {
      merge_or_relabel(root);
    }
    interrupt_.tick(work_ - work_before);
  }

  /// Marks every node of the tree as unable to reach a deficit.
  void remove_beyond_gap(Index root) {
    for (Index node = root; node != no_index;) {
      interrupt_.tick();
      const Index child = nodes_[node].first_child;
      if (child != no_index) {
        nodes_[node].first_child = nodes_[child].next;
        node = child;
      } else {
        --levels_[label_[node]].n_nodes;
        label_[node] = unreachable_;
        node = nodes_[node].parent;
      }
    }
  }

  /// Steps 1 to 3 above.
  void merge_or_relabel(Index root) {
    const Index label = label_[root];
    for (Index node = root;;) {
      const Index end = first_[node + 1];
      Index arc = nodes_[node].current;
      interrupt_.tick();
      while (arc < end && !is_merger_arc(arc, label)) ++arc;
      // Only the arcs just scanned count as work. Counting all would let a hub force endless searches.
      work_ += arc - nodes_[node].current + work_of_a_visit;
      nodes_[node].current = arc;
      if (arc < end) {
        merge(node, arcs_[arc].head, arc);
        return push_to_root(root);
      }
      Index child = child_with_label(node, label);
      while (child == no_index) {
        relabel(node, label);
        if (node == root) {
          if (label + 1 < unreachable_) activate(root);
          return;
        }
        node = nodes_[node].parent;
        child = child_with_label(node, label);
      }
      node = child;
    }
  }

  void relabel(Index node, Index label) {
    --levels_[label].n_nodes;
    set_label(node, label + 1);
    nodes_[node].current = first_[node];
  }

  /// Of the two tests, the one that reads memory near at hand comes first.
  [[nodiscard]] bool is_merger_arc(Index arc, Index label) {
    const auto leads_down = [&] { return label_[arcs_[arc].head] + 1 == label; };
    return Backward ? leads_down() && room(arc) > 0 : room(arc) > 0 && leads_down();
  }

  [[nodiscard]] Index child_with_label(Index parent, Index label) {
    constexpr int few = 8;
    Index child = nodes_[parent].first_child;
    for (int n_passed = 0; child != no_index && label_[child] != label; child = nodes_[child].next) {
      ++n_passed;
      if (n_passed == few) return child_of_hub_with_label(parent, label);
    }
    return child;
  }

  /// A hub is visited about once for each child, so it must not walk past the same relabelled children each
  /// time. It goes on from its bookmark, and starts again only at the end of the list.
  [[gnu::noinline]] Index child_of_hub_with_label(Index hub, Index label) {
    if (bookmark_.empty()) resize_in_steps(bookmark_, network_.n_nodes(), interrupt_, no_index);
    Index& passed = bookmark_[hub];
    const auto walk_from = [&](Index child) {
      for (; child != no_index && label_[child] != label; child = nodes_[child].next) {
        interrupt_.tick();
        passed = child;
      }
      return child;
    };
    const bool is_still_a_child = passed != no_index && nodes_[passed].parent == hub;
    const Index found = is_still_a_child ? walk_from(passed) : no_index;
    return found != no_index ? found : walk_from(nodes_[hub].first_child);
  }

  /// Turns the tree of `node` so that `node` is its top, and makes it a child of `parent`.
  void merge(Index node, Index parent, Index up) {
    while (true) {
      Node& links = nodes_[node];
      const Index old_parent = links.parent;
      const Index old_up = links.up;
      if (old_parent != no_index) detach(node);
      links.parent = parent;
      links.up = up;
      links.previous = no_index;
      links.next = nodes_[parent].first_child;
      nodes_[parent].first_child = node;
      if (links.next != no_index) nodes_[links.next].previous = node;
      if (old_parent == no_index) return;
      parent = node;
      node = old_parent;
      up = arcs_[old_up].reverse;
    }
  }

  void detach(Index node) {
    Node& links = nodes_[node];
    Index& link_to_node =
        links.previous == no_index ? nodes_[links.parent].first_child : nodes_[links.previous].next;
    link_to_node = links.next;
    if (links.next != no_index) nodes_[links.next].previous = links.previous;
    links.parent = no_index;
  }

  /// Moves the surplus of `node` up to its root, and splits the tree at each arc that is too small.
  void push_to_root(Index node) {
    Num amount = surplus(node);
    excess_[node] = 0;
    while (nodes_[node].parent != no_index) {
      const Index parent = nodes_[node].parent;
      ++work_;
      const Index up = nodes_[node].up;
      if (room(up) < amount) {
        add_surplus(node, amount - room(up));
        amount = room(up);
        detach(node);
        activate(node);
        if (amount == 0) return;
      }
      room(up) -= amount;
      room_against(up) += amount;
      node = parent;
    }
    const bool was_active = surplus(node) > 0;
    add_surplus(node, amount);
    if (!was_active && surplus(node) > 0) activate(node);
  }

  ResidualNetwork<Num>& network_;
  ResidualArc<Num>* arcs_;
  const Index* first_;
  Num* excess_;
  Interrupt& interrupt_;
  Index unreachable_;  ///< the label of a node whose surplus could go nowhere: the number of nodes
  Array<Index> label_;
  Array<std::uint8_t> distance_;  ///< the low byte of each label at the last global relabelling
  Array<Node> nodes_;
  Array<Index> bookmark_;  ///< of each hub: the child that it last walked past. Empty until there is a hub.
  Array<Level> levels_;
  Index highest_ = 0;  ///< no active root has a higher label
  Index most_rise_ = least_rise;
  bool is_first_run_ = false;
  bool any_waiting_ = false;
  std::size_t work_limit_ = 0;  ///< of work, before the next global relabelling
  std::size_t work_ = 0;        ///< since the last one
};

}  // namespace densest::flow
