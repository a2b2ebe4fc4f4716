// Sets whose means take one pass to find. Newton's method starts from the best of them.
#pragma once

#include "core/flow/flow_network.hpp"
#include "core/support/number.hpp"

namespace densest::mean_cut {

/// The greatest mean among the sets that it is offered, or 0. Num must hold an excess times a count of arcs.
template <class Num>
class BestMean {
 public:
  void offer(const Num& excess, std::int64_t n_arcs) {
    if (excess <= 0 || n_arcs == 0 || excess * n_arcs_ <= excess_ * n_arcs) return;
    excess_ = excess;
    n_arcs_ = n_arcs;
  }
  [[nodiscard]] Ratio mean() const { return {widen(excess_), n_arcs_}; }

 private:
  Num excess_ = 0;
  std::int64_t n_arcs_ = 1;
};

/// Tries each node, and all but each node. `network` must not have been solved or widened.
template <class Num>
[[nodiscard]] Ratio best_single_node(const flow::FlowNetwork<Num>& network, Interrupt& interrupt) {
  const flow::ResidualNetwork<Num>& residual = network.residual();
  BestMean<Num> best;
  for (Index node = 0; node < network.n_nodes(); ++node) {
    interrupt.tick(residual.degree(node) + 1);
    const bool lacks = network.excess()[node] < 0;
    Num stuck = lacks ? Num(-network.excess()[node]) : network.excess()[node];
    for (Index arc = residual.first[node]; stuck > 0 && arc < residual.first[node + 1]; ++arc)
      stuck -= lacks ? residual.reverse_residual(arc) : residual.arcs[arc].residual;
    best.offer(stuck, residual.degree(node));
  }
  return best.mean();
}

/// Tries the two sides of the front of a breadth-first search, wherever it stands. In a long network that is
/// often near the optimum. `network` must not have been solved or widened.
template <class Num>
[[nodiscard]] Ratio best_front(const flow::FlowNetwork<Num>& network, Interrupt& interrupt) {
  enum class State : std::uint8_t { unseen, queued, passed };
  const flow::ResidualNetwork<Num>& residual = network.residual();
  Array<State> state(network.n_nodes());
  Array<Index> queue;
  queue.reserve(network.n_nodes());
  Num surplus = 0;  // of the nodes passed, beyond the slack out of them
  Num lack = 0;     // and what they lack, beyond the slack into them
  std::int64_t n_crossing = 0;
  BestMean<Num> best;
  for (Index place = 0, seed = 0; place < network.n_nodes(); ++place) {
    for (; place == queue.size(); ++seed) {
      if (state[seed] == State::unseen) queue.push_back(seed);
    }
    const Index node = queue[place];
    interrupt.tick(residual.degree(node) + 1);
    state[node] = State::passed;
    surplus += network.excess()[node];
    lack -= network.excess()[node];
    for (Index arc = residual.first[node]; arc < residual.first[node + 1]; ++arc) {
      const Index head = residual.arcs[arc].head;
      const bool stops_crossing = state[head] == State::passed;
      surplus += stops_crossing ? residual.reverse_residual(arc) : Num(-residual.arcs[arc].residual);
      lack += stops_crossing ? residual.arcs[arc].residual : Num(-residual.reverse_residual(arc));
      n_crossing += stops_crossing ? -1 : 1;
      if (state[head] != State::unseen) continue;
      state[head] = State::queued;
      queue.push_back(head);
    }
    best.offer(std::max(surplus, lack), n_crossing);
  }
  return best.mean();
}

}  // namespace densest::mean_cut
