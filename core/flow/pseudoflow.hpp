// Hochbaum's pseudoflow algorithm, highest label first, on a network whose terminals are folded into its
// nodes.
//
// Problem: move excess over residual arcs until none can reach a deficit.
//
// Invariant: the nodes form a forest, and only roots have an excess or a deficit. No residual arc falls by
// more than one label, so a label is a lower bound on the distance to a deficit. Labels never fall down a
// tree.
//
// Bound: O(nodes^2 * arcs). Ours has no dynamic trees.
//
// Source: Hochbaum, "The pseudoflow algorithm", Operations Research 56(4), 2008. The restarts are ours.
#pragma once

#include "core/flow/certificate.hpp"
#include "core/flow/residual_search.hpp"
#include "core/support/assert.hpp"

namespace densest::flow {

/// A root with an excess is active: its tree hangs itself under a neighbour of the next lower label, and the
/// excess climbs to the new root, splitting off wherever an arc fills.
/// `Backward` swaps the roles: deficits are active, and pull.
template <class Num, bool Backward>
class Pseudoflow {
 public:
  Pseudoflow(ResidualNetwork<Num>& network, Array<Num>& excess, Interrupt& interrupt)
      : network_(network),
        arcs_(network.arcs.data()),
        first_(network.first.data()),
        excess_(excess.data()),
        interrupt_(interrupt),
        dead_(network.n_nodes()) {
    resize_in_steps(label_, network.n_nodes(), interrupt);
    resize_in_steps(distance_, network.n_nodes(), interrupt);
    resize_in_steps(nodes_, network.n_nodes(), interrupt);
  }

  /// Returns true once no excess can reach a deficit, or false where it would restart once too often.
  [[nodiscard]] bool run(std::size_t n_starts) {
    restart();
    while (true) {
      while (highest_ > 0 && levels_[highest_].first == no_index) --highest_;
      const Index root = levels_[highest_].first;
      if (root != no_index && work_ <= allowance_) {
        levels_[highest_].first = nodes_[root].next;
        process(root);
        continue;
      }
      DENSEST_ASSERT(are_valid_labels<Backward>(network_, label_, dead_));
      const bool is_done = root == no_index && !any_waiting_;
      --n_starts;
      if (is_done || n_starts == 0) return is_done;
      // Roots wait longer if their waiting brought on a restart that costs more than the work before it.
      const bool restarts_too_soon = work_ < size_of_a_sweep();
      most_rise_ = std::clamp(restarts_too_soon ? 2 * most_rise_ : most_rise_ / 2, least_rise, greatest_rise);
      restart();
    }
  }

 private:
  struct Node {
    Index parent = no_index;
    Index up = no_index;  ///< the arc to the parent
    Index first_child = no_index;
    Index next = no_index;      ///< sibling; for an active root, the next of its level
    Index previous = no_index;  ///< sibling
    Index current = 0;          ///< no earlier arc leads to a neighbour that it can hang under
  };
  struct Level {
    Index n_nodes = 0;
    Index first = no_index;  ///< of a queue of active roots
    Index last = no_index;
  };

  /// The limits of how far a label may run ahead of its distance before its root waits for a restart.
  static constexpr Index least_rise = 20;
  static constexpr Index greatest_rise = 128;
  /// The work of visiting a node, beside that of its arcs.
  static constexpr std::size_t work_of_a_visit = 6;

