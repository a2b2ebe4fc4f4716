// The planner's functions: whole queries against max_mean_cut, and the repair against LEMON.
#include "core/planning/certificate.hpp"
#include "tests/bench/measure.hpp"
#include "tests/bench/min_cost_baselines.hpp"
#include "tests/bench/suites.hpp"

namespace bench {
namespace {

std::vector<NamedNetwork> planning_networks(const Settings& settings) {
  std::vector<NamedNetwork> networks = real_networks(settings);
  std::ranges::copy(large_networks(settings), std::back_inserter(networks));
  return networks;
}

/// The least of several runs where one is short.
std::optional<double> baseline_seconds(const SupplyNetwork& network, MinCostMethod method,
                                       std::int64_t expected) {
  const auto once = limited_seconds([&] { return baseline_repair(network, method) == expected; });
  if (!once || *once > 2) return once;
  return least_seconds({[&] { std::ignore = baseline_repair(network, method); }})[0];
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
        try {
          answers[at] = db.rows("SELECT " + queries[at] + "('arcs', 'supplies')");
        } catch (
            const test::SqlError& error) {  // where lower bounds cannot be met, finding out why is the work
          if (std::string_view(error.what()).find("flow_shortage: the bounds force") != 0) throw;
        }
      });
      most_bytes = std::max(most_bytes, peak_bytes(works.back()));
    }
    std::vector<double> times = least_seconds(works);
    require(answers[1] == answers[0] && answers[3] == answers[0], name);
    for (std::size_t at = 1; at < times.size(); ++at) times[at] /= times[0];
    times[0] *= 1000;
    times.push_back(most_bytes / static_cast<double>(network.arcs.size()));
    table.add(name, times);
  }
  table.finish();
}

void bench_repair(const Settings& settings) {
  print_header("The least repair, against LEMON",
               {"input", "our solver, ms", "NetworkSimplex, times slower", "CostScaling"});
  std::vector<double> against_better;
  for (const auto& [name, make] : planning_networks(settings)) {
    const SupplyNetwork network = make();
    const densest::BoundedNetwork input = bounded(network);
    densest::Interrupt never;
    densest::planning::Repair repair;
    const double ours =
        least_seconds({[&] { repair = densest::planning::repair(input, {}, std::less(), never); }})[0];
    require(proves_least_penalty(input, {}, repair), name);
    densest::Wide total = 0;
    for (densest::Index arc = 0; arc < input.n_arcs(); ++arc) total += repair.near.violation(input, arc);
    std::vector<std::string> cells = {name, fixed(ours * 1000, ours < 0.1 ? 1 : 0)};
    double better = time_limit;
    for (const MinCostMethod method : {MinCostMethod::network_simplex, MinCostMethod::cost_scaling}) {
      const auto theirs = baseline_seconds(network, method, static_cast<std::int64_t>(total));
      cells.push_back((theirs ? "" : "over ") + fixed(theirs.value_or(time_limit) / ours));
      better = std::min(better, theirs.value_or(time_limit));
    }
    against_better.push_back(better / ours);
    print_row(cells);
  }
  print_row({"geometric mean, against the better", "", fixed(geometric_mean(against_better)), ""});
}

}  // namespace bench
