#include "core/mean_cut/certificate.hpp"

namespace densest::mean_cut {

bool meets_supplies(const BoundedNetwork& network, const NearFlow& near) {
  Array<Wide> sent(network.n_nodes());
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    sent[network.ends[arc].source] += near.flow[arc];
    sent[network.ends[arc].target] -= near.flow[arc];
  }
  for (Index node = 0; node < network.n_nodes(); ++node) {
    if (sent[node] != widen(network.supply[node]) * near.denominator) return false;
  }
  return true;
}

bool proves_greatest_mean(const BoundedNetwork& network, const MeanCut& cut, const NearFlow& near) {
  const Flags inside = flags_of(cut.nodes, network.n_nodes());
  MeanCut actual;
  for (const Index node : cut.nodes) actual.excess -= widen(network.supply[node]);
  Wide worst = 0;
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    const auto [lower, upper] = network.bounds[arc];
    if (lower != -no_bound) worst = std::max(worst, widen(lower) * near.denominator - near.flow[arc]);
    if (upper != no_bound) worst = std::max(worst, near.flow[arc] - widen(upper) * near.denominator);
    const auto [source, target] = network.ends[arc];
    if (inside[source] == inside[target]) continue;
    actual.excess += widen(inside[source] != 0 ? lower : -upper);
    ++actual.n_arcs;
  }
  return actual.excess == cut.excess && actual.n_arcs == cut.n_arcs &&
         Ratio{worst, near.denominator} == cut.mean() && meets_supplies(network, near);
}

}  // namespace densest::mean_cut
