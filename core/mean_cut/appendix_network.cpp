#include "core/mean_cut/appendix_network.hpp"

#include "core/mean_cut/slack.hpp"

namespace densest::paper {

AppendixNetwork::AppendixNetwork(const BoundedNetwork& network, Interrupt& interrupt)
    : network_(network), interrupt_(interrupt), lacking_(mean_cut::most_lacking(network, interrupt)) {
  flow::require_indexable(std::size_t{network.n_nodes()} + 2);
  sizes_.n_nodes = network.n_nodes() + 2;
  sizes_.high = lacking_;
  sizes_.search_high = lacking_;
  sizes_.least_denominator = 1;
  sizes_.most_denominator = std::max<Index>(network.n_arcs(), 1);
  sizes_.may_be_zero = true;
  if (std::ranges::any_of(network.supply, [](Int128 supply) { return supply != 0; })) return;
  Int128 largest = 0;  // the paper's B: relaxed by that much, every arc allows a flow of 0
  for (const auto& bounds : network.bounds) {
    interrupt.tick();
    if (bounds.lower != -no_bound) largest = std::max({largest, bounds.lower, -bounds.lower});
    if (bounds.upper != no_bound) largest = std::max({largest, bounds.upper, -bounds.upper});
  }
  sizes_.search_high = std::min(lacking_, widen(largest));
}

Wide AppendixNetwork::lower(Index arc) const {
  const auto& bounds = network_.bounds[arc];
  return bounds.lower == -no_bound ? widen(mean_cut::starting_flow(bounds)) - lacking_ : widen(bounds.lower);
}

Wide AppendixNetwork::upper(Index arc) const {
  const auto& bounds = network_.bounds[arc];
  return bounds.upper == no_bound ? widen(mean_cut::starting_flow(bounds)) + lacking_ : widen(bounds.upper);
}

void AppendixNetwork::for_each_link(const AddArcPair& link) const {
  Array<Wide> demand;
  resize_in_steps(demand, network_.n_nodes(), interrupt_);
  for (Index arc = 0; arc < network_.n_arcs(); ++arc) {
    interrupt_.tick(work_of_a_link);
    const auto [source, target] = network_.ends[arc];
    if (source == target) continue;
    const Wide least = lower(arc);
    link(source, target, {upper(arc) - least, 1}, {0, 1});
    demand[source] += least;
    demand[target] -= least;
  }
  for (Index node = 0; node < network_.n_nodes(); ++node) {
    interrupt_.tick(work_of_a_link);
    const Wide amount = demand[node] - widen(network_.supply[node]);
    if (amount < 0) link(sizes_.source(), node, {-amount}, {});
    if (amount > 0) link(node, sizes_.sink(), {amount}, {});
  }
}

Choice AppendixNetwork::choice_of(const Flags& source_side) const {
  Choice choice;
  Total supply;
  for (Index node = 0; node < network_.n_nodes(); ++node) {
    interrupt_.tick();
    if (source_side[node] != 0) continue;
    supply.add(network_.supply[node]);
    ++choice.count;
  }
  choice.numerator = -supply.value();
  for (Index arc = 0; arc < network_.n_arcs(); ++arc) {
    interrupt_.tick();
    const auto [source, target] = network_.ends[arc];
    if (source_side[source] == source_side[target]) continue;
    choice.numerator += source_side[source] == 0 ? lower(arc) : -upper(arc);
    ++choice.denominator;
  }
  return choice;
}

}  // namespace densest::paper
