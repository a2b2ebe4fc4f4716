// The two flows that violate bounds least: flow_repair and max_mean_cut_flow. Both are minimum-cost flows,
// and flow/min_cost/min_cost_flow.hpp has the method.
//
// Certificate: prices under which each arc's flow is its cheapest; see tests/certificates/mean_cut.hpp.
#include "core/flow/min_cost/min_cost_flow.hpp"
#include "core/mean_cut/planning.hpp"
#include "core/mean_cut/planning/canonical_order.hpp"
#include "core/mean_cut/planning/hard_cut.hpp"
#include "core/mean_cut/planning/supply_limits.hpp"
#include "core/mean_cut/slack.hpp"

namespace densest::mean_cut {
namespace {

/// What limits a violation, beside its penalty.
struct Limits {
  Ratio most;  ///< its denominator is the scale of all amounts
  bool has_most;
  bool keeps_direction;
};

/// Flows count from the starting flow. Some optimum moves no more than `lacking` over any arc, so each range
/// is cut off just beyond that. A flow that gets there lies on a cycle that costs nothing, so its prices are
/// still right.
template <class Num>
std::optional<Repair> solve(const BoundedNetwork& network, const SideAmounts& penalty, const Limits& limits,
                            const CanonicalOrder& order, const Wide& lacking, Interrupt& interrupt) {
  const Num scale = convert<Num>(limits.most.denominator);
  const Num far = convert<Num>(lacking + 1);
  const Num beyond = limits.has_most ? convert<Num>(limits.most.numerator) : far * scale;
  Array<flow::PenalisedArc<Num>> arcs;
  arcs.reserve(order.arcs.size());
  for (const Index arc : order.arcs) {
    interrupt.tick();
    const auto& bounds = network.bounds[arc];
    const auto slack = slack_of(bounds, far);
    const auto outer = [&](const Num& inner, Int128 price) -> Num {
      return price == hard_penalty ? inner * scale : std::min<Num>(inner * scale + beyond, far * scale);
    };
    const auto cost = [](Int128 price) { return convert<Num>(price == hard_penalty ? 0 : price); };
    Num back = outer(slack.back, penalty[arc].lower);
    if (limits.keeps_direction && bounds.lower >= 0)
      back = std::min<Num>(back, convert<Num>(bounds.lower) * scale);
    arcs.push_back({order.rank[network.ends[arc].source], order.rank[network.ends[arc].target], -back,
                    -slack.back * scale, slack.ahead * scale, outer(slack.ahead, penalty[arc].upper),
                    cost(penalty[arc].lower), cost(penalty[arc].upper)});
  }
  Array<Num> by_node = spare_at_start<Num>(network, interrupt);
  Array<Num> excess;
  resize_in_steps(excess, by_node.size(), interrupt);
  visit_in_steps(network.n_nodes(), interrupt,
                 [&](Index node) { excess[order.rank[node]] = by_node[node] * scale; });

  const auto found = flow::least_penalty_flow(arcs, excess, interrupt);
  if (!found) return std::nullopt;
  release(arcs);
  Array<Num> flows;
  flows.reserve(network.n_arcs());
  visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
    flows.push_back(convert<Num>(starting_flow(network.bounds[arc])) * scale);
  });
  visit_in_steps(size_of(order.arcs), interrupt, [&](Index at) { flows[order.arcs[at]] += found->flow[at]; });
  visit_in_steps(network.n_nodes(), interrupt,
                 [&](Index node) { by_node[node] = found->price[order.rank[node]]; });
  return Repair{{limits.most.denominator, WideArray(std::move(flows))}, WideArray(std::move(by_node))};
}

std::optional<Repair> least_penalty(const BoundedNetwork& network, const SideAmounts& penalty,
                                    const Limits& limits, const Precedes& precedes, Interrupt& interrupt) {
  const auto penalties_of = [&](Index arc) { return std::pair(penalty[arc].lower, penalty[arc].upper); };
  const CanonicalOrder order = canonical_order(network, penalties_of, precedes, interrupt);
  const Wide lacking = most_lacking(network, interrupt);
  Int128 most_penalty = 0;
  visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
    for (const Int128 each : {penalty[arc].lower, penalty[arc].upper})
      most_penalty = std::max(most_penalty, each == hard_penalty ? 0 : each);
  });
  const Wide far = (lacking + 1) * limits.most.denominator;
  const Wide bound =
      flow::min_cost_bound(network.n_nodes(), far + 2 * far * network.n_arcs(), widen(most_penalty));
  return with_number_type(
      bound, [&]<class Num>() { return solve<Num>(network, penalty, limits, order, lacking, interrupt); });
}

}  // namespace
}  // namespace densest::mean_cut

namespace densest {

Wide Repair::penalty_of(const BoundedNetwork& network, const SideAmounts& penalty, Index arc) const {
  const Wide violation = near.violation(network, arc);
  if (violation == 0) return 0;
  const Int128 lower = network.bounds[arc].lower;
  const bool is_below = lower != -no_bound && near.flow[arc] < widen(lower);
  return violation * widen(penalty[arc].of(!is_below));
}

Repair flow_repair(const BoundedNetwork& network, const SideAmounts& penalty, const Precedes& precedes,
                   Interrupt& interrupt) {
  const mean_cut::Limits limits{.most = {}, .has_most = false, .keeps_direction = true};
  const mean_cut::ExtendedNetwork exact = mean_cut::with_hubs(network, precedes, interrupt);
  const SideAmounts all_penalties = penalty.extended(network.n_arcs(), exact.network.n_arcs(), hard_penalty);
  if (auto found =
          mean_cut::least_penalty(exact.network, all_penalties, limits, exact.order(precedes), interrupt))
    return std::move(*found);
  mean_cut::throw_hard_cut(mean_cut::only_hard_bounds(network, penalty, hard_penalty, interrupt), precedes,
                           interrupt);
}

NearFlow max_mean_cut_flow(const BoundedNetwork& network, const Precedes& precedes, Method method,
                           Interrupt& interrupt) {
  const Ratio mean = max_mean_cut(network, method, interrupt).mean().reduced();
  const mean_cut::Limits limits{.most = mean, .has_most = true, .keeps_direction = false};
  auto found = mean_cut::least_penalty(network, {}, limits, precedes, interrupt);
  if (!found)
    throw std::invalid_argument(
        "no flow is within the mean: the supplies must sum to 0 in each connected part");
  return std::move(found->near);
}

}  // namespace densest
