#include "tests/certificates/plan.hpp"

namespace densest::mean_cut {
namespace {

bool is_below_limit(const Wide& amount, Int128 limit) { return limit == no_bound || amount < widen(limit); }

/// What each node sends, and what that leaves of its supply or demand.
class Balances {
 public:
  Balances(const BoundedNetwork& network, const Plan& plan)
      : supply_(network.supply), sent_(network.n_nodes()) {
    for (Index arc = 0; arc < network.n_arcs(); ++arc) {
      sent_[network.ends[arc].source] += plan.flow[arc];
      sent_[network.ends[arc].target] -= plan.flow[arc];
    }
  }

  [[nodiscard]] bool is_within_limits(Index node) const {
    return is_below_limit(sent_[node] - 1, std::max<Int128>(supply_[node], 0)) &&
           is_below_limit(-sent_[node] - 1, std::max<Int128>(-supply_[node], 0));
  }
  [[nodiscard]] bool is_used(Index node) const { return sent_[node] > 0; }
  [[nodiscard]] bool is_served(Index node) const { return sent_[node] < 0; }
  [[nodiscard]] bool has_spare(Index node) const {
    return supply_[node] > 0 && is_below_limit(sent_[node], supply_[node]);
  }
  [[nodiscard]] bool is_unmet(Index node) const {
    return supply_[node] < 0 && is_below_limit(-sent_[node], -supply_[node]);
  }

 private:
  const Array<Int128>& supply_;
  Array<Wide> sent_;
};

Flags reaching_unmet_demand(const BoundedNetwork& network, const Plan& plan, const Balances& balances) {
  Array<Array<Index>> senders_to(network.n_nodes());
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    const auto [source, target] = network.ends[arc];
    if (is_below_limit(plan.flow[arc], network.bounds[arc].upper)) senders_to[target].push_back(source);
    if (is_below_limit(-plan.flow[arc], -network.bounds[arc].lower)) senders_to[source].push_back(target);
  }
  Flags reaches(network.n_nodes());
  Array<Index> waiting;
  for (Index node = 0; node < network.n_nodes(); ++node) {
    if (balances.is_unmet(node)) waiting.push_back(node);
  }
  while (!waiting.empty()) {
    const Index node = waiting.back();
    waiting.pop_back();
    if (reaches[node] == 0) waiting.insert(waiting.end(), senders_to[node].begin(), senders_to[node].end());
    reaches[node] = 1;
  }
  return reaches;
}

/// Whether no node that is `low` has a greater price than one that is `high`.
bool are_priced_below(const Plan& plan, const Balances& balances, bool (Balances::*low)(Index) const,
                      bool (Balances::*high)(Index) const) {
  std::optional<Wide> greatest_low;
  for (Index node = 0; node < plan.is_short.size(); ++node) {
    if ((balances.*low)(node))
      greatest_low = std::max(greatest_low.value_or(plan.price[node]), plan.price[node]);
  }
  for (Index node = 0; greatest_low && node < plan.is_short.size(); ++node) {
    if ((balances.*high)(node) && plan.price[node] < *greatest_low) return false;
  }
  return true;
}

}  // namespace

bool proves_greatest_delivery(const BoundedNetwork& network, const Plan& plan) {
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    const auto [lower, upper] = network.bounds[arc];
    if (!is_below_limit(plan.flow[arc] - 1, upper) || !is_below_limit(-plan.flow[arc] - 1, -lower))
      return false;
  }
  const Balances balances(network, plan);
  for (Index node = 0; node < network.n_nodes(); ++node) {
    if (!balances.is_within_limits(node) || (plan.is_short[node] != 0 && balances.has_spare(node)))
      return false;
  }
  return plan.is_short == reaching_unmet_demand(network, plan, balances);
}

bool proves_least_cost(const BoundedNetwork& network, const ArcCosts& costs, const Plan& plan) {
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    const Wide flow = plan.flow[arc];
    const Wide cost = widen(costs[arc]);
    const Wide rise = plan.price[network.ends[arc].target] - plan.price[network.ends[arc].source];
    const Wide cost_of_more = flow >= 0 ? cost : Wide(-cost);
    const Wide saving_by_less = flow > 0 ? cost : Wide(-cost);
    if (is_below_limit(flow, network.bounds[arc].upper) && rise > cost_of_more) return false;
    if (is_below_limit(-flow, -network.bounds[arc].lower) && rise < saving_by_less) return false;
  }
  const Balances balances(network, plan);
  return are_priced_below(plan, balances, &Balances::has_spare, &Balances::is_used) &&
         are_priced_below(plan, balances, &Balances::is_served, &Balances::is_unmet);
}

}  // namespace densest::mean_cut