  [[nodiscard]] std::size_t size_of_a_sweep() const {
    return (network_.arcs.size() / network_.n_nodes() + work_of_a_visit + 1) * dead_;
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
  void restart() {
    work_ = 0;
    highest_ = 0;
    any_waiting_ = false;
    levels_.assign(1, Level());
    const auto reset_and_test = [&](Index node) {
      nodes_[node].parent = no_index;
      nodes_[node].first_child = no_index;
      nodes_[node].current = first_[node];
      label_[node] = dead_;
      return surplus(node) < 0;
    };
    search_from_sinks<Backward>(
        network_, reset_and_test, label_, dead_,
        [&](Index node, Index distance) { set_label(node, distance); },
        [&](Index place) -> Index& { return nodes_[place].previous; }, interrupt_);
    visit_in_steps(network_.n_nodes(), interrupt_, [&](Index node) {
      distance_[node] = static_cast<std::uint8_t>(label_[node]);
      if (surplus(node) > 0 && label_[node] != dead_) activate(node);
    });
    // True labels help most where paths are short, as in a well-mixed network.
    constexpr std::size_t shallow = 30;
    allowance_ = (levels_.size() < shallow ? 2 : 8) * size_of_a_sweep();
  }

  /// A root whose label has run far ahead of its distance is probably cut off. Learning that label by label
  /// would hold up all lower roots, so it waits for the next restart.
  void process(Index root) {
    const std::size_t work_before = work_;
    if (highest_ > 0 && levels_[highest_ - 1].n_nodes == 0) {
      retire(root);
    } else if (static_cast<std::uint8_t>(highest_ - distance_[root]) > most_rise_) {
      any_waiting_ = true;
    } else {
      seek_neighbour(root);
    }
    interrupt_.tick(work_ - work_before);
  }

  /// No node has the label below this tree's, so its surplus can go nowhere.
  void retire(Index root) {
    for (Index node = root; node != no_index;) {
      interrupt_.tick();
      const Index child = nodes_[node].first_child;
      if (child != no_index) {
        nodes_[node].first_child = nodes_[child].next;
        node = child;
      } else {
        --levels_[label_[node]].n_nodes;
        label_[node] = dead_;
        node = nodes_[node].parent;
      }
    }
  }

  /// Searches the nodes of the tree that have the root's label, and raises each that finds no neighbour.
  void seek_neighbour(Index root) {
    const Index label = label_[root];
    for (Index node = root;;) {
      const Index end = first_[node + 1];
      Index arc = nodes_[node].current;
      interrupt_.tick();
      while (arc < end && !is_admissible(arc, label)) ++arc;
      // Only the arcs just scanned count as work. Counting all would make a hub force restart after restart.
      work_ += arc - nodes_[node].current + work_of_a_visit;
      nodes_[node].current = arc;
      if (arc < end) {
        hang(node, arcs_[arc].head, arc);
        return climb(root);
      }
      Index child = child_with_label(node, label);
      while (child == no_index) {
        raise(node, label);
        if (node == root) {
          if (label + 1 < dead_) activate(root);
          return;
        }
        node = nodes_[node].parent;
        child = child_with_label(node, label);
      }
      node = child;
    }
  }

  void raise(Index node, Index label) {
    --levels_[label].n_nodes;
    set_label(node, label + 1);
    nodes_[node].current = first_[node];
  }

  /// Of the two tests, the one that reads memory near at hand comes first.
  [[nodiscard]] bool is_admissible(Index arc, Index label) {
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

  /// A hub is visited about once for each child, so it must not walk past the same raised children each time.
  /// It goes on from its bookmark, and starts again only at the end of the list.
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

  /// Turns the tree of `node` so that `node` is its top, and hangs it under `parent`.
  void hang(Index node, Index parent, Index up) {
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

  /// Moves the surplus of `node` up to its root.
  void climb(Index node) {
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
  Index dead_;  ///< the label of a node whose surplus could go nowhere: the number of nodes
  Array<Index> label_;
  Array<std::uint8_t> distance_;  ///< the low byte of each label at the last restart: enough for a hint
  Array<Node> nodes_;
  Array<Index> bookmark_;  ///< of each hub: the child that it last walked past. Empty until there is a hub.
  Array<Level> levels_;
  Index highest_ = 0;  ///< no active root has a higher label
  Index most_rise_ = least_rise;
  bool any_waiting_ = false;
  std::size_t allowance_ = 0;  ///< of work, before the next restart
  std::size_t work_ = 0;       ///< since the last restart
};

}  // namespace densest::flow
