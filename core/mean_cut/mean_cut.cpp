#include "core/mean_cut/mean_cut.hpp"

#include <stdexcept>
#include <tuple>

#include "core/mean_cut/automatic/newton_on_slack.hpp"
#include "core/mean_cut/automatic/slack_network.hpp"
#include "core/mean_cut/paper/appendix_network.hpp"

namespace densest {
namespace {

struct Sorted {
  BoundedNetwork network;
  Array<Index> origin;  ///< of each arc
};

Sorted sorted(const BoundedNetwork& network, const Precedes& precedes, Interrupt& interrupt) {
  Array<Index> nodes = ids_below(network.n_nodes());
  sort_in_steps(nodes, precedes, interrupt);
  Sorted result{{}, ids_below(network.n_arcs())};
  Array<Index> rank(nodes.size());
  for (const Index node : nodes) {
    interrupt.tick();
    rank[node] = size_of(result.network.supply);
    push_in_steps(result.network.supply, network.supply[node], interrupt);
  }
  const auto key = [&](Index arc) {
    return std::tuple(rank[network.ends[arc].source], rank[network.ends[arc].target],
                      network.bounds[arc].lower, network.bounds[arc].upper, arc);
  };
  sort_in_steps(result.origin, [&](Index a, Index b) { return key(a) < key(b); }, interrupt);
  for (const Index arc : result.origin) {
    interrupt.tick();
    push_in_steps(result.network.ends, {rank[network.ends[arc].source], rank[network.ends[arc].target]},
                  interrupt);
    push_in_steps(result.network.bounds, network.bounds[arc], interrupt);
  }
  return result;
}

/// Routes within the bounds first, so that only what cannot stay there leaves them.
template <class Num>
Array<Num> route(const Sorted& input, const Wide& lacking, const Ratio& mean, Interrupt& interrupt) {
  mean_cut::SlackNetwork<Num> slack(input.network, convert<Num>(lacking), interrupt);
  std::ignore = slack.cut();
  slack.relax_to(convert<Num>(mean.numerator), convert<Num>(mean.denominator));
  std::ignore = slack.cut();
  const Array<Num> flows = slack.flows();
  Array<Num> unsorted;
  resize_in_steps(unsorted, flows.size(), interrupt);
  for (Index arc = 0; arc < flows.size(); ++arc) {
    interrupt.tick();
    unsorted[input.origin[arc]] = flows[arc];
  }
  return unsorted;
}

}  // namespace

MeanCut max_mean_cut(const BoundedNetwork& network, Method method, Interrupt& interrupt, Trace* trace) {
  if (method == Method::parametric) throw std::invalid_argument("the parametric method is for density only");
  if (network.n_arcs() == 0) return {};
  const mean_cut::AppendixNetwork problem(network, interrupt);
  const search::Found outside = method == Method::automatic
                                    ? mean_cut::newton_on_slack(network, interrupt, trace)
                                    : search::run(method, problem, interrupt, trace);
  if (!outside) return {};
  const search::Choice choice = problem.choice_of(*outside);
  MeanCut cut{{}, choice.numerator, static_cast<Index>(choice.denominator)};
  for (Index node = 0; node < network.n_nodes(); ++node) {
    interrupt.tick();
    if ((*outside)[node] == 0) push_in_steps(cut.nodes, node, interrupt);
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
  const Ratio mean = max_mean_cut(network, method, interrupt).mean().reduced();
  const Sorted input = sorted(network, precedes, interrupt);
  const Wide lacking = mean_cut::most_lacking(network, interrupt);
  return with_number_type(mean_cut::slack_bound(lacking, mean.denominator), [&]<class Num>() {
    return NearFlow{mean.denominator, WideArray(route<Num>(input, lacking, mean, interrupt))};
  });
}

}  // namespace densest
