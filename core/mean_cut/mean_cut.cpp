#include "core/mean_cut/mean_cut.hpp"

#include <stdexcept>

#include "core/mean_cut/machinery/newton_on_slack.hpp"
#include "core/mean_cut/repair.hpp"
#include "core/paper/appendix_network.hpp"

namespace densest {

MeanCut max_mean_cut(const BoundedNetwork& network, Method method, unsigned /*n_threads*/,
                     Interrupt& interrupt, Trace* trace) {
  return max_mean_cut(network, method, interrupt, trace);
}

MeanCut max_mean_cut(const BoundedNetwork& network, Method method, Interrupt& interrupt, Trace* trace) {
  if (method == Method::parametric) throw std::invalid_argument("the parametric method is for density only");
  if (network.n_arcs() == 0) return {};
  const paper::AppendixNetwork problem(network, interrupt);
  const paper::Found source_side = method == Method::automatic
                                       ? mean_cut::newton_on_slack(network, interrupt, trace)
                                       : paper::run(method, problem, interrupt, trace);
  if (!source_side) return {};
  const Choice choice = problem.choice_of(*source_side);
  MeanCut cut{{}, choice.numerator, static_cast<Index>(choice.denominator)};
  for (Index node = 0; node < network.n_nodes(); ++node) {
    interrupt.tick();
    if ((*source_side)[node] == 0) push_in_steps(cut.nodes, node, interrupt);
  }
  return cut;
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

NearFlow max_mean_cut_flow(const BoundedNetwork& network, const Precedes& precedes, Method method,
                           Interrupt& interrupt) {
  return mean_cut::least_violation_within(network, max_mean_cut(network, method, interrupt).mean(), precedes,
                                          interrupt);
}

}  // namespace densest
