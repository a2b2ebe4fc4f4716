#include "tests/certificates/mean_cut.hpp"

namespace densest::mean_cut {
namespace {

/// Whether the flow is allowed, and moving it either way would cost at least the rise in price.
bool is_in_kilter(Int128 lower, Int128 upper, Int128 lower_penalty, Int128 upper_penalty, const Wide& flow,
                  const Wide& rise) {
  const int against_lower = lower == -no_bound ? 1 : Wide(flow - widen(lower)).sign();
  const int against_upper = upper == no_bound ? -1 : Wide(flow - widen(upper)).sign();
  const bool is_hard_below = lower_penalty == hard_penalty;
  const bool is_hard_above = upper_penalty == hard_penalty;
  if ((is_hard_below && against_lower < 0) || (is_hard_above && against_upper > 0) ||
      (lower >= 0 && flow < 0))
    return false;
  const Wide below = -widen(lower_penalty);
  const Wide above = widen(upper_penalty);
  const bool may_rise = !is_hard_above || against_upper < 0;
  const bool may_fall = (!is_hard_below || against_lower > 0) && (lower < 0 || flow > 0);
  Wide slope_up = against_upper < 0 ? 0 : above;
  if (against_lower < 0) slope_up = below;
  Wide slope_down = against_lower > 0 ? 0 : below;
  if (against_upper > 0) slope_down = above;
  return (!may_rise || rise <= slope_up) && (!may_fall || rise >= slope_down);
}

}  // namespace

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

bool proves_least_penalty(const BoundedNetwork& network, const SideAmounts& penalty, const Repair& repair) {
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    const auto [lower, upper] = network.bounds[arc];
    const Wide rise = repair.price[network.ends[arc].target] - repair.price[network.ends[arc].source];
    if (!is_in_kilter(lower, upper, penalty[arc].lower, penalty[arc].upper, repair.near.flow[arc], rise))
      return false;
  }
  return repair.near.denominator == 1 && meets_supplies(network, repair.near);
}

}  // namespace densest::mean_cut
