// The planner's functions: whole queries against max_mean_cut, and the repair against LEMON.
#include "core/planning/certificate.hpp"
#include "tests/bench/measure.hpp"
#include "tests/bench/min_cost_baselines.hpp"
#include "tests/bench/suites.hpp"
#include "tests/support/real_data.hpp"

namespace bench {
namespace {

struct NamedNetwork {
  std::string name;
  std::function<SupplyNetwork()> make;
};

/// `columns` is what to select from the file of arcs: two ends, and two whole bounds.
SupplyNetwork read_network(const std::string& arcs, const std::string& columns,
                           const std::string& supplies = "") {
  const test::Database db;
  test::Numbering number;
  SupplyNetwork network;
  import_csv(db, "arcs", arcs);
  db.run("SELECT source, target, " + columns + " FROM arcs", [&](sqlite3_stmt* row) {
    network.arcs.push_back({static_cast<std::uint32_t>(number(row, 0)),
                            static_cast<std::uint32_t>(number(row, 1)), sqlite3_column_int64(row, 2),
                            sqlite3_column_int64(row, 3)});
  });
  network.supply.resize(number.size());
  if (supplies.empty()) return network;
  import_csv(db, "supplies", supplies);
  db.run("SELECT node, supply FROM supplies",
         [&](sqlite3_stmt* row) { network.supply.at(number(row, 0)) = sqlite3_column_int64(row, 1); });
  return network;
}

std::vector<NamedNetwork> planning_networks(const Settings& settings) {
  std::vector<NamedNetwork> networks;
  const std::string folder = settings.data + '/';
  if (!settings.data.empty()) {
    networks.push_back({"calvin", [=] {
                          return read_network(
                              folder + "calvin.arcs.csv.gz",
                              "round(lower * 1000), round(iif(upper = '', 1e12, upper) * 1000)");
                        }});
    for (const std::string grid : {"pglib-2383wp", "pglib-6515"}) {
      networks.push_back(
          {grid + ", lines at 30%", [=] {
             return read_network(
                 folder + grid + ".arcs.csv.gz",
                 "lower * iif(source = 0, 100, 30) / 100, upper * iif(source = 0, 100, 30) / 100",
                 folder + grid + ".supply.csv.gz");
           }});
    }
    for (const auto& traffic :
         {std::pair("scattered trade", Trade::scattered), std::pair("2,000 depots", Trade::from_depots),
          std::pair("half to half", Trade::half_to_half)}) {
      networks.push_back({std::string("road-COL, ") + traffic.first, [=] {
                            return with_traffic(read_network(folder + "road-COL.edges.csv.gz", "0, 0"),
                                                traffic.second, 1);
                          }});
    }
  }
  for (const auto* shapes : {&network_shapes(), &long_network_shapes()}) {
    for (const NetworkShape& shape : *shapes) {
      if (shape.name != "roads")  // its one-way streets strand some nodes, so it has no repair
        networks.push_back({shape.name, [&] { return shape.make(500'000, 1); }});
    }
  }
  return networks;
}

densest::BoundedNetwork bounded(const SupplyNetwork& network) {
  densest::BoundedNetwork result{{}, {}, {network.supply.begin(), network.supply.end()}};
  for (const auto& [source, target, lower, upper] : network.arcs) {
    result.ends.push_back({source, target});
    result.bounds.push_back({lower, upper});
  }
  return result;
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
