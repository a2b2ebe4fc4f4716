#include "core/paper/goldberg_rao.hpp"

#include <cmath>

#include "core/support/assert.hpp"
#include "core/support/number.hpp"

namespace densest::paper {

template <class Num>
FlowAndCut<Num> GoldbergRao<Num>::start(flow::ResidualNetwork<Num> network) const {
  Flags source_side(network.n_nodes());
  source_side[source_] = 1;
  return {std::move(network), std::move(source_side)};
}

template <class Num>
Num GoldbergRao<Num>::gap_of(const FlowAndCut<Num>& state) const {
  const flow::ResidualNetwork<Num>& network = state.network;
  Num gap = 0;
  for (Index node = 0; node < network.n_nodes(); ++node) {
    if (state.source_side[node] == 0) continue;
    interrupt_.tick(network.degree(node) + 1);
    for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc) {
      if (state.source_side[network.arcs[arc].head] == 0) gap += network.arcs[arc].residual;
    }
  }
  return gap;
}

/// An arc of residual capacity `zero_length_capacity` or more has length 0, any other length 1. Arcs into the
/// source and out of the sink do not count: no flow needs them. The search ends with the source's level.
template <class Num>
void GoldbergRao<Num>::measure_distances(const flow::ResidualNetwork<Num>& network,
                                         const Num& zero_length_capacity) {
  distance_.assign(network.n_nodes(), no_index);
  level_cut_.clear();
  level_.assign(1, sink_);
  distance_[sink_] = 0;
  for (Index distance = 0; !level_.empty(); ++distance) {
    entering_.clear();
    for (std::size_t next = 0; next < level_.size(); ++next) {
      const Index node = level_[next];
      if (node == source_) continue;
      interrupt_.tick(network.degree(node) + 1);
      for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc) {
        const Index tail = network.arcs[arc].head;
        if (distance_[tail] != no_index) continue;
        const Num& residual = network.reverse_residual(arc);
        if (residual >= zero_length_capacity) {
          distance_[tail] = distance;
          level_.push_back(tail);
        } else if (residual > 0) {
          entering_.push_back(arc);
        }
      }
    }
    if (distance_[source_] != no_index) return;
    level_cut_.push_back(begin_next_level(network, distance));
  }
}

/// Follows the arcs of length 1 that enter the level at `distance`, and returns their capacity.
template <class Num>
Num GoldbergRao<Num>::begin_next_level(const flow::ResidualNetwork<Num>& network, Index distance) {
  level_.clear();
  Num cut = 0;
  for (const Index arc : entering_) {
    interrupt_.tick();
    const Index tail = network.arcs[arc].head;
    if (distance_[tail] <= distance) continue;
    cut += network.reverse_residual(arc);
    if (distance_[tail] == no_index) level_.push_back(tail);
    distance_[tail] = distance + 1;
  }
  return cut;
}

template <class Num>
Num GoldbergRao<Num>::refine(FlowAndCut<Num>& state, const Num& gap) {
  ++counts_.phases;
  flow::ResidualNetwork<Num>& network = state.network;
  // Floating point sets only the pace: any positive number of rounds gives a right answer.
  const double pace = std::min(std::sqrt(static_cast<double>(network.arcs.size())),
                               std::pow(static_cast<double>(network.n_nodes()), 2.0 / 3));
  const auto rounds = static_cast<std::int64_t>(std::ceil(pace));
  const Num delta = (gap + rounds - 1) / rounds;
  Num left = gap;
  while (2 * left > gap) {
    measure_distances(network, 3 * delta);
    const auto least = std::ranges::min_element(level_cut_);
    if (least != level_cut_.end() && 2 * *least <= gap) {
      const auto level = static_cast<Index>(least - level_cut_.begin());
      visit_in_steps(network.n_nodes(), interrupt_,
                     [&](Index node) { state.source_side[node] = distance_[node] > level ? 1 : 0; });
      return *least;
    }
    left -= blocking_flow_.push(network, distance_, delta, counts_);
  }
  return left;
}

template <class Num>
Num GoldbergRao<Num>::refine_to(FlowAndCut<Num>& state, const Num& tolerance) {
  Num first_gap = gap_of(state);
  for (Num gap = first_gap; gap > tolerance;) {
    gap = refine(state, gap);
    DENSEST_ASSERT(gap == gap_of(state));
  }
  return first_gap;
}

template class GoldbergRao<std::int64_t>;
template class GoldbergRao<Int128>;
template class GoldbergRao<Wide>;

}  // namespace densest::paper
