// A maximum flow for long, thin networks, in one sweep. It carries the idea of leaves.hpp beyond trees.
//
// The nodes are taken one by one, from the far end of a breadth-first order. Each pushes its excess to any
// node that is not yet taken, which may hold any amount for now, or else to a taken node with a deficit. A
// deficit pulls in the same way. Each such augmenting path comes from a breadth-first search, and in a thin
// network it is nearly always a few arcs long.
//
// Invariant: an excess that stays at a taken node can reach neither kind of node, and nor can a deficit be
// reached. So a sweep that takes every node, and does not give up, has found a maximum flow.
//
// Bound: O(arcs). Each arc of a taken node earns the searches a fixed number of steps, and the sweep gives up
// when they are spent. That happens early where the network is too wide, and pseudoflow then goes on from its
// flow.
#pragma once

#include <cmath>

#include "core/flow/leaves.hpp"

namespace densest::flow {

/// The nodes in breadth-first order, one connected part after another, but without the hubs: a plant that
/// feeds every period would hide that the periods form a path. Gives none unless the front of the search
/// stays narrower than that of a square grid.
template <class Num>
[[nodiscard]] Array<Index> narrow_order(const ResidualNetwork<Num>& network, Interrupt& interrupt) {
  const auto most_front = static_cast<Index>(0.75 * std::sqrt(network.n_nodes())) + 4;
  Array<Index> order;
  order.reserve(network.n_nodes());
  Flags is_reached(network.n_nodes());
  const auto reach = [&](Index node) {
    interrupt.tick();
    if (is_reached[node] != 0) return;
    is_reached[node] = 1;
    const bool is_hub = network.degree(node) > most_front;
    if (!is_hub) order.push_back(node);
  };
  for (Index place = 0, seed = 0; order.size() - place <= most_front; ++place) {
    for (; place == order.size() && seed < network.n_nodes(); ++seed) reach(seed);
    if (place == order.size()) return order;
    const Index node = order[place];
    for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc) reach(network.arcs[arc].head);
  }
  return {};
}

template <class Num>
class Elimination {
 public:
  Elimination(ResidualNetwork<Num>& network, Array<Num>& excess, Interrupt& interrupt)
      : network_(network), excess_(excess), interrupt_(interrupt), state_(network.n_nodes(), untaken) {
    resize_in_steps(visits_, network.n_nodes(), interrupt);
  }

  /// Takes the nodes of `order`, from its end. Returns whether the flow is then known to be a maximum.
  [[nodiscard]] bool run(const Array<Index>& order) && {
    credit_ = first_credit_for_an_arc * network_.arcs.size();
    for (Index place = size_of(order); place > 0 && !has_given_up_; --place) {
      interrupt_.tick();
      const Index node = order[place - 1];
      state_[node] = taken;
      credit_ += credit_for_an_arc * network_.degree(node);
      if (excess_[node] > 0) hand_on<false>(node);
      if (excess_[node] < 0) hand_on<true>(node);
    }
    return !has_given_up_ && order.size() == network_.n_nodes();
  }

 private:
  /// How many arcs the searches may look at, for each arc of the nodes taken so far, and for each arc of
  /// the network.
  static constexpr std::uint64_t credit_for_an_arc = 32;
  static constexpr std::uint64_t first_credit_for_an_arc = 2;

  // The bits of a node's state.
  static constexpr std::uint8_t untaken = 0;
  static constexpr std::uint8_t taken = 1;
  /// A search in this direction has run dry here. No arc with room leaves what it saw, so no later flow does.
  template <bool Backward>
  static constexpr std::uint8_t dead_end = Backward ? 2 : 4;

  struct Visit {
    Index search = 0;  ///< the last that reached the node
    Index arc = 0;     ///< by which it came
  };

  /// With `Backward` the roles are swapped: a deficit is what a node has to pass on, and it pulls.
  template <bool Backward>
  [[nodiscard]] Num surplus(Index node) const {
    return Backward ? Num(-excess_[node]) : excess_[node];
  }
  template <bool Backward>
  [[nodiscard]] const Num& room(Index arc) const {
    return Backward ? network_.reverse_residual(arc) : network_.arcs[arc].residual;
  }

  template <bool Backward>
  void hand_on(Index node) {
    interrupt_.tick(network_.degree(node));
    for (Index arc = network_.first[node]; arc < network_.first[node + 1]; ++arc) {
      if (state_[network_.arcs[arc].head] != untaken) continue;
      settle(network_, excess_, node, arc);
      if (excess_[node] == 0) return;
    }
    while (excess_[node] != 0) {
      const Index receiver = find_receiver<Backward>(node);
      if (receiver == no_index) return;
      augment<Backward>(node, receiver);
    }
  }

  /// Goes breadth first through taken nodes. Gives no_index if there is no receiver, or no credit.
  template <bool Backward>
  [[nodiscard]] Index find_receiver(Index start) {
    if (n_searches_ == no_index) return give_up();
    ++n_searches_;
    const Index search = n_searches_;
    visits_[start].search = search;
    queue_.assign(1, start);
    for (Index n_expanded = 0; n_expanded < size_of(queue_); ++n_expanded) {
      const Index node = queue_[n_expanded];
      if (credit_ < network_.degree(node)) return give_up();
      credit_ -= network_.degree(node);
      interrupt_.tick(network_.degree(node));
      for (Index arc = network_.first[node]; arc < network_.first[node + 1]; ++arc) {
        const Index head = network_.arcs[arc].head;
        if (visits_[head].search == search || (state_[head] & dead_end<Backward>) != 0 ||
            room<Backward>(arc) == 0)
          continue;
        visits_[head] = {search, arc};
        if (state_[head] == untaken || surplus<Backward>(head) < 0) return head;
        push_in_steps(queue_, head, interrupt_);
      }
    }
    visit_in_steps(size_of(queue_), interrupt_,
                   [&](Index place) { state_[queue_[place]] |= dead_end<Backward>; });
    return no_index;
  }

  [[nodiscard]] Index give_up() {
    has_given_up_ = true;
    return no_index;
  }

  /// Moves all that fits along the path of the last search.
  template <bool Backward>
  void augment(Index start, Index receiver) {
    const auto for_each_arc = [&](const auto& visit) {
      for (Index node = receiver; node != start; node = network_.tail(visits_[node].arc)) {
        interrupt_.tick();
        visit(visits_[node].arc);
      }
    };
    Num amount = surplus<Backward>(start);
    if (state_[receiver] != untaken) amount = std::min<Num>(amount, -surplus<Backward>(receiver));
    for_each_arc([&](Index arc) { amount = std::min(amount, room<Backward>(arc)); });
    const Num flow = Backward ? Num(-amount) : amount;
    for_each_arc([&](Index arc) { network_.push(arc, flow); });
    excess_[start] -= flow;
    excess_[receiver] += flow;
  }

  ResidualNetwork<Num>& network_;
  Array<Num>& excess_;
  Interrupt& interrupt_;
  Array<std::uint8_t> state_;
  Array<Visit> visits_;
  Array<Index> queue_;
  Index n_searches_ = 0;
  std::uint64_t credit_ = 0;
  bool has_given_up_ = false;
};

}  // namespace densest::flow
