// flow_conflicts against one maximum flow, and flow_plan against a peer. Reading is left out of the times.
#include "core/mean_cut/planning/conflicts.hpp"
#include "core/mean_cut/slack.hpp"
#include "tests/bench/baselines.hpp"
#include "tests/bench/maker.hpp"
#include "tests/bench/measure.hpp"
#include "tests/bench/min_cost_baselines.hpp"
#include "tests/bench/models.hpp"
#include "tests/bench/suites.hpp"
#include "tests/certificates/plan.hpp"

namespace bench {
namespace {

namespace mean_cut = densest::mean_cut;

struct NamedPricedNetwork {
  std::string name;
  PricedNetwork network;
};

/// Bounds are widened to allow a flow of 0, which the peer needs. Each arc gets a cost from 1 to 100.
PricedNetwork with_costs(SupplyNetwork network) {
  Maker maker(7);
  PricedNetwork priced{std::move(network), {}};
  for (BoundedArc& arc : priced.arcs) {
    arc.lower = std::min<std::int64_t>(arc.lower, 0);
    arc.upper = std::max<std::int64_t>(arc.upper, 0);
    priced.cost.push_back(1 + maker.below(100));
  }
  return priced;
}

std::vector<NamedPricedNetwork> priced_networks(const Settings& settings) {
  std::vector<NamedPricedNetwork> networks;
  for (const std::uint32_t n_nodes : {4096, 16'384, 65'536})
    networks.push_back(
        {"random, " + std::to_string(8 * n_nodes) + " arcs", random_priced_network(n_nodes, 5)});
  networks.push_back({"transport, 400 by 400", transport_table(400, 400, 5)});
  networks.push_back({"transport, 50 by 4,000", transport_table(50, 4000, 5)});
  for (const std::uint32_t n_links : {2, 5})
    networks.push_back({std::to_string(n_links) + " random links a node, heavy trade",
                        with_costs(random_links(100'000, n_links, 31))});
  for (const auto& [name, make] : real_networks(settings) + large_networks(settings, 100'000)) {
    PricedNetwork network = with_costs(make());
    const bool has_supplies =
        std::ranges::any_of(network.supply, [](std::int64_t supply) { return supply != 0; });
    if (has_supplies) networks.push_back({name, std::move(network)});
  }
  return networks;
}

double conflicts_in_flows(const std::string& name, const densest::BoundedNetwork& input) {
  densest::Interrupt never;
  std::int64_t unrouted = 0;
  mean_cut::Conflicts found;
  const auto one_flow = [&] {
    const auto far = static_cast<std::int64_t>(mean_cut::most_lacking(input, never));
    auto flows = mean_cut::slack_network(input, far, never);
    flows.solve();
    unrouted = flows.unrouted();
  };
  const std::vector<double> times = least_seconds(
      {one_flow, [&] {
         found = mean_cut::find_conflicts(input, {.surpluses = mean_cut::Surpluses::all}, std::less(), never);
       }});
  densest::Int128 surplus = 0;
  for (const mean_cut::Term& term : found.terms)
    surplus += found.all[term.conflict].is_deficit ? 0 : term.amount;
  require(surplus == unrouted, name + ": conflicts");
  return times[1] / times[0];
}

/// Our time in milliseconds, and the peer's time over ours if there is a peer.
std::vector<double> compare_plan(const Settings& settings, const std::string& name,
                                 const PricedNetwork& priced) {
  densest::Interrupt never;
  const densest::BoundedNetwork input = bounded(priced);
  const mean_cut::ArcCosts costs{{priced.cost.begin(), priced.cost.end()}};
  mean_cut::Plan plan;
  const double ours =
      least_seconds({[&] { plan = mean_cut::best_plan(input, costs, std::less(), never); }})[0];
  require(proves_greatest_delivery(input, plan) && proves_least_cost(input, costs, plan), name);
  if (settings.cost_peer.empty()) return {ours * 1000};
  Fraction cost_and_delivery{0, 0};
  std::vector<std::int64_t> sent(input.n_nodes());
  for (densest::Index arc = 0; arc < input.n_arcs(); ++arc) {
    const auto flow = static_cast<std::int64_t>(plan.flow[arc]);
    cost_and_delivery.numerator += std::abs(flow) * priced.cost[arc];
    sent[priced.arcs[arc].source] += flow;
    sent[priced.arcs[arc].target] -= flow;
  }
  for (const std::int64_t amount : sent) cost_and_delivery.denominator += std::max<std::int64_t>(amount, 0);
  const std::optional<PeerRun> peer = run_cost_peer(settings.cost_peer + " plan", priced);
  require(!peer || (peer->ratio.numerator == cost_and_delivery.numerator &&
                    peer->ratio.denominator == cost_and_delivery.denominator),
          name + ", by the peer");
  return {ours * 1000, (peer ? peer->seconds : time_limit) / ours};
}

double most_bytes_an_arc(const PricedNetwork& network) {
  const test::Database db;
  load_network(db, network);
  db.run("CREATE TABLE costs(cost)");
  db.insert("INSERT INTO costs VALUES (?)", network.cost.size(),
            [&](std::size_t arc) -> std::vector<std::int64_t> { return {network.cost[arc]}; });
  db.run("CREATE TABLE priced AS SELECT * FROM arcs JOIN costs ON costs.rowid = arcs.rowid");
  double most = 0;
  for (const std::string call : {"flow_conflicts('arcs'", "flow_plan('arcs'", "flow_plan('priced'"})
    most = std::max(most, peak_bytes([&] { db.run("SELECT count(*) FROM " + call + ", 'supplies')"); }));
  return most / static_cast<double>(network.arcs.size());
}

/// For LEMON, whose supplies are exact: one hub feeds every supply with `delivery`, and another drains it.
/// Flow that runs backwards gets an arc of its own, since it pays too.
PricedNetwork between_two_hubs(PricedNetwork network, std::int64_t delivery) {
  for (std::size_t at = network.arcs.size(); at > 0; --at) {
    const auto [source, target, lower, upper] = network.arcs[at - 1];
    if (lower == 0) continue;
    network.arcs[at - 1].lower = 0;
    network.arcs.push_back({target, source, 0, -lower});
    network.cost.push_back(network.cost[at - 1]);
  }
  const auto hub = static_cast<std::uint32_t>(network.supply.size());
  for (std::uint32_t node = 0; node < hub; ++node) {
    const std::int64_t supply = std::exchange(network.supply[node], 0);
    if (supply == 0) continue;
    network.arcs.push_back(supply > 0 ? BoundedArc{hub, node, 0, supply}
                                      : BoundedArc{node, hub + 1, 0, -supply});
    network.cost.push_back(0);
  }
  network.supply.insert(network.supply.end(), {delivery, -delivery});
  return network;
}

struct PlanRace {
  double seconds;  ///< ours
  double lemon_over_ours;
};

/// Our plan is proved by its prices, and LEMON must find the same cost. The better of its two methods counts,
/// or else the time limit.
PlanRace race_with_lemon(const PricedNetwork& network) {
  densest::Interrupt never;
  const densest::BoundedNetwork input = bounded(network);
  const mean_cut::ArcCosts costs{{network.cost.begin(), network.cost.end()}};
  mean_cut::Plan plan;
  const Work ours = [&] { plan = mean_cut::best_plan(input, costs, std::less(), never); };
  const double alone = least_seconds({ours})[0];
  require(proves_greatest_delivery(input, plan) && proves_least_cost(input, costs, plan), "a plan's proof");
  std::int64_t cost = 0;
  for (densest::Index arc = 0; arc < input.n_arcs(); ++arc)
    cost += std::abs(static_cast<std::int64_t>(plan.flow[arc])) * network.cost[arc];
  const auto delivery = static_cast<std::int64_t>(mean_cut::total_demand(input, never) - plan.unmet);
  const PricedNetwork exact = between_two_hubs(network, delivery);

  constexpr double quick = 0.5;  // seconds. A method that is this quick runs again, by turns with ours.
  double least_ratio = HUGE_VAL;
  for (const MinCostMethod method : {MinCostMethod::network_simplex, MinCostMethod::cost_scaling}) {
    const auto agrees = [&] { return baseline_least_cost(exact, method) == cost; };
    std::vector<double> times = {limited_seconds(agrees).value_or(time_limit), alone};
    if (times[0] < quick) times = least_seconds({[&] { require(agrees(), "LEMON's cost"); }, ours});
    least_ratio = std::min(least_ratio, times[0] / times[1]);
  }
  return {alone, least_ratio};
}

}  // namespace

void bench_models(const Settings& settings) {
  RatioTable table("Plans with costs",
                   {"model", "50,000 arcs, ms", "LEMON over ours, 5,000 arcs", "at 50,000", "at 500,000",
                    "our growth from 5,000 to 50,000", "and on to 500,000", "most bytes an arc there"},
                   2);
  for (const auto& [name, make] : planning_models()) {
    const PricedNetwork huge_network = make(500'000, 13);
    const PlanRace small = race_with_lemon(make(5000, 11));
    const PlanRace large = race_with_lemon(make(50'000, 12));
    const PlanRace huge = race_with_lemon(huge_network);
    table.add(name,
              {large.seconds * 1000, small.lemon_over_ours, large.lemon_over_ours, huge.lemon_over_ours,
               large.seconds / small.seconds, huge.seconds / large.seconds, most_bytes_an_arc(huge_network)});
  }
  table.finish();
  RatioTable others("Plans with costs, on other networks", {"input", "ms", "LEMON over ours"}, 2);
  for (const auto& [name, network] : priced_networks(settings)) {
    const PlanRace race = race_with_lemon(network);
    others.add(name, {race.seconds * 1000, race.lemon_over_ours});
  }
  others.finish();
}

void bench_plans(const Settings& settings) {
  std::vector<std::string> columns = {"input", "conflicts, in maximum flows"};
  for (const std::string kind : {"no costs", "costs"}) {
    columns.push_back(kind + ", ms");
    if (!settings.cost_peer.empty()) columns.push_back(kind + ": the peer's time over ours");
  }
  columns.emplace_back("most bytes an arc");
  RatioTable table("Conflicts and plans", columns);
  for (const auto& [name, network] : priced_networks(settings)) {
    PricedNetwork without_costs = network;
    std::ranges::fill(without_costs.cost, 0);
    std::vector<double> cells = {conflicts_in_flows(name, bounded(network))};
    std::ranges::copy(compare_plan(settings, name, without_costs), std::back_inserter(cells));
    std::ranges::copy(compare_plan(settings, name, network), std::back_inserter(cells));
    cells.push_back(most_bytes_an_arc(network));
    table.add(name, cells);
  }
  table.finish();
}

}  // namespace bench
