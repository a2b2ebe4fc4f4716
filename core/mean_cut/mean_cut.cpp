#include "core/mean_cut/mean_cut.hpp"

#include <stdexcept>

#include "core/mean_cut/appendix_network.hpp"
#include "core/mean_cut/newton_on_slack.hpp"
#include "core/paper/search.hpp"

namespace densest {
namespace {

/// The nodes that are not flagged, with their totals. No arc without a bound may hold them back.
MeanCut cut_beyond(const BoundedNetwork& network, const Flags& source_side, Interrupt& interrupt) {
  MeanCut cut;
  Total excess;
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) {
    if (source_side[node] != 0) return;
    push_in_steps(cut.nodes, node, interrupt);
    excess.add(-network.supply[node]);
  });
  visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
    const auto [source, target] = network.ends[arc];
    if (source_side[source] == source_side[target]) return;
    excess.add(source_side[source] == 0 ? network.bounds[arc].lower : -network.bounds[arc].upper);
    ++cut.n_arcs;
  });
  cut.excess = excess.value();
  return cut;
}

}  // namespace

MeanCut max_mean_cut(const BoundedNetwork& network, Method method, Interrupt& interrupt, Trace* trace) {
  if (method == Method::parametric) throw std::invalid_argument("the parametric method is for density only");
  if (network.n_arcs() == 0) return {};
  const std::optional<Flags> source_side =
      method == Method::automatic
          ? mean_cut::newton_on_slack(network, interrupt, trace)
          : paper::run(method, paper::AppendixNetwork(network, interrupt), interrupt, trace);
  return source_side ? cut_beyond(network, *source_side, interrupt) : MeanCut();
}

Array<Crossing> crossings_of(const BoundedNetwork& network, const MeanCut& cut, Interrupt& interrupt) {
  const Flags inside = flags_of(cut.nodes, network.n_nodes());
  Array<Crossing> crossings;
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    interrupt.tick();
    const auto [source, target] = network.ends[arc];
    if (inside[source] != inside[target]) push_in_steps(crossings, {arc, inside[source] != 0}, interrupt);
  }
  return crossings;
}

Wide NearFlow::violation(const BoundedNetwork& network, Index arc) const {
  const auto [lower, upper] = network.bounds[arc];
  const Wide below = lower == -no_bound ? 0 : widen(lower) * denominator - flow[arc];
  const Wide above = upper == no_bound ? 0 : flow[arc] - widen(upper) * denominator;
  return std::max({below, above, Wide(0)});
}

}  // namespace densest
