// The planner's functions: whole queries against max_mean_cut, and the repair against LEMON and OR-Tools.
#include "tests/bench/baselines.hpp"
#include "tests/bench/measure.hpp"
#include "tests/bench/min_cost_baselines.hpp"
#include "tests/bench/suites.hpp"
#include "tests/certificates/mean_cut.hpp"

namespace bench {
namespace {

std::vector<NamedNetwork> planning_networks(const Settings& settings) {
  return real_networks(settings) + large_networks(settings, 100'000);
}

/// The least of several runs where one is short.
std::optional<double> baseline_seconds(const PricedNetwork& network, MinCostMethod method,
                                       std::int64_t expected) {
  const auto once = limited_seconds([&] { return baseline_least_cost(network, method) == expected; });
  if (!once || *once > 2) return once;
  return least_seconds({[&] { std::ignore = baseline_least_cost(network, method); }})[0];
}

/// Prints a row that compares our repair of `input` with the peers on `priced`, which is the same problem.
void compare_repair(const Settings& settings, const std::string& name, const densest::BoundedNetwork& input,
                    const densest::SideAmounts& penalty, const PricedNetwork& priced) {
  densest::Interrupt never;
  densest::Repair repair;
  const double ours =
      least_seconds({[&] { repair = densest::flow_repair(input, penalty, std::less(), never); }})[0];
  require(densest::mean_cut::proves_least_penalty(input, penalty, repair), name);
  std::int64_t total = 0;
  for (densest::Index arc = 0; arc < input.n_arcs(); ++arc)
    total += static_cast<std::int64_t>(repair.penalty_of(input, penalty, arc));
  std::vector<std::string> cells = {name, fixed(ours * 1000, ours < 0.1 ? 1 : 0)};
  const auto add = [&](std::optional<double> theirs) {
    cells.push_back((theirs ? "" : "over ") + fixed(theirs.value_or(time_limit) / ours));
  };
  for (const MinCostMethod method : {MinCostMethod::network_simplex, MinCostMethod::cost_scaling})
    add(baseline_seconds(priced, method, total));
  if (!settings.cost_peer.empty()) {
    const std::optional<PeerRun> peer = run_cost_peer(settings.cost_peer, priced);
    require(!peer || peer->ratio.numerator == total, name + ", by the peer");
    add(peer ? std::optional(peer->seconds) : std::nullopt);
  }
  print_row(cells);
}

/// A priced arc is posed as its reverse, fixed at its capacity. What it falls short of that is the flow, and
/// is paid for.
void compare_priced(const Settings& settings, const std::string& name, const PricedNetwork& priced) {
  SupplyNetwork reversed{{}, priced.supply};
  densest::SideAmounts penalty;
  for (std::size_t at = 0; at < priced.arcs.size(); ++at) {
    const BoundedArc& arc = priced.arcs[at];
    reversed.arcs.push_back({arc.target, arc.source, arc.upper, arc.upper});
    reversed.supply[arc.source] -= arc.upper;
    reversed.supply[arc.target] += arc.upper;
    penalty.values.push_back({priced.cost[at], densest::hard_penalty});
  }
  compare_repair(settings, name, bounded(reversed), penalty, priced);
}

}  // namespace

void bench_planning(const Settings& settings) {
  RatioTable table("Planning, in max_mean_cut queries",
                   {"input", "max_mean_cut, ms", "ten bottlenecks", "shortage", "max_mean_cut_flow", "repair",
                    "most bytes an arc"});
  for (const auto& [name, make] : planning_networks(settings)) {
    const SupplyNetwork network = make();
    const test::Database db;
    load_network(db, network);
    const std::vector<std::string> queries = {
        "max(mean) FROM max_mean_cut", "max(stretch) FROM flow_bottlenecks", "min(served) FROM flow_shortage",
        "max(violation) + 0.0 FROM max_mean_cut_flow", "sum(penalty) FROM flow_repair"};
    std::vector<std::string> answers(queries.size());
    std::vector<Work> works;
    double most_bytes = 0;
    for (std::size_t at = 0; at < queries.size(); ++at) {
      works.emplace_back([&, at] {
        const bool has_levels = queries[at].ends_with("flow_bottlenecks");
        try {
          answers[at] = db.rows("SELECT " + queries[at] + "('arcs', 'supplies')" +
                                (has_levels ? " WHERE top = 10" : ""));
        } catch (
            const test::SqlError& error) {  // where lower bounds cannot be met, finding out why is the work
          if (std::string_view(error.what()).find("flow_shortage: the bounds force") != 0) throw;
        }
      });
      most_bytes = std::max(most_bytes, peak_bytes(works.back()));
    }
    std::vector<double> times = least_seconds(works);
    require(answers[3] == answers[0], name);
    // One-way arcs can only raise the worst stretch above the mean.
    const bool has_one_way_arcs = db.rows("SELECT max(lower) >= 0 FROM arcs") == "1";
    require(has_one_way_arcs ? std::stod(answers[1]) >= std::stod(answers[0]) : answers[1] == answers[0],
            name);
    for (std::size_t at = 1; at < times.size(); ++at) times[at] /= times[0];
    times[0] *= 1000;
    times.push_back(most_bytes / static_cast<double>(network.arcs.size()));
    table.add(name, times);
  }
  table.finish();
}

void bench_repair(const Settings& settings) {
  std::vector<std::string> columns = {"input", "our solver, ms", "NetworkSimplex, times slower",
                                      "CostScaling"};
  if (!settings.cost_peer.empty()) columns.emplace_back("peer");
  print_header("The least repair, against LEMON", columns);
  for (const std::uint32_t n_nodes : {4096, 16'384, 65'536})
    compare_priced(settings, "random costs, " + std::to_string(8 * n_nodes) + " arcs",
                   random_priced_network(n_nodes, 5));
  compare_priced(settings, "transport, 400 by 400", transport_table(400, 400, 5));
  compare_priced(settings, "transport, 50 by 4,000", transport_table(50, 4000, 5));
  for (const auto& [name, make] : planning_networks(settings)) {
    const SupplyNetwork network = make();
    compare_repair(settings, name, bounded(network), {}, repair_as_priced(network));
  }
}

}  // namespace bench
