// A residual network in flat arrays, on which every flow algorithm but Boost's runs. Most callers should use
// flow_network.hpp. Only those whose arcs are too many to list twice lay one out themselves.
#pragma once

#include <cstddef>
#include <span>
#include <stdexcept>

#include "core/support/array.hpp"
#include "core/support/interrupt.hpp"

namespace densest::flow {

template <class Num>
struct ResidualArc {
  Index head;
  Index reverse;  ///< the arc that runs the other way
  Num residual;
};

template <class Num>
struct ResidualNetwork {
  Array<Index> first;  ///< the arcs out of node v are first[v] to first[v + 1]
  Array<ResidualArc<Num>> arcs;

  [[nodiscard]] Index n_nodes() const { return size_of(first) - 1; }
  [[nodiscard]] Index degree(Index node) const { return first[node + 1] - first[node]; }

  [[nodiscard]] Index tail(Index arc) const { return arcs[arcs[arc].reverse].head; }
  [[nodiscard]] Num& reverse_residual(Index arc) { return arcs[arcs[arc].reverse].residual; }
  [[nodiscard]] const Num& reverse_residual(Index arc) const { return arcs[arcs[arc].reverse].residual; }

  void push(Index arc, const Num& amount) {
    arcs[arc].residual -= amount;
    reverse_residual(arc) += amount;
  }
};

/// Hands out the place of each pair of arcs, given in the order of `lay_out`. Replaying that order finds
/// the arcs again, so no table of places is stored.
class ArcPlaces {
 public:
  struct Pair {
    Index forward;
    Index backward;
  };

  explicit ArcPlaces(Array<Index> first) : next_(std::move(first)) {}
  Pair next(Index tail, Index head) {
    const Index forward = next_[tail]++;
    const Index backward = next_[head]++;
    return {forward, backward};
  }

 private:
  Array<Index> next_;
};

inline void require_indexable(std::size_t count) {
  if (count >= no_index - 2) throw std::length_error("the flow network would have over 4 billion arcs");
}

/// Makes room for a pair of arcs for every `link(tail, head)` that `for_each_link(link)` calls.
template <class Num, class Links>
[[nodiscard]] ResidualNetwork<Num> lay_out(std::size_t n_nodes, const Links& for_each_link,
                                           Interrupt& interrupt) {
  require_indexable(n_nodes);
  ResidualNetwork<Num> network;
  network.first.resize(n_nodes + 1);
  std::size_t n_arcs = 0;
  for_each_link([&](Index tail, Index head) {
    interrupt.tick();
    ++network.first[tail + 1];
    ++network.first[head + 1];
    n_arcs += 2;
  });
  require_indexable(n_arcs);
  visit_in_steps(network.n_nodes(), interrupt,
                 [&](Index node) { network.first[node + 1] += network.first[node]; });
  resize_in_steps(network.arcs, n_arcs, interrupt);
  return network;
}

template <class Num>
ArcPlaces::Pair set_arcs(ResidualNetwork<Num>& network, ArcPlaces& places, Index tail, Index head,
                         const Num& forward, const Num& backward) {
  const ArcPlaces::Pair pair = places.next(tail, head);
  network.arcs[pair.forward] = {head, pair.backward, forward};
  network.arcs[pair.backward] = {tail, pair.forward, backward};
  return pair;
}

template <class Num>
void copy_network(const ResidualNetwork<Num>& from, ResidualNetwork<Num>& to, Interrupt& interrupt) {
  to.first = from.first;
  resize_in_steps(to.arcs, from.arcs.size(), interrupt);
  for (std::size_t arc = 0; arc < from.arcs.size(); ++arc) {
    interrupt.tick();
    to.arcs[arc] = from.arcs[arc];
  }
}

}  // namespace densest::flow
